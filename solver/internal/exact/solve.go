// Package exact finds a best choice for a covering instance, and proves it.
//
// Clusters interact only through the budget, so it puts a price on links and solves each cluster
// for profit: gain less the price of its spend. The sum of their best profits bounds every plan. A
// plan that comes near that bound must be nearly as profitable in every cluster, so each cluster
// lists only its choices within a small slack of its best, and a knapsack combines the lists.
//
// Within a cluster the price settles most items outright (reduce.go). What is left is solved by
// variable elimination where it is narrow (eliminate.go), and by branch and bound where it is not
// (branch.go). Where that is too much work, local search (local.go) gives the plan, and exact
// solutions of narrow pieces (pieces.go) the bound. Every task is retried with four times the work
// until all succeed.
package exact

import (
	"context"

	"ssmpq/solver/internal/cover"
)

// Limits end a search before it has its proof.
type Limits struct {
	Steps int64 // of work, about a nanosecond each
	// TieSteps is the most work that goes into the goal's second measure, such as the fewest links
	// among the best plans, once its first is proven.
	TieSteps int64
	Memory   int64 // bytes, beyond a few copies of the instance
}

// Report is told, now and then, the best score so far and the limit that is proven.
type Report func(best, limit cover.Score)

// run is the state of one call to Solve.
type run struct {
	*meter
	in       *cover.Instance
	goal     cover.Goal
	clusters []cluster
	dual     *lagrangian
	best     point
	limit    cover.Score
}

// Solve improves on a selection that the goal allows, until it is proven best or a limit or the
// context ends the search. Every item must be affordable. It calls report with the best score so
// far and the limit that is proven.
func Solve(ctx context.Context, in *cover.Instance, g cover.Goal, start []cover.Label, limits Limits, report Report) cover.Result {
	first := in.Select(start)
	r := &run{in: cover.PruneSubsets(in), goal: g, best: pointOf(first), limit: cover.Score{Gain: in.Weight()}}
	r.meter = &meter{ctx: ctx, limit: limits.Steps, room: limits.Memory, report: func() { report(r.best.Score, r.limit) }}
	switch {
	case r.in.Len() == 0:
	case in.Staff == nil:
		price, _ := first.Prices()
		r.prove(price, limits.TieSteps)
	case !r.solveWithoutStaff(limits):
		r.proveStaffed(limits.TieSteps)
	}
	last := in.SelectAssignable(r.best.picks.list())
	last.Complete(g)
	return cover.Result{Chosen: last.Labels(), Score: last.Score, Limit: r.limit}
}

// firstEffort is the work that a small task gets at its first try.
const firstEffort = 1 << 20

func (r *run) prove(price cover.Price, tieSteps int64) {
	parts := r.in.Split()
	r.clusters = make([]cluster, len(parts))
	for i := range parts {
		if r.clusters[i].in = &parts[i]; parts[i].Len() <= fewItems {
			r.clusters[i].whole = enumerate(&parts[i])
		}
	}
	if r.dual = r.findPrice(price, 0); r.cancelled {
		return
	}
	r.boundWideParts()
	for effort := int64(firstEffort); !r.closeGap(effort) && !r.finished(); effort = min(4*effort, mostEffort) {
		if r.goal.Proves(r.limit, r.best.Score) {
			r.meter.limit = min(r.meter.limit, r.steps+tieSteps)
		}
		switch {
		case r.crowded && effort > stepsPerCell*r.room:
			return // more work would only meet the memory limit again
		case !r.dual.settled():
			r.refine(effort)
		case r.dual.guessed:
			r.reprice(effort)
		}
	}
}

// mostEffort is about a day's work, and keeps sums of steps from overflowing.
const mostEffort = 1 << 46

// mostCells keeps the largest elimination to about a quarter of a second and 400 MB.
const mostCells = 1 << 25

const stepsPerCell = 16

// newSearch starts a task that may take so many steps.
func (m *meter) newSearch(price cover.Price, slack, effort int64) *search {
	effort = min(effort, m.left())
	return &search{meter: m, price: price, slack: slack, deadline: m.steps + effort, maxCells: min(mostCells, effort/stepsPerCell)}
}

// offer keeps a point if it is the best yet.
func (r *run) offer(p point) {
	if r.goal.Prefers(p.Score, r.best.Score) {
		r.best = p
	}
}
