package job

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/cli/console"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/analysis"
	"ssmpq/sqlsrc"
)

// Model fits mixed models, and stores their effects.
type Model struct{ analysis.Options }

// Run leaves the earlier models whole unless every new one is fitted.
func (o Model) Run(ctx context.Context, env *Env) error {
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Source), func(s *store.Store) error {
		if err := s.Check(ctx, analysis.Stored()...); err != nil {
			return err
		}
		progress := env.Console.Start("Reading the scores")
		defer progress.Done()
		fits, err := analysis.Run(ctx, s, o.Options, func(outcome string) { progress.Describe("Fitting " + outcome) })
		if err != nil {
			return err
		}
		if err := s.Replace(ctx, func(c *store.Change) error { return analysis.Save(ctx, c, fits) }); err != nil {
			return err
		}
		progress.Done()
		if err := tellFits(env.Console, fits); err != nil {
			return err
		}
		if o.Source == "" && hasRecipients(ctx, s) && !slices.Contains(fits[0].Warnings, analysis.NotRandomised) {
			env.Console.Note("%s", analysis.NotRandomised)
		}
		tellTables(env, s, fmt.Sprintf("The tables effects, variances and fits are in %s.", s.DB.Path), "variances")
		return nil
	})
}

// hasRecipients is true unless the plan is known to be empty.
func hasRecipients(ctx context.Context, s *store.Store) bool {
	var recipients int
	err := s.DB.QueryRow(ctx, "SELECT recipients FROM "+s.Table("summary").String()).Scan(&recipients)
	return err != nil || recipients > 0
}

// tellFits gives people a table for each model, and programs one for them all.
func tellFits(c *console.Console, fits []*analysis.Fit) error {
	if !c.Format.ForPeople() {
		if err := c.Print(analysis.Effects(true, fits...)); err != nil {
			return err
		}
	}
	var said []string
	isOld := func(text string) bool { return slices.Contains(said, text) }
	for _, f := range fits {
		c.Say("  %s\n\n%s", f.Text, f.Extent())
		if c.Format.ForPeople() {
			c.Say("")
			if err := c.Print(analysis.Effects(false, f)); err != nil {
				return err
			}
		}
		c.Say("\n%s", f.Spread())
		for _, finding := range f.Findings {
			c.Say("%s", finding)
		}
		c.Warn(slices.DeleteFunc(slices.Clone(f.Warnings), isOld)...)
		noteAll(c, slices.DeleteFunc(slices.Clone(f.Notes), isOld))
		said = slices.Concat(said, f.Warnings, f.Notes)
		c.Say("")
	}
	return nil
}
