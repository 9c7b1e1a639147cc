package exact

import (
	"cmp"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/multiknapsack"
)

// closeGap looks for better plans at the present prices, and reports whether the best is proven so,
// ties in the goal's first measure going to its second. Like that of a run with a budget alone, it
// aims at the bound first and then ever further from it.
func (r *staffedRun) closeGap(effort int64) bool {
	if r.unbeatable() {
		return true
	}
	r.findShortfalls(effort)
	grain := int64(1)
	if !r.goal.HasNeed() {
		grain += r.typicalPrice() / r.pricing.scale / 64
	}
	for stride := int64(0); !r.cancelled; stride = 2*stride + grain {
		aim, last := r.nextAim(stride)
		if last {
			r.meter.limit = min(r.meter.limit, r.steps+min(r.tieSteps, r.steps+leastTieSteps))
		}
		if r.unbeatable() {
			return true
		}
		if !r.combine(aim, cover.Unlimited, effort) {
			r.settleForLess(aim, effort)
			return r.unbeatable()
		}
		if r.conclude(aim, last) {
			return true
		}
	}
	return false
}

// Once a plan is proven, the search for its equal with fewer links gets as many steps again, and these.
const leastTieSteps = 1 << 25

// settleForLess follows an aim that was too hard with a search for any better plan at all, among the
// choices that lose less than the price of half a link.
func (r *staffedRun) settleForLess(missed cover.Score, effort int64) {
	if aim, _ := r.rivals(r.best.Score); aim != missed && !r.cancelled && !r.goal.Proves(r.limit, r.best.Score) {
		r.combine(aim, r.typicalPrice()/2, effort)
	}
}

// typicalPrice returns what the best plan pays for each link, in all rows together.
func (r *staffedRun) typicalPrice() int64 {
	if r.hasNoPlan() {
		return r.pricing.prices[budgetRow]
	}
	return 1 + r.pricing.priceOf(r.constraints.usageOfLabels(r.best.picks.list()))/max(1, r.best.Spend)
}

func (r *staffedRun) unbeatable() bool {
	_, bound := r.pricing.profits()
	return r.refuted() || r.unbeatableAt(r.pricing.linkPrice(), r.best.Score, bound)
}

// hasNoPlan reports whether the best score is only a mark to be beaten, as it is until floors have been met.
func (r *staffedRun) hasNoPlan() bool { return r.best.picks == nil }

// refuted reports whether it is proven that there is no plan at all.
func (r *staffedRun) refuted() bool {
	if !r.hasNoPlan() {
		return false
	}
	r.tighten()
	return r.goal.Proves(r.limit, r.best.Score)
}

// findShortfalls solves each lesser component alone, with its own rows as limits and the budget as a
// price. What it must lose comes off the bound. Otherwise the small losses of a hundred schools would
// add up to a slack under which each had far too many choices.
func (r *staffedRun) findShortfalls(effort int64) {
	_, others := r.components()
	step := 1 + r.typicalPrice()/16
	for _, c := range others {
		for margin := int64(0); !r.finished() && !r.refuted(); margin = 2*margin + step {
			known := r.pricing.shortfall(c)
			l := r.list(c, known+margin, effort)
			result := r.solveListing(l, effort)
			least := result.Horizon
			for _, s := range result.Solutions {
				least = min(least, s.Loss)
			}
			r.pricing.shortfalls[c.clusters[0]] += max(0, least-known)
			if least <= l.Slack {
				break
			}
		}
	}
	r.tighten()
}

// combine offers the best plan that meets an aim, and reports whether it saw every such plan. Each
// part lists the choices within the slack that the aim allows, or within most if that is less.
func (r *staffedRun) combine(aim cover.Score, most, effort int64) (complete bool) {
	found, bound := r.pricing.profits()
	slack := found - r.pricing.linkPrice().Profit(aim)
	if slack < 0 {
		return bound < r.pricing.linkPrice().Profit(aim)
	}
	for {
		l := r.listAll(min(slack, most), effort)
		l.Slack += slack - min(slack, most)
		l.Rows[budgetRow] = multiknapsack.Row{Room: aim.Spend, Price: r.pricing.prices[budgetRow]}
		result := r.solveListing(l, effort)
		complete = result.Horizon > l.Slack && slack <= most
		if len(result.Solutions) == 0 {
			return complete
		}
		labels := l.picksOf(r.preferred(result.Solutions)).list()
		cuts := r.in.Staff.BrokenCuts(labels)
		if cuts == nil {
			r.offer(pointOf(r.in.Select(labels)))
			return complete
		}
		r.mend(labels)
		if !r.addCuts(cuts) || r.finished() {
			return false
		}
	}
}

// preferred returns the solution that spends least or, under a budget, the first that gains most.
func (r *staffedRun) preferred(solutions []multiknapsack.Solution) multiknapsack.Solution {
	if r.goal.HasNeed() {
		return solutions[0]
	}
	return slices.MinFunc(solutions, func(a, b multiknapsack.Solution) int { return cmp.Compare(a.Loss, b.Loss) })
}

// listAll lists the main component, and adds each of the others as one group that uses only the
// budget. Every component may lose the slack beyond its own shortfall.
func (r *staffedRun) listAll(slack, effort int64) *listing {
	main, others := r.components()
	all := r.list(main, r.pricing.shortfall(main)+slack, effort)
	for _, c := range others {
		g := r.groupOnce(c, slack, effort)
		all.complete = all.complete && g.complete
		all.add(g.options, g.choices)
	}
	return all
}

// grouping is a component's best choice for each spend, as one group of a knapsack.
type grouping struct {
	options  []multiknapsack.Option
	choices  []*picks
	complete bool
}

func (r *staffedRun) group(c component, slack, effort int64) (g grouping) {
	shortfall := r.pricing.shortfall(c)
	l := r.list(c, shortfall+slack, effort)
	result := r.solveListing(l, effort)
	g.complete = result.Horizon > l.Slack
	for _, s := range result.Solutions {
		links := usage{{Row: budgetRow, Amount: int32(s.Spend)}}
		g.options = append(g.options, multiknapsack.Option{Loss: s.Loss - shortfall, Uses: links})
		g.choices = append(g.choices, l.picksOf(s))
	}
	return g
}
