package job

import (
	"context"
	"fmt"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/reports"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// Solve makes a plan and stores it.
type Solve struct{ plan.Request }

// Run leaves the earlier plan whole unless the new one is stored whole.
func (o Solve) Run(ctx context.Context, env *Env) error {
	if err := o.Validate(); err != nil {
		return usage.Mark(err)
	}
	o.MemoryLimit = env.goMemory() / 2
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Network.Source), func(s *store.Store) error {
		if err := s.Check(ctx, reports.PlanTables(o.Network.WaveName() != "")...); err != nil {
			return err
		}
		progress := env.Console.Start("Starting")
		defer progress.Done()
		result, err := o.plan(ctx, s, progress)
		if err != nil {
			return err
		}
		if o.Algorithm == solver.Exact { // Ctrl-C only ends its search
			ctx = context.WithoutCancel(ctx)
		}
		if err := plan.AddContext(ctx, result, o.Request); err != nil {
			return err
		}
		if err := o.review(ctx, env, s, result); err != nil {
			return err
		}
		progress.Describe("Writing the tables")
		if err := s.Replace(ctx, func(c *store.Change) error { return c.SavePlan(ctx, result) }); err != nil {
			return err
		}
		progress.Done()
		ctx = context.WithoutCancel(ctx) // the plan is stored, so it must be told
		return tellPlan(ctx, env, s, result)
	})
}

// review shows the plan's notices, after any of edited arms, which are not the plan's to keep.
func (Solve) review(ctx context.Context, env *Env, s *store.Store, result *plan.Result) error {
	if result.Allocation == "" {
		return env.Review(result.Notices)
	}
	edited, err := warnOfEdits(ctx, s, "arms")
	if err != nil {
		return err
	}
	return env.Review(append(notice.Recorded(edited...), result.Notices...))
}

func (o Solve) plan(ctx context.Context, s *store.Store, progress *console.Progress) (*plan.Result, error) {
	planner, record, err := openPlanner(ctx, s, o.Request, progress)
	if err != nil {
		return nil, err
	}
	progress.Describe("Choosing recipients")
	o.Progress = func(p solver.Progress) { progress.Describe(o.describeSearch(p)) }
	result, err := planner.Make(ctx, o.Request)
	if err != nil || record == nil {
		return result, err
	}
	result.Allocation = record.Schema
	result.Notices.Add(notice.Recorded(record.Compare(result.Network, result.Census, result.Plan)...)...)
	if o.Arm == "" {
		return result, nil
	}
	progress.Describe("Planning for the other arms")
	return result, plan.AddPlannedRoles(ctx, result, o.Request)
}

func (o Solve) describeSearch(p solver.Progress) string {
	text := fmt.Sprintf("Searching: the best plan removes %s, and none can pass %s", wording.Number(p.Removed), wording.Number(p.UpperBound))
	if p.WeightUpperBound > 0 {
		text = fmt.Sprintf("Searching: the best plan removes a weight of %s, and none can pass %s", wording.Amount(p.WeightRemoved), wording.Amount(p.WeightUpperBound))
	}
	if o.Target != 0 {
		text = fmt.Sprintf("Searching: the best plan has %s, and none has under %s", wording.Count(p.Links, "link"), wording.Number(p.LinksLowerBound))
	}
	if o.Algorithm == solver.Exact {
		text += "; Ctrl-C keeps it"
	}
	return text
}
