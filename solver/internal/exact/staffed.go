package exact

import (
	"math/bits"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/staffing"
)

// staffedRun is a search in which professionals' capacities bind as well as the budget. It follows
// the same course as a run with a budget alone, but with a price for each of many constraints.
//
//  1. The staff can take a plan exactly when it obeys all their cuts. These are far too many to list,
//     so a cut becomes a row only once some solution has broken it. Fewer rows allow more plans, so
//     a bound holds whichever are missing.
//  2. Column generation finds the prices (columns.go, staffed_price.go).
//  3. Each cluster lists its choices within a slack of its best profit, keeping those that use the
//     rows differently (usage.go), and a knapsack with many rows combines them (staffed_gap.go).
//  4. A flow tests the winner. If it cannot be assigned, its cuts are added and step 3 is repeated.
type staffedRun struct {
	*run
	constraints *constraints
	scale       int64 // prices are whole multiples of 1/scale
	master      *master
	pricing     *pricing
	tieSteps    int64
	mend        func([]cover.Label) // offers a plan that is near a choice which breaks some cut

	// These serve the search for a plan without one item, and are nil otherwise.
	barred  *barredItem
	grouped map[groupingKey]grouping
}

// firstStaffedEffort is the work that a task gets at its first try.
const firstStaffedEffort = 1 << 22

// solveWithoutStaff ignores the capacities, if the greedy's plan suggests that they do not bind. It
// reports whether the resulting plan can be assigned, since then nothing is lost by ignoring them.
func (r *run) solveWithoutStaff(limits Limits) bool {
	free := r.in.WithStaff(nil)
	greedy := cover.ESGR(free, r.goal).Labels()
	if r.in.Staff.BrokenCuts(greedy) != nil {
		return false
	}
	relaxed := Solve(r.ctx, free, r.goal, greedy, limits, func(_, limit cover.Score) {
		r.limit = limit
		r.report()
	})
	r.limit = relaxed.Limit
	if r.in.Staff.BrokenCuts(relaxed.Chosen) != nil {
		return false
	}
	r.offer(point{relaxed.Score, &picks{labels: relaxed.Chosen}})
	return true
}

func (r *run) newStaffedRun(tieSteps int64) *staffedRun {
	// The finest scale at which the price of an item that is worth having fits in its cost.
	scale := int64(cover.MostReach) >> bits.Len32(uint32(slices.Max(r.in.Reach)-1))
	s := &staffedRun{run: r, constraints: newConstraints(r.in.Staff), scale: min(scale, cover.FinestPrice), tieSteps: tieSteps}
	r.split()
	if !r.goal.HasNeed() {
		r.goal.Budget = min(r.goal.Budget, r.in.MostSpend())
	}
	s.mend = s.repair
	s.startMaster()
	return s
}

func (r *staffedRun) prove() {
	for effort := int64(firstStaffedEffort); ; effort = min(4*effort, mostEffort) {
		if r.pricing == nil || !r.pricing.settled() {
			r.findPrices(effort)
			r.round()
		}
		if r.cancelled || r.closeGap(effort) || r.finished() {
			return
		}
		if effort > stepsPerCell*r.room {
			return // more work would only meet the memory limit
		}
	}
}

// addCuts reports whether it added any.
func (r *staffedRun) addCuts(cuts []staffing.Cut) bool {
	r.spend(r.in.Staff.Steps())
	cuts = cuts[:min(len(cuts), mostRows-len(r.constraints.rooms))]
	for _, cut := range cuts {
		r.constraints.add(cut)
	}
	return len(cuts) > 0
}

// repair offers as many of some items as the staff can take, in order, trimmed or topped up by the
// greedy until the goal allows them.
func (r *staffedRun) repair(labels []cover.Label) {
	s := r.in.SelectAssignable(labels)
	s.Shed(r.goal)
	s.Complete(r.goal)
	r.offer(pointOf(s))
	r.spend(32*len(r.in.Edges) + 256*r.in.Len() + 4*r.in.Staff.Steps())
}
