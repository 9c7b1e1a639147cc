package exact

import "ssmpq/solver/internal/cover"

// cluster is a connected part of the whole instance.
type cluster struct {
	in    *cover.Instance
	whole front // every Pareto point, if it has few items
}

// quote is a cluster's most profitable choice at one price, as far as it is known.
type quote struct {
	settled point
	knots   []*knot
}

// knot is a part that is still too wide for elimination once the price has settled what it can.
type knot struct {
	in      *cover.Instance
	best    point
	ceiling int64
}

func (q quote) point() point {
	p := q.settled
	for _, k := range q.knots {
		p = p.plus(k.best)
	}
	return p
}

// market holds every cluster's quote at one price.
type market struct {
	price  cover.Price
	quotes []quote
	total  cover.Score
}

// firstSweeps is the annealing that a knot gets while the price is still being found.
const firstSweeps = 24

func (s *search) quote(c cluster) quote {
	if c.whole != nil {
		s.spend(16)
		return quote{settled: c.whole.best(s.price)}
	}
	forced, parts := s.reduce(c.in, nil)
	q := quote{settled: forced}
	for i := range parts {
		if f := s.direct(&parts[i]); f != nil {
			q.settled = q.settled.plus(f[0])
		} else {
			q.knots = append(q.knots, &knot{in: &parts[i], best: s.anneal(&parts[i], firstSweeps)})
		}
	}
	return q
}

// ask quotes every cluster at a price between those of two markets, either of which may be nil.
// Profit is convex in the price, so a cluster that answers both alike answers this one so too.
func (r *run) ask(price cover.Price, low, high *market) *market {
	s := r.newSearch(price, onlyBest, 0)
	m := &market{price: price, quotes: make([]quote, len(r.clusters))}
	for i, c := range r.clusters {
		if r.cancelled {
			break
		}
		if low != nil && high != nil && alike(low.quotes[i], high.quotes[i]) {
			m.quotes[i] = low.quotes[i]
		} else {
			m.quotes[i] = s.quote(c)
		}
		m.total = m.total.Plus(m.quotes[i].point().Score)
	}
	return m
}

func alike(a, b quote) bool {
	return a.knots == nil && b.knots == nil && a.settled.Score == b.settled.Score
}

// mostPrices ends a search for the price that inexact quotes keep from closing.
const mostPrices = 40

// findPrice returns the market at the price where demand crosses the goal, which is where the
// Lagrangian bound is tightest. It brackets that price and then intersects the two ends' lines.
// Any price gives a valid bound, so it may stop early.
func (r *run) findPrice(price cover.Price) *market {
	lowest := r.in.LowestPrice()
	if r.goal.Need == r.limit.Gain {
		return r.ask(lowest, nil, nil)
	}
	var low, high *market
	for tried := int64(1); ; tried++ {
		m := r.ask(price, low, high)
		closed := low != nil && high != nil && price.Profit(m.total) <= price.Profit(low.total)
		if closed || tried == mostPrices || r.cancelled || r.steps > r.meter.limit/2 {
			return m
		}
		if m.total.Spend > r.goal.Budget || m.total.Gain >= r.goal.Need {
			low = m
		} else {
			high = m
		}
		switch stride := 8 + tried*tried; {
		case m.total.Spend == r.goal.Budget || m.total.Gain == r.goal.Need:
			return m
		case high == nil:
			price = cover.NewPrice(price.Gain*stride, price.Spend*8)
		case low == nil && !lowest.Less(price):
			return m
		case low == nil:
			price = cover.NewPrice(price.Gain*8, price.Spend*stride)
		case low.total.Gain <= high.total.Gain || low.total.Spend <= high.total.Spend:
			return m
		default:
			price = cover.NewPrice(low.total.Gain-high.total.Gain, low.total.Spend-high.total.Spend)
			if !low.price.Less(price) {
				return low
			}
			if !price.Less(high.price) {
				return high
			}
		}
	}
}
