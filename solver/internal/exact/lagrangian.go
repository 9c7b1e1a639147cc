package exact

import "ssmpq/solver/internal/cover"

// cluster is a connected part of the whole instance.
type cluster struct {
	in    *cover.Instance
	whole front // every Pareto point, if it has few items
}

// solution is a cluster's most profitable choice at one price, as far as it is known.
type solution struct {
	settled point
	wide    []*widePart
}

func (q solution) point() point {
	p := q.settled
	for _, k := range q.wide {
		p = p.plus(k.best)
	}
	return p
}

func (q solution) score() cover.Score {
	score := q.settled.Score
	for _, k := range q.wide {
		score = score.Plus(k.best.Score)
	}
	return score
}

// gap returns how much more profit the cluster may hold.
func (q solution) gap(p cover.Price) (gap int64) {
	for _, k := range q.wide {
		gap += k.gap(p)
	}
	return gap
}

// lagrangian holds every cluster's solution at one price.
type lagrangian struct {
	price     cover.Price
	solutions []solution
	total     cover.Score
	guessed   bool // the price was found from solutions that were not all proven
}

// solution spends about effort steps on each part that is not narrow enough to be solved at once.
func (s *search) solveCluster(c cluster, effort int64) solution {
	if c.whole != nil {
		s.spend(16)
		return solution{settled: c.whole.best(s.price)}
	}
	forced, parts := s.reduce(c.in, nil)
	q := solution{settled: forced}
	for i := range parts {
		if f := s.direct(&parts[i]); f != nil {
			q.settled = q.settled.plus(f[0])
			continue
		}
		k := &widePart{in: &parts[i], best: s.anneal(&parts[i], s.greedily(&parts[i]), 0), bound: -noProfit}
		if effort > 0 {
			s.newSearch(s.price, onlyBest, k.share(effort)).refine(k)
		}
		if k.gap(s.price) == 0 {
			q.settled = q.settled.plus(k.best)
		} else {
			q.wide = append(q.wide, k)
		}
	}
	return q
}

// ask solutions every cluster at a price between those of two markets, either of which may be nil.
// Profit is convex in the price, so a cluster that answers both alike answers this one so too.
func (r *run) evaluate(price cover.Price, effort int64, low, high *lagrangian) *lagrangian {
	s := r.newSearch(price, onlyBest, 0)
	m := &lagrangian{price: price, solutions: make([]solution, len(r.clusters)), guessed: low != nil && low.guessed || high != nil && high.guessed}
	for i, c := range r.clusters {
		if r.cancelled {
			break
		}
		if low != nil && high != nil && alike(low.solutions[i], high.solutions[i]) {
			m.solutions[i] = low.solutions[i]
		} else {
			m.solutions[i] = s.solveCluster(c, effort)
		}
		m.total = m.total.Plus(m.solutions[i].score())
		m.guessed = m.guessed || m.solutions[i].wide != nil
	}
	return m
}

func alike(a, b solution) bool {
	return a.wide == nil && b.wide == nil && a.settled.Score == b.settled.Score
}

// settled reports whether every solution is known to be its cluster's most profitable choice.
func (m *lagrangian) settled() bool {
	found, bound := m.profit()
	return found == bound
}

// profit returns the most profit found, and the most that there can be.
func (m *lagrangian) profit() (found, bound int64) {
	for _, q := range m.solutions {
		profit := m.price.Profit(q.score())
		found, bound = found+profit, bound+profit+q.gap(m.price)
	}
	return found, bound
}
