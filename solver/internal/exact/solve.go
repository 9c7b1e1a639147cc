// Package exact finds a best choice for a covering instance, and proves it. docs/proof.md gives the
// argument for each step.
//
//  1. Clusters affect each other only through the budget. Lagrangian relaxation charges a price for
//     each link instead, and solves each cluster alone for profit: its gain, less the price of its
//     spend. The sum of those profits bounds every plan (lagrangian.go), and a search finds the price
//     that makes the bound tightest (price.go).
//  2. Within a cluster, the price settles most items outright (reduce.go). What is left is solved by
//     variable elimination where it is narrow (eliminate.go), and by branch and bound where it is
//     wide (branch.go).
//  3. A plan that comes near the bound must be nearly as profitable as it can be in every cluster. So
//     each cluster lists only its choices within a small slack of its best (gap.go), and a knapsack
//     combines the lists (knapsack.go). When that finds no better plan, there is none.
//  4. Where a part is too wide to solve, local search gives its plan (local.go), and a Lagrangian
//     decomposition into narrow pieces gives its bound (pieces.go).
//
// Each task is given a fixed amount of work, and is tried again with four times as much until all
// succeed. Where the staff's capacities bind, the same steps are taken with a price for each of many
// constraints (staffed.go), and so they are under floors (floored.go). The same lists say whether
// a plan could do without an item (certain.go).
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
	dual     *lagrangian // at the best price found
	best     point       // the best plan found
	limit    cover.Score // no plan is better, in the goal's first measure
}

// Solve improves on a choice that the goal and the staff allow, until it is proven best or a limit
// or the context ends the search. Every item must be affordable, and assignable if chosen alone.
func Solve(ctx context.Context, in *cover.Instance, g cover.Goal, start []cover.Label,
	limits Limits, report Report,
) cover.Result {
	first := in.Select(start)
	r := newRun(ctx, cover.PruneSubsets(in), g, pointOf(first), limits, report)
	switch {
	case r.in.Len() == 0:
	case in.Staff == nil:
		price, _ := first.Prices()
		r.prove(price, limits.TieSteps)
	case !r.solveWithoutStaff(limits):
		r.newStaffedRun(limits.TieSteps).prove()
	}
	last := in.SelectAssignable(r.best.picks.list())
	last.Complete(g)
	return cover.Result{Chosen: last.Labels(), Score: last.Score, Limit: r.limit}
}

func newRun(ctx context.Context, in *cover.Instance, g cover.Goal, start point, limits Limits, report Report) *run {
	r := &run{in: in, goal: g, best: start, limit: cover.Score{Gain: in.Weight()}}
	r.meter = &meter{ctx: ctx, limit: limits.Steps, room: limits.Memory, report: func() { report(r.best.Score, r.limit) }}
	return r
}

// split finds the clusters. Without staff, a small one can list all its choices once and for all.
func (r *run) split() {
	parts := r.in.Split()
	r.clusters = make([]cluster, len(parts))
	for i := range parts {
		r.clusters[i].in = &parts[i]
		if parts[i].Len() <= fewItems && r.in.Staff == nil {
			r.clusters[i].whole = enumerate(&parts[i])
		}
	}
}

// firstEffort is the work that a small task gets at its first try.
const firstEffort = 1 << 20

// prove searches from a first guess at the price, with ever more effort, until it has a proof.
func (r *run) prove(price cover.Price, tieSteps int64) {
	r.split()
	r.dual = r.findPrice(price, 0)
	if r.cancelled {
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

// stepsPerCell is about the work of one entry in an elimination's tables.
const stepsPerCell = 16

// newSearch starts a task that may take so many steps.
func (m *meter) newSearch(price cover.Price, slack, effort int64) *search {
	effort = min(effort, m.left())
	return &search{
		meter: m, price: price, slack: slack,
		deadline: m.steps + effort, maxCells: min(mostCells, effort/stepsPerCell),
	}
}

// offer keeps a point if it is the best plan yet.
func (r *run) offer(p point) {
	if r.goal.Prefers(p.Score, r.best.Score) {
		r.best = p
	}
}
