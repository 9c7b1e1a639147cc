package exact

import "ssmpq/solver/internal/cover"

// widePart is a part that is still too wide for elimination once the price has settled what it can.
type widePart struct {
	in    *cover.Instance
	best  point
	bound int64
}

func (k *widePart) gap(p cover.Price) int64 { return k.bound - p.Profit(k.best.Score) }

// share scales the effort of a small task to the widePart's size.
func (k *widePart) share(effort int64) int64 {
	return min(effort, mostEffort/k.shares()) * k.shares()
}

func (k *widePart) shares() int64 { return 1 + int64(len(k.in.Edges))/1024 }

// wide returns those whose best choice is not yet proven.
func (m *lagrangian) unproven() (open []*widePart) {
	for _, q := range m.solutions {
		for _, k := range q.wide {
			if k.gap(m.price) > 0 {
				open = append(open, k)
			}
		}
	}
	return open
}

// shares returns the number of small tasks that the unproven parts count as.
func (m *lagrangian) shares() (total int64) {
	for _, k := range m.unproven() {
		total += k.shares()
	}
	return total
}

// boundWideParts gives every widePart its first bound.
func (r *run) boundWideParts() {
	s := r.newSearch(r.dual.price, onlyBest, 0)
	for _, k := range r.dual.unproven() {
		k.bound = s.upperBound(k.in, s.price.Profit(k.best.Score))
	}
	r.tighten()
}

func (r *run) tighten() {
	_, bound := r.dual.profit()
	r.limit = r.dual.price.Tighten(r.limit, r.goal, bound)
}

// refine works on each widePart, to raise its best profit and lower its bound. Each round starts
// afresh, so if the limit leaves no room for a larger one, this one takes most of what is left.
func (r *run) refine(effort int64) {
	if most := r.left() * 3 / 4 / r.dual.shares(); effort > most/4 {
		effort = most
	}
	for _, k := range r.dual.unproven() {
		if !r.cancelled {
			r.newSearch(r.dual.price, onlyBest, k.share(effort)).refine(k)
		}
	}
	r.tighten()
	r.repair()
}

// refine shares its steps among elimination, local search, a bound by pieces, and branching.
func (s *search) refine(k *widePart) {
	effort := s.deadline - s.steps
	if f := s.direct(k.in); f != nil {
		k.best, k.bound = f[0], f.profit(s.price)
		return
	}
	k.best = s.anneal(k.in, k.best, effort/8)
	found := s.price.Profit(k.best.Score)
	k.bound = s.boundByPieces(k, effort/2)
	f, bound := s.branch(k.in, found+1, k.bound)
	if f.profit(s.price) > found {
		k.best = f.best(s.price)
	}
	k.bound = bound
}

// repair offers the lagrangian's choice, trimmed or topped up by the greedy until the goal allows it.
func (r *run) repair() {
	var all point
	for _, q := range r.dual.solutions {
		all = all.plus(q.point())
	}
	s := r.in.Select(all.picks.list())
	s.Shed(r.goal)
	s.Complete(r.goal)
	r.offer(pointOf(s))
	r.spend(32*len(r.in.Edges) + 256*r.in.Len())
}
