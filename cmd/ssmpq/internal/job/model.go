package job

import (
	"context"
	"fmt"
	"os"
	"slices"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/trial/survey"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc"
)

// Model fits mixed models, and stores their effects and contrasts.
type Model struct{ analysis.Options }

// Run leaves the earlier models whole unless every new one is fitted.
func (o Model) Run(ctx context.Context, env *Env) error {
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Source), func(s *store.Store) error {
		if err := s.Check(ctx, analysis.Stored()...); err != nil {
			return err
		}
		progress := env.Console.Start("Reading the scores")
		defer progress.Done()
		fits, err := o.fit(ctx, env, s, progress)
		if err != nil {
			return err
		}
		if err := s.Replace(ctx, func(c *store.Change) error { return o.save(ctx, c, fits) }); err != nil {
			return err
		}
		progress.Done()
		if err := tellFits(env.Console, fits); err != nil {
			return err
		}
		if o.Source == "" && hasRecipients(ctx, s) && !slices.Contains(fits[0].Warnings, analysis.NotRandomised) {
			env.Console.Note("%s", analysis.NotRandomised)
		}
		example := "variances"
		if fits[0].Populations != nil {
			example = "contrasts"
		}
		tellTables(env, s, fmt.Sprintf("The tables contrasts, effects, variances and fits are in %s.", s.DB.Path), example)
		return nil
	})
}

// mayReadStudy is false for a file. A view or a query can read the panel without naming it.
func (o Model) mayReadStudy() bool {
	info, err := os.Stat(o.Source)
	return err != nil || info.IsDir()
}

func (o Model) fit(ctx context.Context, env *Env, s *store.Store, progress *console.Progress) (fits []*analysis.Fit, err error) {
	var edited []string
	if o.mayReadStudy() {
		edited, err = warnOfEdits(ctx, s, slices.Concat(survey.Stored(), store.PlanTables, []string{"arms"})...)
		if err != nil {
			return nil, err
		}
	}
	fits, err = analysis.Run(ctx, s, o.Options, progress.Describe)
	if err != nil {
		env.Console.Warn(edited...)
		return nil, err
	}
	for _, f := range fits {
		f.Warnings = slices.Concat(edited, f.Warnings)
	}
	return fits, nil
}

// save also records the panel as it now is, so that a report can tell when the fits have gone stale.
func (o Model) save(ctx context.Context, c *store.Change, fits []*analysis.Fit) error {
	if err := analysis.Save(ctx, c, fits); err != nil || !o.mayReadStudy() {
		return err
	}
	return c.RestOn(ctx, "fits", "panel")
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
		if err := c.Print(analysis.Effects(fits)); err != nil {
			return err
		}
	}
	var said []string
	isOld := func(text string) bool { return slices.Contains(said, text) }
	for _, f := range fits {
		if err := tellFit(c, f); err != nil {
			return err
		}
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

func tellFit(c *console.Console, f *analysis.Fit) error {
	c.Say("  %s\n\n%s\n", f.Text, f.Extent())
	if !c.Format.ForPeople() {
		c.Say("%s", f.Spread())
		return nil
	}
	coefficients, ofStrata := f.Coefficients()
	if err := c.Print(coefficients); err != nil {
		return err
	}
	c.Say("")
	if ofStrata > 0 {
		c.Say("The table effects also has %s for the strata. The intercept and the reference arm's change are those of the first stratum.",
			wording.Count(ofStrata, "term"))
	}
	c.Say("%s", f.Spread())
	if f.Populations == nil {
		return nil
	}
	c.Say("\n%s\n", f.Populations[0].Caption())
	err := c.Print(f.Populations[0].Table())
	c.Say("")
	return err
}
