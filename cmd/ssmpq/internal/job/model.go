package job

import (
	"context"
	"fmt"
	"os"
	"slices"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc"
)

// Model fits mixed models, and stores their effects and contrasts.
type Model struct {
	analysis.Options
	Source string // "" for the panel
	Format sqlsrc.Format
}

// Run leaves the earlier models whole unless every new one is fitted.
func (o Model) Run(ctx context.Context, env *Env) error {
	if err := o.Validate(); err != nil {
		return err
	}
	o.Missing, o.MemoryLimit = o.Format.Missing, env.goMemory()
	return env.withStore(ctx, sqlsrc.DatabaseFile(o.Source), func(s *store.Store) error {
		if err := s.Check(ctx, schema.Names(schema.OfModels)...); err != nil {
			return err
		}
		progress := env.Console.Start("Reading the scores")
		defer progress.Done()
		fits, err := o.fit(ctx, env, s, progress)
		if err != nil {
			return err
		}
		if err := env.Review(analysis.Notices(fits)); err != nil {
			return err
		}
		if err := trialdb.SaveModels(ctx, s, fits, o.mayReadStudy()); err != nil {
			return err
		}
		progress.Done()
		if err := tellFits(env.Console, fits); err != nil {
			return err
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
	var edited notice.List
	if o.mayReadStudy() {
		edited, err = trialdb.EditWarnings(ctx, s, slices.Concat(schema.Names(schema.OfAllocation, schema.OfPanel), store.PlanTables)...)
		if err != nil {
			return nil, err
		}
	}
	in, err := o.load(ctx, s)
	if err == nil {
		fits, err = analysis.Run(ctx, in, o.Options, progress.Describe)
	}
	if err != nil {
		env.Console.Tell(edited)
		return nil, err
	}
	for _, f := range fits {
		f.Notices = slices.Concat(edited, f.Notices)
	}
	return fits, nil
}

func (o Model) load(ctx context.Context, s *store.Store) (in analysis.Input, err error) {
	if o.Source == "" {
		if !s.Holds(schema.Study.Name) {
			return in, fmt.Errorf("%s holds no panel in the schema %s: run ssmpq survey first, name the panel's database with --db, "+
				"or give model a source and --formula", s.DB.Path, s.Schema)
		}
		if err := trialdb.UseUTC(ctx, s); err != nil {
			return in, err
		}
	}
	in, err = trialdb.Panel(ctx, s, o.Options)
	if err != nil || o.Source == "" {
		return in, err
	}
	t, err := sqlsrc.OpenTable(ctx, s.DB, o.Source, o.Format)
	if err != nil {
		return in, err
	}
	in.Table, err = trialdb.ReadSome(ctx, s.DB, t.SQL, t.Columns, t.Text, o.Needs(in.Design))
	if err != nil {
		return in, unreadable(ctx, t, err)
	}
	in.Source, in.Table.Name, in.Table.Codebook, in.Table.Notices = o.Source, t.Name, t.Codebook, t.Notices
	in.ReadsPanel, err = trialdb.ReadsPanel(ctx, s, t.SQL)
	return in, err
}

// tellFits gives the results first. People then get the tables of each model, and programs one for them all.
func tellFits(c *console.Console, fits []*analysis.Fit) error {
	if !c.Format.ForPeople() {
		if err := c.Print(analysis.Effects(fits)); err != nil {
			return err
		}
	}
	for _, f := range fits {
		for _, finding := range f.Findings {
			c.Say("%s\n", finding)
		}
	}
	for _, f := range fits {
		if f.Populations != nil && c.Format.ForPeople() {
			c.Say("%s\n", f.Caption())
			if err := c.Print(f.Populations[0].Table()); err != nil {
				return err
			}
			c.Say("")
		}
		if f.IsResult() {
			if err := tellModel(c, f); err != nil {
				return err
			}
		}
	}
	return nil
}

func tellModel(c *console.Console, f *analysis.Fit) error {
	c.Say("  %s\n\n%s\n", f.Text, f.Extent())
	if c.Format.ForPeople() {
		coefficients, ofStrata := f.Coefficients()
		if err := c.Print(coefficients); err != nil {
			return err
		}
		c.Say("")
		if ofStrata > 0 {
			c.Say("The table effects also has %s for the strata. The intercept and the reference arm's change are those of the first stratum.",
				wording.Count(ofStrata, "term"))
		}
	}
	c.Say("%s\n", f.Spread())
	return nil
}
