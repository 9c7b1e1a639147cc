package exact

import (
	"context"

	"ssmpq/solver/internal/cover"
)

// Floors searches one instance under floors, as often as it is asked, and keeps the columns and cuts that it
// learns. The instance must have staff and places. Each question gives the rooms: by row from 1, the most places
// that may be left.
type Floors struct {
	ctx         context.Context
	in          *cover.Instance
	clusters    []cluster
	constraints *constraints
	columns     [][]point // by cluster, with their true gains. The first is the choice of nobody
	// The largest weight, and number of places, that must still fit in 32 bits when it has been priced.
	mostWeight, mostPlaces int64
}

// NewFloors prepares for so many floors.
func NewFloors(ctx context.Context, in *cover.Instance, floors int) *Floors {
	return newFloors(ctx, cover.PruneSubsets(in), floors)
}

// Verdict is what a search has shown about whether there is some plan.
type Verdict uint8

// A plan may have been found, or proven not to exist.
const (
	Unsettled Verdict = iota
	Found
	Refuted
)

// Find looks for any choice that meets the floors and an aim, starting near some labels.
func (f *Floors) Find(rooms []int64, aim cover.Score, near []cover.Label, limits Limits) ([]cover.Label, Verdict) {
	goal := cover.Goal{Budget: cover.Unlimited, Need: aim.Gain}
	mark := cover.Score{Spend: min(aim.Spend, f.in.MostSpend()) + 1, Gain: aim.Gain}
	r := f.newRun(rooms, goal, point{Score: mark}, limits, func(_, _ cover.Score) {})
	r.anyWillDo = true
	r.prove(near)
	switch {
	case !r.hasNoPlan():
		return r.best.picks.list(), Found
	case r.goal.Proves(r.limit, mark):
		return nil, Refuted
	}
	return nil, Unsettled
}

// Improve is Solve under floors. Its start must meet them, and the limit is one that is already proven.
func (f *Floors) Improve(rooms []int64, g cover.Goal, start cover.Result, limits Limits, report Report) cover.Result {
	r := f.newRun(rooms, g, point{start.Score, &picks{labels: start.Chosen}}, limits, report)
	r.limit = start.Limit
	r.prove(start.Chosen)
	return cover.Result{Chosen: r.best.picks.list(), Score: r.best.Score, Limit: r.limit}
}

// flooredRun is a staffed run in which some rows are floors. A floor's price is added to the weight of each edge
// for each of its places. Only the finding of prices, and of plans by local search, is its own.
type flooredRun struct {
	*staffedRun
	shared    *Floors
	rooms     []int64
	anyWillDo bool      // the first plan ends the search
	duals     []float64 // the master's last prices
}

func (f *Floors) newRun(rooms []int64, g cover.Goal, best point, limits Limits, report Report) *flooredRun {
	copy(f.constraints.rooms[budgetRow+1:], rooms[budgetRow+1:])
	if !g.HasNeed() {
		g.Budget = min(g.Budget, f.in.MostSpend())
	}
	plain := newRun(f.ctx, f.in, g, best, limits, report)
	plain.clusters = f.clusters
	r := &flooredRun{shared: f, rooms: rooms}
	r.staffedRun = &staffedRun{run: plain, constraints: f.constraints, tieSteps: limits.TieSteps}
	r.master = &master{constraints: f.constraints, columns: f.columns}
	r.mend = func(labels []cover.Label) { r.walk(labels, firstStaffedEffort/8) }
	return r
}

func (r *flooredRun) prove(near []cover.Label) {
	r.walk(near, firstStaffedEffort/2)
	for effort := int64(firstStaffedEffort); !r.isDone(); effort = min(4*effort, mostEffort) {
		if r.pricing == nil || !r.pricing.settled() {
			r.findPrices(effort)
		}
		if r.cancelled || r.unbeatable() {
			return
		}
		r.walk(r.master.mostChosen(r.in), effort/2)
		if r.isDone() || r.closeGap(effort) || effort > stepsPerCell*r.room {
			return
		}
	}
}

func (r *flooredRun) isDone() bool { return r.finished() || r.anyWillDo && !r.hasNoPlan() }

// walk offers each plan that a local search finds, in about so many steps, to beat the best.
func (r *flooredRun) walk(from []cover.Label, steps int64) {
	end := r.steps + min(steps, r.left()/4) + 1024*int64(r.in.Len())
	w := r.in.NewFloorWalk(from, r.rooms, uint64(r.steps), func(steps int) bool {
		r.spend(steps)
		return r.steps < end && !r.cancelled
	})
	for !r.goal.Proves(r.limit, r.best.Score) {
		if aim, _ := r.rivals(r.best.Score); !w.Reach(aim) {
			return
		}
		r.offer(pointOf(w.Selection))
		r.spend(4 * r.in.Len())
		if r.anyWillDo {
			return
		}
	}
}
