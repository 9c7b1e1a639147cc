package job

import (
	"cmp"
	"context"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/db/store"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/power"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// Power simulates a trial many times, and stores how often it found an effect.
type Power struct {
	power.Assumptions
	Design  allocation.Settings
	Plan    plan.Request
	Budgets []int
}

// Run replaces the table power once every trial is done, and touches nothing else.
func (o Power) Run(ctx context.Context, env *Env) error {
	if err := o.validate(); err != nil {
		return usage.Mark(err)
	}
	o.Design.Seed, o.Plan.MemoryLimit = o.Plan.Seed, env.goMemory()/2
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Plan.Network.Source), func(s *store.Store) error {
		if err := s.Check(ctx, schema.Power.Name); err != nil {
			return err
		}
		progress := env.Console.Start("Starting")
		defer progress.Done()
		request, err := o.read(ctx, s, progress)
		if err != nil {
			return err
		}
		collectLater()
		rows, notices, err := power.Run(ctx, request, o.countDown(progress))
		if err != nil {
			return err
		}
		if err := env.Review(notices); err != nil {
			return err
		}
		if err := s.Replace(ctx, func(c *store.Change) error { return c.Put(ctx, schema.Rows(schema.Power, rows)) }); err != nil {
			return err
		}
		progress.Done()
		return tellPower(context.WithoutCancel(ctx), env, s, rows)
	})
}

func (o *Power) validate() error {
	err := cmp.Or(o.Validate(), o.Design.Validate(), o.Plan.Field.Validate(o.Plan.Network.Roster))
	for _, o.Plan.Budget = range o.Budgets {
		err = cmp.Or(err, o.Plan.Validate())
	}
	return err
}

func (o Power) read(ctx context.Context, s *store.Store, progress *console.Progress) (r power.Request, err error) {
	spec := o.Plan.Network
	spec.KeepRoster = o.Plan.Field.NeedsRoster() || o.Design.NeedsRoster()
	study, err := readNetwork(ctx, s.DB, spec, progress)
	if err != nil {
		return r, err
	}
	r = power.Request{Assumptions: o.Assumptions, Plan: o.Plan, Budgets: o.Budgets}
	r.Design = allocation.Design{Settings: o.Design, Network: study.Network, Spec: spec}
	r.Design.Census, err = plan.Census(ctx, study.Graph, o.Plan.Delta, o.Plan.MaxSubgroups)
	if err != nil {
		return r, err
	}
	r.Planner, err = plannerOf(ctx, s, study, spec, o.Plan.Field)
	progress.Describe("Drawing the arms")
	return r, err
}

// collectLater suits a simulation, which holds little and throws much away. Any --memory-limit still holds.
func collectLater() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
	}
}

// countDown shows how many trials are done, and about how long the others will take.
func (o Power) countDown(progress *console.Progress) func(done int) {
	start := sync.OnceValue(time.Now)
	return func(done int) {
		text := "Simulating trial " + wording.Number(done) + " of " + wording.Number(o.Trials)
		if spent := time.Since(start()); done > 1 {
			text += ", " + (spent / time.Duration(done-1) * time.Duration(o.Trials-done)).Round(time.Second).String() + " left"
		}
		progress.Step(text, int64(done), int64(o.Trials))
	}
}

func tellPower(ctx context.Context, env *Env, s *store.Store, rows []power.Row) error {
	c := env.Console
	for _, passage := range power.Passages(rows) {
		c.Say("%s\n", passage)
	}
	if !c.Format.ForPeople() {
		return printTable(ctx, env, s, schema.Power.Name)
	}
	if err := c.Print(power.Table(rows)); err != nil {
		return err
	}
	tellPlace(env, s, schema.Power.Name)
	return nil
}
