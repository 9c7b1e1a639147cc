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

func (q quote) point() point {
	p := q.settled
	for _, k := range q.knots {
		p = p.plus(k.best)
	}
	return p
}

func (q quote) score() cover.Score {
	score := q.settled.Score
	for _, k := range q.knots {
		score = score.Plus(k.best.Score)
	}
	return score
}

// gap returns how much more profit the cluster may hold.
func (q quote) gap(p cover.Price) (gap int64) {
	for _, k := range q.knots {
		gap += k.gap(p)
	}
	return gap
}

// market holds every cluster's quote at one price.
type market struct {
	price   cover.Price
	quotes  []quote
	total   cover.Score
	guessed bool // the price was found from quotes that were not all proven
}

// quote spends about effort steps on each part that is not narrow enough to be solved at once.
func (s *search) quote(c cluster, effort int64) quote {
	if c.whole != nil {
		s.spend(16)
		return quote{settled: c.whole.best(s.price)}
	}
	forced, parts := s.reduce(c.in, nil)
	q := quote{settled: forced}
	for i := range parts {
		if f := s.direct(&parts[i]); f != nil {
			q.settled = q.settled.plus(f[0])
			continue
		}
		k := &knot{in: &parts[i], best: s.anneal(&parts[i], s.greedily(&parts[i]), 0), ceiling: -noProfit}
		if effort > 0 {
			s.newSearch(s.price, onlyBest, k.share(effort)).untie(k)
		}
		if k.gap(s.price) == 0 {
			q.settled = q.settled.plus(k.best)
		} else {
			q.knots = append(q.knots, k)
		}
	}
	return q
}

// ask quotes every cluster at a price between those of two markets, either of which may be nil.
// Profit is convex in the price, so a cluster that answers both alike answers this one so too.
func (r *run) ask(price cover.Price, effort int64, low, high *market) *market {
	s := r.newSearch(price, onlyBest, 0)
	m := &market{price: price, quotes: make([]quote, len(r.clusters)), guessed: low != nil && low.guessed || high != nil && high.guessed}
	for i, c := range r.clusters {
		if r.cancelled {
			break
		}
		if low != nil && high != nil && alike(low.quotes[i], high.quotes[i]) {
			m.quotes[i] = low.quotes[i]
		} else {
			m.quotes[i] = s.quote(c, effort)
		}
		m.total = m.total.Plus(m.quotes[i].score())
		m.guessed = m.guessed || m.quotes[i].knots != nil
	}
	return m
}

func alike(a, b quote) bool {
	return a.knots == nil && b.knots == nil && a.settled.Score == b.settled.Score
}

// settled reports whether every quote is known to be its cluster's most profitable choice.
func (m *market) settled() bool {
	found, ceiling := m.profit()
	return found == ceiling
}

// profit returns the most profit found, and the most that there can be.
func (m *market) profit() (found, ceiling int64) {
	for _, q := range m.quotes {
		profit := m.price.Profit(q.score())
		found, ceiling = found+profit, ceiling+profit+q.gap(m.price)
	}
	return found, ceiling
}
