package power

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/contrast"
	"ssmpq/internal/wording"
)

// Request is a trial as randomize and solve would be asked for it, with several budgets.
type Request struct {
	Assumptions
	Design  allocation.Design
	Planner *plan.Planner // of the design's network
	Plan    plan.Request  // its Arm has the effect; "" for the second
	Budgets []int
}

// Run gives the rows of the table power.
func Run(ctx context.Context, r Request, progress func(done int)) ([]Row, notice.List, error) {
	arms := r.Design.Arms
	treated := slices.IndexFunc(arms, func(arm string) bool { return strings.EqualFold(arm, cmp.Or(r.Plan.Arm, arms[1])) })
	if treated < 1 {
		return nil, nil, notice.Errorf("{{arm}} is %s, but must be the arm that has the effect: give one of %s",
			wording.Quote(r.Plan.Arm), wording.Names(arms[1:]))
	}
	r.Plan.Arm = arms[treated]
	if err := r.Planner.Prepare(ctx, r.Plan.Delta, r.Plan.MaxSubgroups); err != nil {
		return nil, nil, err
	}
	draw, err := r.Design.Draw(ctx)
	if err != nil {
		return nil, nil, err
	}
	s := Simulation{Assumptions: r.Assumptions, Allocation: draw.Allocation, Arms: arms, Treated: int32(treated), Budgets: r.Budgets, Reach: r.reach}
	rows, found, err := s.Run(ctx, progress)
	design, clusters := draw.Intakes[0], 0
	for _, total := range draw.Allocation.Totals {
		clusters += total.Clusters
	}
	for i := range rows {
		row := &rows[i]
		row.Clusters, row.Delta, row.Fingerprint = clusters, draw.Delta, design.Fingerprint
		row.Unit, row.Strata, row.Balance = design.Unit, design.Strata, design.Balance
	}
	var notices notice.List
	notices.Add(slices.Concat(r.Planner.Notices(), draw.Notices.Warnings(), found)...)
	return rows, notices, err
}

func (r Request) reach(ctx context.Context, arms []int32, budget int) ([]bool, error) {
	planner, request := *r.Planner, r.Plan
	request.Budget = budget
	if err := planner.Follow(r.Design.Arms, arms, request.Arm); err != nil {
		return nil, err
	}
	result, err := planner.Make(ctx, request)
	if err != nil {
		return nil, err
	}
	if err := plan.AddPlannedRoles(ctx, result, request); err != nil {
		return nil, err
	}
	reached := make([]bool, len(arms))
	for person, role := range result.PlannedRoles {
		reached[person] = contrast.IsReached(role)
	}
	return reached, nil
}
