package cover

import "context"

// Relaxation bounds profit by the dual of the linear programme. Each edge lends part of its weight
// to all of its members and keeps the rest. Whatever it lends, no choice has more profit than what
// the edges keep plus what the items are lent beyond their price.
//
// Good loans are found by preconditioned primal-dual steps (Pock and Chambolle). Every product is
// rounded before it is added, which forbids fused multiply-add, so all machines find the same
// loans; and the bound is then summed in integers, so rounding cannot make it wrong.
type Relaxation struct {
	in    *Instance
	price Price
	loans []loan
	items []borrower
}

type loan struct{ amount, step float64 }

type borrower struct {
	lent, price, step float64
	share, ahead      float64 // how far the item is chosen, and that extrapolated
}

// Relax starts from loans that lend no item more than its price.
func (in *Instance) Relax(p Price) *Relaxation {
	r := &Relaxation{in, p, make([]loan, len(in.Edges)), make([]borrower, in.Len())}
	for v := range r.items {
		r.items[v].price = float64(int64(in.Cost[v])*p.Gain) / float64(p.Spend)
	}
	for i := range in.Edges {
		members, part := in.Edges[i].Items(), 1.0
		for _, v := range members {
			part = min(part, r.items[v].price/float64(in.Reach[v]))
		}
		amount := float64(part * float64(in.Edges[i].Weight))
		r.loans[i] = loan{amount, amount / float64(len(members))}
		for _, v := range members {
			r.items[v].lent += amount
		}
	}
	for v := range r.items {
		if item := &r.items[v]; item.lent > 0 {
			item.step = 1 / item.lent
		}
	}
	return r
}

// Improve takes one step, in time proportional to the edges.
func (r *Relaxation) Improve() {
	for v := range r.items {
		item := &r.items[v]
		share := clamp(item.share+float64(item.step*(item.lent-item.price)), 1)
		item.share, item.ahead, item.lent = share, share+(share-item.share), 0
	}
	for i := range r.loans {
		e, l, uncovered := &r.in.Edges[i], &r.loans[i], 1.0
		members := e.Items()
		for _, v := range members {
			uncovered -= r.items[v].ahead
		}
		l.amount = clamp(l.amount+float64(l.step*uncovered), float64(e.Weight))
		for _, v := range members {
			r.items[v].lent += l.amount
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

// loanBits is the number of binary places kept of a loan.
const loanBits = 24

// Ceiling returns a profit that no choice exceeds.
func (r *Relaxation) Ceiling() int64 {
	var total int64
	lent := make([]int64, r.in.Len())
	for i := range r.loans {
		amount := int64(r.loans[i].amount * (1 << loanBits))
		total += int64(r.in.Edges[i].Weight)<<loanBits - amount
		for _, v := range r.in.Edges[i].Items() {
			lent[v] += amount
		}
	}
	perLink := r.price.Gain << loanBits / r.price.Spend
	for v, cost := range r.in.Cost {
		if lent[v]/int64(cost) >= perLink {
			total += lent[v] - perLink*int64(cost)
		}
	}
	return total>>loanBits*r.price.Spend + total&(1<<loanBits-1)*r.price.Spend>>loanBits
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
		limit = p.Tighten(limit, g, r.Ceiling())
	}
	return limit
}
