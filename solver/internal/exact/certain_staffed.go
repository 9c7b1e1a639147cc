package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// barredItem is an item that a search must do without.
type barredItem struct {
	cluster int
	item    cover.Item
}

// settleCertain is that of a plain run, with many rows. It first settles the items whose own cluster would lose
// too much without them, which is quick, and then asks the knapsack about each of the others.
func (r *staffedRun) settleCertain(q *inquiry, findPrices func(effort int64)) {
	plan := r.best
	r.mend = func([]cover.Label) {} // it might bring the barred item back
	for effort := int64(firstStaffedEffort); q.left > 0 && !r.finished(); effort *= 4 {
		r.best, r.barred = plan, nil
		if r.pricing == nil || !r.pricing.settled() {
			findPrices(effort)
		}
		if r.cancelled {
			return
		}
		r.settleByLoss(q, effort)
		r.findShortfalls(effort)
		r.grouped = map[groupingKey]grouping{}
		r.eachOpen(q, func(b *barredItem) Verdict { return r.planWithout(b, q, effort) })
	}
}

func (r *staffedRun) eachOpen(q *inquiry, ask func(*barredItem) Verdict) {
	for i, c := range r.clusters {
		for v, label := range c.in.Labels {
			if q.open[label] && !r.finished() {
				q.settle(label, ask(&barredItem{i, cover.Item(v)}))
			}
		}
	}
}

func (r *staffedRun) settleByLoss(q *inquiry, effort int64) {
	_, bound := r.pricing.profits()
	slack := bound - r.pricing.linkPrice().Profit(q.aim)
	for _, shortfall := range r.pricing.shortfalls {
		slack += shortfall // any of it may be the barred item's own
	}
	r.eachOpen(q, func(b *barredItem) Verdict {
		in, s := r.pricing.priced[b.cluster].Unconstrained(), r.newSearch(r.pricing.price, onlyBest, effort/8)
		floor := s.price.Profit(r.pricing.solutions[b.cluster].score()) - slack
		if _, most := s.explore(in, b.fates(in), floor); most < floor {
			return Refuted
		}
		return Unsettled
	})
}

func (b *barredItem) fates(in *cover.Instance) []cover.Fate {
	fates := make([]cover.Fate, in.Len())
	fates[b.item] = cover.Out
	return fates
}

// planWithout looks for a plan that meets the aim without an item. One that it finds settles all that it lacks.
func (r *staffedRun) planWithout(b *barredItem, q *inquiry, effort int64) Verdict {
	r.barred, r.best = b, point{Score: cover.Score{Gain: -1}}
	complete := r.combine(q.aim, cover.Unlimited, effort)
	if r.best.Gain < q.aim.Gain {
		if complete {
			return Refuted
		}
		return Unsettled
	}
	other := r.best.picks.list()
	q.settleBy(other)
	r.spend(32*len(other) + 8*r.in.Len() + r.in.Staff.Steps())
	return Found
}

// frontsWithout lists the choices of the barred item's cluster, or returns nil if it has none within the slack.
func (r *staffedRun) frontsWithout(b *barredItem, slack, effort int64) (fronts []front, complete bool) {
	in, solved, price := r.pricing.priced[b.cluster], r.pricing.solutions[b.cluster], r.pricing.price
	s := r.newSearch(price, slack, effort+1024*int64(len(in.Edges)))
	s.constraints = r.constraints
	fronts, _ = s.explore(in, b.fates(in), price.Profit(solved.score())-slack)
	return fronts, !s.cut && solved.gap(price) == 0
}

// groupingKey tells components apart. A new row may join two, or change one.
type groupingKey struct{ firstCluster, rows int }

// groupOnce is group. While items are barred in turn, it keeps the result for the components that they are not in.
func (r *staffedRun) groupOnce(c component, slack, effort int64) grouping {
	if r.barred == nil || slices.Contains(c.clusters, r.barred.cluster) {
		return r.group(c, slack, effort)
	}
	key := groupingKey{c.clusters[0], len(r.constraints.rooms)}
	if _, known := r.grouped[key]; !known {
		r.grouped[key] = r.group(c, slack, effort)
	}
	return r.grouped[key]
}
