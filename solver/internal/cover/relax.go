package cover

import "context"

// Relaxation bounds profit by the dual of the linear programme. Give each edge a multiplier y, from 0 to
// its weight w, and call the sum of the multipliers of an item's edges its credit. Then
//
//	profit ≤ Σ over edges (w − y) + Σ over items max(0, credit − price·cost),
//
// because a covered edge's y is counted in the credit of at least one chosen item.
//
// Good multipliers are found by preconditioned primal-dual steps (Pock and Chambolle, 2011). Every
// product is rounded before it is added, which forbids fused multiply-add, so all machines find the same
// ones. The bound is then summed in integers, so rounding cannot make it wrong.
type Relaxation struct {
	in          *Instance
	price       Price
	multipliers []multiplier
	items       []primal
}

// multiplier is an edge's dual variable, and the size of its steps.
type multiplier struct{ amount, step float64 }

// primal is an item's variable in the linear programme.
type primal struct {
	credit, price, step float64
	share, ahead        float64 // how far the item is chosen, and that extrapolated
}

// Relax starts from multipliers that give no item more credit than its price.
func (in *Instance) Relax(p Price) *Relaxation {
	r := &Relaxation{in, p, make([]multiplier, len(in.Edges)), make([]primal, in.Len())}
	for v := range r.items {
		r.items[v].price = float64(int64(in.Cost[v])*p.Gain) / float64(p.Spend)
	}
	for i := range in.Edges {
		members, part := in.Edges[i].Items(), 1.0
		for _, v := range members {
			part = min(part, r.items[v].price/float64(in.Reach[v]))
		}
		amount := float64(part * float64(in.Edges[i].Weight))
		r.multipliers[i] = multiplier{amount, amount / float64(len(members))}
		for _, v := range members {
			r.items[v].credit += amount
		}
	}
	for v := range r.items {
		if item := &r.items[v]; item.credit > 0 {
			item.step = 1 / item.credit
		}
	}
	return r
}

// Improve takes one step, in time proportional to the edges.
func (r *Relaxation) Improve() {
	for v := range r.items {
		item := &r.items[v]
		share := clamp(item.share+float64(item.step*(item.credit-item.price)), 1)
		item.share, item.ahead, item.credit = share, share+(share-item.share), 0
	}
	for i := range r.multipliers {
		e, l, uncovered := &r.in.Edges[i], &r.multipliers[i], 1.0
		members := e.Items()
		for _, v := range members {
			uncovered -= r.items[v].ahead
		}
		l.amount = clamp(l.amount+float64(l.step*uncovered), float64(e.Weight))
		for _, v := range members {
			r.items[v].credit += l.amount
		}
	}
}

func clamp(x, most float64) float64 {
	if x < 0 {
		return 0
	}
	if x > most {
		return most
	}
	return x
}

// multiplierBits is the number of binary places kept of a multiplier.
const multiplierBits = 24

// Bound returns a profit that no choice exceeds.
func (r *Relaxation) UpperBound() int64 {
	var total int64
	credit := make([]int64, r.in.Len())
	for i := range r.multipliers {
		amount := int64(r.multipliers[i].amount * (1 << multiplierBits))
		total += int64(r.in.Edges[i].Weight)<<multiplierBits - amount
		for _, v := range r.in.Edges[i].Items() {
			credit[v] += amount
		}
	}
	whole, part := r.price.Gain/r.price.Spend, r.price.Gain%r.price.Spend
	perLink := whole<<multiplierBits + part<<multiplierBits/r.price.Spend
	for v, cost := range r.in.Cost {
		if credit[v]/int64(cost) >= perLink {
			total += credit[v] - perLink*int64(cost)
		}
	}
	return total>>multiplierBits*r.price.Spend + total&(1<<multiplierBits-1)*r.price.Spend>>multiplierBits
}

// quickSteps is enough for a bound within about one percent of the linear programme's.
const quickSteps = 24

// QuickLimit returns a score that no choice beats, from the relaxation at the prices that a good
// selection suggests.
func QuickLimit(ctx context.Context, good *Selection, g Goal) Score {
	limit := Score{Gain: good.in.Weight()}
	refused, paid := good.Prices()
	for _, p := range []Price{refused, paid} {
		if g.Proves(limit, good.Score) {
			break
		}
		in := good.in.Keep(func(v Item) bool { return p.Worth(good.in.Reach[v], good.in.Cost[v]) > 0 })
		r := in.Relax(p)
		for step := 0; step < quickSteps && ctx.Err() == nil; step++ {
			r.Improve()
		}
		limit = p.Tighten(limit, g, r.UpperBound())
	}
	return limit
}
