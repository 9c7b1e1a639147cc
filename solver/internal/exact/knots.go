package exact

import "iter"

// knots yields those whose best choice is not yet proven.
func (m *market) knots() iter.Seq[*knot] {
	return func(yield func(*knot) bool) {
		for _, q := range m.quotes {
			for _, k := range q.knots {
				if k.gap(m) > 0 && !yield(k) {
					return
				}
			}
		}
	}
}

func (k *knot) gap(m *market) int64 { return k.ceiling - m.price.Profit(k.best.Score) }

// profit returns the most profit found, and the most that there can be.
func (m *market) profit() (found, ceiling int64) {
	for _, q := range m.quotes {
		settled := m.price.Profit(q.settled.Score)
		found, ceiling = found+settled, ceiling+settled
		for _, k := range q.knots {
			found, ceiling = found+m.price.Profit(k.best.Score), ceiling+k.ceiling
		}
	}
	return found, ceiling
}

// boundKnots gives every knot its first ceiling.
func (r *run) boundKnots() {
	s := r.newSearch(r.market.price, onlyBest, 0)
	for _, q := range r.market.quotes {
		for _, k := range q.knots {
			k.ceiling = s.ceiling(k.in, s.price.Profit(k.best.Score), nodeSteps)
		}
	}
	r.tighten()
}

func (r *run) tighten() {
	_, ceiling := r.market.profit()
	r.limit = r.market.price.Tighten(r.limit, r.goal, ceiling)
}

// untie spends about effort steps on each knot, to raise its best profit and lower its ceiling.
func (r *run) untie(effort int64) {
	for k := range r.market.knots() {
		if r.finished() {
			break
		}
		s := r.newSearch(r.market.price, onlyBest, effort)
		s.untie(k)
	}
	r.tighten()
}

func (s *search) untie(k *knot) {
	if f := s.direct(k.in); f != nil {
		k.best, k.ceiling = f[0], f.profit(s.price)
		return
	}
	raise := func(f front) {
		if f.profit(s.price) > s.price.Profit(k.best.Score) {
			k.best = f.best(s.price)
		}
	}
	effort, edges := max(0, s.deadline-s.steps), int64(len(k.in.Edges))
	raise(front{s.anneal(k.in, int(min(4096, firstSweeps+effort/edges/16)))})
	k.ceiling = min(k.ceiling, s.ceiling(k.in, s.price.Profit(k.best.Score), int(min(rootSteps, effort/edges/32))))
	f, ceiling := s.branch(k.in, s.price.Profit(k.best.Score)+1, k.ceiling)
	raise(f)
	k.ceiling = ceiling
}

// proven reports whether the quote of a cluster is known to be its most profitable choice.
func (m *market) proven(cluster int) bool {
	for _, k := range m.quotes[cluster].knots {
		if k.gap(m) > 0 {
			return false
		}
	}
	return true
}
