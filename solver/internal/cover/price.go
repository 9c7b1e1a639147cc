package cover

// Price is what spending one link must gain to be worth it, as the fraction Gain/Spend. Charging
// it in place of the budget lets every cluster be solved alone, and gives the Lagrangian bound.
type Price struct{ Gain, Spend int64 }

// These limits keep an item's reach within 32 bits, and every profit within 64.
const (
	MostEdgeWeight  = 1 << 20 // of an edge given to New
	MostReach       = 1 << 30
	MostTotalWeight = 1 << 36
	FinestPrice     = 1 << 24 // the largest denominator of a price
)

// NewPrice returns gain/spend, or a positive fraction close to it.
func NewPrice(gain, spend int64) Price {
	common := gain
	for rest := spend; rest != 0; {
		common, rest = rest, common%rest
	}
	gain, spend = gain/common, spend/common
	for spend > FinestPrice || gain > MostTotalWeight && spend > 1 {
		gain, spend = gain/2, spend/2
	}
	return Price{max(gain, 1), spend}
}

// Less reports whether p is the lower price.
func (p Price) Less(q Price) bool { return p.Gain*q.Spend < q.Gain*p.Spend }

// Profit is gain less the price of the spend, times p.Spend so that it is whole.
func (p Price) Profit(s Score) int64 { return s.Gain*p.Spend - s.Spend*p.Gain }

// Worth is the profit of one gain at one cost.
func (p Price) Worth(gain, cost int32) int64 { return p.Profit(Score{int64(cost), int64(gain)}) }

// MostGain returns the most that a spend can gain when no choice has a profit above the bound.
func (p Price) MostGain(bound, spend int64) int64 { return (bound + spend*p.Gain) / p.Spend }

// LeastSpend returns the least that a gain can cost when no choice has a profit above the bound.
func (p Price) LeastSpend(bound, gain int64) int64 {
	return max(0, (gain*p.Spend-bound+p.Gain-1)/p.Gain)
}

// Tighten returns what is proven about a goal once a bound on profit is known too.
func (p Price) Tighten(limit Score, g Goal, bound int64) Score {
	if g.HasNeed() {
		limit.Spend = max(limit.Spend, p.LeastSpend(bound, g.Need))
	} else {
		limit.Gain = min(limit.Gain, p.MostGain(bound, g.Budget))
	}
	return limit
}

// LowestPrice returns a price at which every edge is worth covering.
func (in *Instance) LowestPrice() Price {
	var dearest int32
	for _, cost := range in.Cost {
		dearest = max(dearest, cost)
	}
	return Price{1, int64(dearest) + 1}
}

// Prices returns the best ratio that the selection leaves out and the worst that it pays for.
// The price that gives the tightest bound is usually near them.
func (s *Selection) Prices() (refused, paid Price) {
	refused = s.in.LowestPrice()
	for v, chosen := range s.Chosen {
		ratio := Price{int64(s.Margin[v]), int64(s.in.Cost[v])}
		if !chosen && refused.Less(ratio) {
			refused = ratio
		}
		if chosen && ratio.Gain > 0 && (paid == Price{} || ratio.Less(paid)) {
			paid = ratio
		}
	}
	if paid == (Price{}) {
		paid = refused
	}
	return refused, paid
}
