package job

import (
	"context"
	"errors"
	"strings"

	"ssmpq/internal/db/store"
	"ssmpq/internal/plan/sweep"
	"ssmpq/internal/schema"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
)

// Sweep compares settings on one network.
type Sweep struct{ sweep.Grid }

// Run replaces the table sweep, and leaves the stored plan as it is.
func (o Sweep) Run(ctx context.Context, env *Env) error {
	if err := o.Validate(); err != nil {
		return usage.Mark(err)
	}
	o.Shared.MemoryLimit = env.goMemory() / 2
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Shared.Network.Source), func(s *store.Store) error {
		if err := s.Check(ctx, schema.Sweep.Name); err != nil {
			return err
		}
		progress := env.Console.Start("Starting")
		defer progress.Done()
		planner, _, err := openPlanner(ctx, s, o.Shared, progress)
		if err != nil {
			return err
		}
		if err := env.Review(planner.Notices()); err != nil {
			return err
		}
		result, err := o.Grid.Run(ctx, planner, progress.Step)
		if err != nil {
			return err
		}
		if len(result.Rows) == 0 {
			return errors.New("no setting applies, so nothing was changed. " + strings.Join(result.Skipped().Strings(), " "))
		}
		if err := s.Replace(ctx, func(c *store.Change) error { return c.Put(ctx, result.Table()) }); err != nil {
			return err
		}
		progress.Done()
		return o.tell(context.WithoutCancel(ctx), env, s, result)
	})
}

func (o Sweep) tell(ctx context.Context, env *Env, s *store.Store, result *sweep.Result) error {
	c := env.Console
	c.Tell(result.Skipped())
	if o.Size() == 1 {
		c.Note("This is only one setting. Give a list or a range, such as --delta 3..10 or --budget 40,90.")
	}
	if !c.Format.ForPeople() {
		return printTable(ctx, env, s, schema.Sweep.Name)
	}
	text, table := describeSweep(result)
	c.Say("%s\n", text)
	if err := c.Print(table); err != nil {
		return err
	}
	tellPlace(env, s, schema.Sweep.Name)
	return nil
}
