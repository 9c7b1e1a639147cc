package exact

import "ssmpq/solver/internal/cover"

// widePart is a connected part that is left once the price has settled what it can, and whose
// treewidth is too high for variable elimination. Its best profit is known only between two values.
type widePart struct {
	in    *cover.Instance
	best  point // the most profitable choice found
	bound int64 // no choice has more profit
}

func (w *widePart) gap(p cover.Price) int64 { return w.bound - p.Profit(w.best.Score) }

// share scales the effort of a small task to the part's size.
func (w *widePart) share(effort int64) int64 {
	return min(effort, mostEffort/w.shares()) * w.shares()
}

// shares returns the number of small tasks that the part counts as.
func (w *widePart) shares() int64 { return 1 + int64(len(w.in.Edges))/1024 }

// unproven returns the wide parts whose best choice is not yet proven.
func (l *lagrangian) unproven() (parts []*widePart) {
	for _, s := range l.solutions {
		for _, part := range s.wide {
			if part.gap(l.price) > 0 {
				parts = append(parts, part)
			}
		}
	}
	return parts
}

// shares returns the number of small tasks that the unproven parts count as.
func (l *lagrangian) shares() (total int64) {
	for _, part := range l.unproven() {
		total += part.shares()
	}
	return total
}

// boundWideParts gives every wide part its first bound.
func (r *run) boundWideParts() {
	s := r.newSearch(r.dual.price, onlyBest, 0)
	for _, part := range r.dual.unproven() {
		part.bound = s.upperBound(part.in, s.price.Profit(part.best.Score))
	}
	r.tighten()
}

// tighten turns the bound on profit into one on the goal.
func (r *run) tighten() {
	_, bound := r.dual.profit()
	r.limit = r.dual.price.Tighten(r.limit, r.goal, bound)
}

// refine works on each wide part, to raise its best profit and lower its bound. Each round starts
// afresh, so if the limit leaves no room for a larger one, this one takes most of what is left.
func (r *run) refine(effort int64) {
	if most := r.left() * 3 / 4 / r.dual.shares(); effort > most/4 {
		effort = most
	}
	for _, part := range r.dual.unproven() {
		if !r.cancelled {
			r.newSearch(r.dual.price, onlyBest, part.share(effort)).refine(part)
		}
	}
	r.tighten()
	r.repair()
}

// refine shares its steps among elimination, local search, a bound by pieces, and branching.
func (s *search) refine(part *widePart) {
	effort := s.deadline - s.steps
	if f := s.direct(part.in); f != nil {
		part.best, part.bound = f[0], f.profit(s.price)
		return
	}
	part.best = s.anneal(part.in, part.best, effort/8)
	found := s.price.Profit(part.best.Score)
	part.bound = s.boundByPieces(part, effort/2)
	better, bound := s.branch(part.in, found+1, part.bound)
	if better.profit(s.price) > found {
		part.best = better.best(s.price)
	}
	part.bound = bound
}

// repair offers the clusters' most profitable choices as a plan, trimmed or topped up by the greedy
// until the goal allows it.
func (r *run) repair() {
	var all point
	for _, s := range r.dual.solutions {
		all = all.plus(s.point())
	}
	s := r.in.Select(all.picks.list())
	s.Shed(r.goal)
	s.Complete(r.goal)
	r.offer(pointOf(s))
	r.spend(32*len(r.in.Edges) + 256*r.in.Len())
}
