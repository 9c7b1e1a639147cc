package plan

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Arms is the allocation that a plan follows.
type Arms struct {
	Names   []string
	Of      []int32 // each person's place in Names; negative for someone without an arm
	Treated int32   // the arm from which recipients come
}

// Follow keeps the recipients of every later plan to the treated arm. armOf gives each person's place in names.
func (p *Planner) Follow(names []string, armOf []int32, treated string) error {
	at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, label.Tidy(treated)) })
	if at < 0 {
		return notice.Errorf("there is no arm %s: give {{arm}} one of %s", wording.Quote(treated), wording.Names(names))
	}
	p.arms = &Arms{Names: names, Of: armOf, Treated: int32(at)}
	if !slices.Contains(armOf, p.arms.Treated) {
		return notice.Errorf("nobody in %s is in the arm %s: give the ties, and any {{group}}, that randomize had", p.network.Name, names[at])
	}
	p.problem.Eligible = p.arms.eligibleIn(p.arms.Treated, p.network.Eligible)
	p.warnOfKept("kept-outside-arm", notice.Textf("is to someone outside the arm %s", names[at]),
		notice.Textf("are to people outside the arm %s", names[at]),
		func(link solver.Link) bool { return armOf[link.Person] != p.arms.Treated })
	return nil
}

func (a *Arms) eligibleIn(arm int32, onRoster []bool) []bool {
	eligible := make([]bool, len(a.Of))
	for person, own := range a.Of {
		eligible[person] = own == arm && (onRoster == nil || onRoster[person])
	}
	return eligible
}

// AddPlannedRoles makes the plan that each arm would have had, and gives everyone their role in that of
// their own. Those whom the plans reach can then be compared across arms, since the same rule picked
// them. Kept links and refusals are left out: they came after the draw, and only in one arm.
func AddPlannedRoles(ctx context.Context, r *Result, request Request) error {
	request.Options, request.Progress = r.Options, nil
	r.PlannedRoles = make([]string, r.Network.Len())
	for arm := range int32(len(r.Arms.Names)) {
		own := r
		if arm != r.Arms.Treated || r.Kept != nil || r.Declined != nil {
			var err error
			if own, err = r.planFor(ctx, arm, request); err != nil {
				return fmt.Errorf("the plan that the arm %s would have had: %w", r.Arms.Names[arm], err)
			}
		}
		e := own.effect()
		for person, theirs := range r.Arms.Of {
			if theirs == arm {
				r.PlannedRoles[person] = e.role(solver.Person(person))
			}
		}
	}
	return nil
}

func (r *Result) planFor(ctx context.Context, arm int32, request Request) (_ *Result, err error) {
	other := &Result{Network: r.Network, Problem: r.Problem}
	other.Eligible, other.Kept, other.Declined = r.Arms.eligibleIn(arm, r.Network.Eligible), nil, nil
	other.Plan, err = solve(ctx, other.Problem, request)
	if errors.Is(err, solver.ErrOutOfReach) {
		r.Notices.Add(notice.Warning("target-out-of-reach",
			"The target of %s would be out of reach in the arm %s, so its planned_role comes from a plan that removes all that it can.",
			request.Target, r.Arms.Names[arm]))
		request.Target, request.Budget = 0, solver.MaxLinks
		other.Plan, err = solve(ctx, other.Problem, request)
	}
	if errors.Is(err, solver.ErrFloorOutOfReach) {
		r.Notices.Add(notice.Warning("floor-out-of-reach",
			"The floor of %s would be out of reach in the arm %s, so its planned_role comes from a plan with the highest that can be had.",
			request.Floor, r.Arms.Names[arm]))
		request.Floor = solver.HighestFloor
		other.Plan, err = solve(ctx, other.Problem, request)
	}
	return other, err
}
