package job

import (
	"context"
	"fmt"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/reports"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// Solve makes a plan and stores it.
type Solve struct {
	plan.Request
	HasDelta bool // it was given, so an allocation's does not apply
}

// Run leaves the earlier plan whole unless the new one is stored whole.
func (o Solve) Run(ctx context.Context, env *Env) error {
	if err := o.Validate(); err != nil {
		return usage.Mark(err)
	}
	o.MemoryLimit = env.goMemory() / 2
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Network.Source), func(s *store.Store) error {
		if err := s.Check(ctx, o.tables()...); err != nil {
			return err
		}
		progress := env.Console.Start("Starting")
		defer progress.Done()
		if err := inheritDesign(ctx, s, &o.Request, o.HasDelta); err != nil {
			return err
		}
		result, ofTrial, err := o.plan(ctx, s, progress)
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
		err = s.Replace(ctx, func(c *store.Change) error {
			if err := c.SavePlan(ctx, result); err != nil {
				return err
			}
			return c.Put(ctx, ofTrial...)
		})
		if err != nil {
			return err
		}
		progress.Done()
		ctx = context.WithoutCancel(ctx) // the plan is stored, so it must be told
		return tellPlan(ctx, env, s, result)
	})
}

// tables names those that the plan is sure to write, so that a user's own of the same name is noticed before the work.
func (o Solve) tables() []string {
	withWaves := o.Network.WaveName() != ""
	names := append(reports.PlanTables(withWaves), schema.Reserves.Name, schema.Fairness.Name)
	if withWaves {
		names = append(names, schema.Persistence.Name)
	}
	return names
}

// review shows the plan's notices, after any of edited arms, which are not the plan's to keep.
func (Solve) review(ctx context.Context, env *Env, s *store.Store, result *plan.Result) error {
	if result.Allocation == "" {
		return env.Review(result.Notices)
	}
	edited, err := trialdb.EditWarnings(ctx, s, schema.Names(schema.OfAllocation)...)
	if err != nil {
		return err
	}
	return env.Review(append(edited, result.Notices...))
}

// plan also gives any tables of the trial that must be stored with it.
func (o Solve) plan(ctx context.Context, s *store.Store, progress *console.Progress) (*plan.Result, []schema.Table, error) {
	planner, record, err := openPlanner(ctx, s, o.Request, progress)
	if err != nil {
		return nil, nil, err
	}
	progress.Describe("Choosing recipients")
	o.Progress = func(p solver.Progress) { progress.Describe(o.describeSearch(p)) }
	result, err := planner.Make(ctx, o.Request)
	if err != nil || record == nil {
		return result, nil, err
	}
	progress.Describe("Planning for the other arms")
	ofTrial, err := follow(ctx, s, record, result, o.Request)
	return result, ofTrial, err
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
