package exact

import "ssmpq/solver/internal/cover"

// cluster is a connected part of the whole instance.
type cluster struct {
	in    *cover.Instance
	whole front // every Pareto point, if it has few items
}

// solution is a cluster's most profitable choice at one price, as far as it is known.
type solution struct {
	settled point       // the choice in the parts that are solved
	wide    []*widePart // the other parts
}

func (s solution) point() point {
	p := s.settled
	for _, part := range s.wide {
		p = p.plus(part.best)
	}
	return p
}

func (s solution) score() cover.Score {
	score := s.settled.Score
	for _, part := range s.wide {
		score = score.Plus(part.best.Score)
	}
	return score
}

// gap returns how much more profit the cluster may hold.
func (s solution) gap(p cover.Price) (gap int64) {
	for _, part := range s.wide {
		gap += part.gap(p)
	}
	return gap
}

// lagrangian is the relaxed problem at one price, in which every cluster is solved alone. No plan
// has more profit than they have together.
type lagrangian struct {
	price     cover.Price
	solutions []solution // by cluster
	total     cover.Score
	guessed   bool // the price was found from solutions that were not all proven
}

// solveCluster finds a cluster's most profitable choice. It spends about effort steps on each part
// that is not narrow enough to be solved at once.
func (s *search) solveCluster(c cluster, effort int64) solution {
	if c.whole != nil {
		s.spend(16)
		return solution{settled: c.whole.best(s.price)}
	}
	forced, parts := s.reduce(c.in, nil)
	found := solution{settled: forced}
	for i := range parts {
		if f := s.direct(&parts[i]); f != nil {
			found.settled = found.settled.plus(f[0])
			continue
		}
		part := &widePart{in: &parts[i], best: s.anneal(&parts[i], s.greedily(&parts[i]), 0), bound: -noProfit}
		if effort > 0 {
			s.newSearch(s.price, onlyBest, part.share(effort)).refine(part)
		}
		if part.gap(s.price) == 0 {
			found.settled = found.settled.plus(part.best)
		} else {
			found.wide = append(found.wide, part)
		}
	}
	return found
}

// evaluate solves every cluster at a price between a lower and a higher one, either of which may be
// nil. A cluster's best profit is convex in the price, so a choice that is best at both is best between.
func (r *run) evaluate(price cover.Price, effort int64, low, high *lagrangian) *lagrangian {
	s := r.newSearch(price, onlyBest, 0)
	l := &lagrangian{price: price, solutions: make([]solution, len(r.clusters))}
	l.guessed = low != nil && low.guessed || high != nil && high.guessed
	for i, c := range r.clusters {
		if r.cancelled {
			break
		}
		if low != nil && high != nil && alike(low.solutions[i], high.solutions[i]) {
			l.solutions[i] = low.solutions[i]
		} else {
			l.solutions[i] = s.solveCluster(c, effort)
		}
		l.total = l.total.Plus(l.solutions[i].score())
		l.guessed = l.guessed || l.solutions[i].wide != nil
	}
	return l
}

// alike reports whether two solutions are both proven, and have the same score.
func alike(a, b solution) bool {
	return a.wide == nil && b.wide == nil && a.settled.Score == b.settled.Score
}

// settled reports whether every solution is proven to be its cluster's most profitable choice.
func (l *lagrangian) settled() bool {
	found, bound := l.profit()
	return found == bound
}

// profit returns the most profit found, and the most that there can be.
func (l *lagrangian) profit() (found, bound int64) {
	for _, s := range l.solutions {
		profit := l.price.Profit(s.score())
		found, bound = found+profit, bound+profit+s.gap(l.price)
	}
	return found, bound
}
