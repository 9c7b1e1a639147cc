package exact

import "ssmpq/solver/internal/cover"

// knot is a part that is still too wide for elimination once the price has settled what it can.
type knot struct {
	in      *cover.Instance
	best    point
	ceiling int64
}

func (k *knot) gap(p cover.Price) int64 { return k.ceiling - p.Profit(k.best.Score) }

// share scales the effort of a small task to the knot's size.
func (k *knot) share(effort int64) int64 {
	return min(effort, mostEffort/k.shares()) * k.shares()
}

func (k *knot) shares() int64 { return 1 + int64(len(k.in.Edges))/1024 }

// knots returns those whose best choice is not yet proven.
func (m *market) knots() (open []*knot) {
	for _, q := range m.quotes {
		for _, k := range q.knots {
			if k.gap(m.price) > 0 {
				open = append(open, k)
			}
		}
	}
	return open
}

// boundKnots gives every knot its first ceiling.
func (r *run) boundKnots() {
	s := r.newSearch(r.market.price, onlyBest, 0)
	for _, k := range r.market.knots() {
		k.ceiling = s.ceiling(k.in, s.price.Profit(k.best.Score))
	}
	r.tighten()
}

func (r *run) tighten() {
	_, ceiling := r.market.profit()
	r.limit = r.market.price.Tighten(r.limit, r.goal, ceiling)
}

// untie works on each knot, to raise its best profit and lower its ceiling. Each round starts
// afresh, so if the limit leaves no room for a larger one, this one takes most of what is left.
func (r *run) untie(effort int64) {
	knots, shares := r.market.knots(), int64(0)
	for _, k := range knots {
		shares += k.shares()
	}
	if most := r.left() * 3 / 4 / shares; effort > most/4 {
		effort = most
	}
	for _, k := range knots {
		if !r.cancelled {
			r.newSearch(r.market.price, onlyBest, k.share(effort)).untie(k)
		}
	}
	r.tighten()
	r.repair()
}

// untie shares its steps among elimination, local search, a bound by pieces, and branching.
func (s *search) untie(k *knot) {
	effort := s.deadline - s.steps
	if f := s.direct(k.in); f != nil {
		k.best, k.ceiling = f[0], f.profit(s.price)
		return
	}
	k.best = s.anneal(k.in, k.best, effort/8)
	found := s.price.Profit(k.best.Score)
	k.ceiling = s.ceilingByPieces(k, effort/2)
	f, ceiling := s.branch(k.in, found+1, k.ceiling)
	if f.profit(s.price) > found {
		k.best = f.best(s.price)
	}
	k.ceiling = ceiling
}

// repair offers the market's choice, trimmed or topped up by the greedy until the goal allows it.
func (r *run) repair() {
	var all point
	for _, q := range r.market.quotes {
		all = all.plus(q.point())
	}
	s := r.in.Select(all.picks.list())
	s.Shed(r.goal)
	s.Complete(r.goal)
	r.offer(pointOf(s))
	r.spend(32*len(r.in.Edges) + 256*r.in.Len())
}
