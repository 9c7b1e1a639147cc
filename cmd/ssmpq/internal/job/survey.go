package job

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/survey"
	"ssmpq/sqlsrc"
)

// Survey joins questionnaire scores to the plan.
type Survey struct {
	survey.Options
	Source, Withdrawn string
	Format            sqlsrc.Format
}

// Run leaves the earlier panel whole unless the new one is stored whole.
func (o Survey) Run(ctx context.Context, env *Env) error {
	if err := o.Validate(); err != nil {
		return err
	}
	o.Missing = o.Format.Missing
	fallback := ""
	if isMissing(DefaultDB) { // the plan may be beside the survey, but ssmpq.duckdb comes first
		fallback = sqlsrc.DatabaseFile(o.Source)
	}
	return env.withStore(ctx, fallback, func(s *store.Store) error {
		if err := cmp.Or(s.NeedPlan(ctx), s.Check(ctx, schema.Names(schema.OfPanel)...)); err != nil {
			return err
		}
		progress := env.Console.Start("Reading the survey")
		defer progress.Done()
		edited, err := trialdb.EditWarnings(ctx, s, slices.Concat(schema.Names(schema.OfAllocation), store.PlanTables, []string{"exposure"})...)
		if err != nil {
			return err
		}
		panel, readsPanel, err := o.read(ctx, s)
		if err != nil {
			env.Console.Tell(edited)
			return err
		}
		panel.Notices = append(edited, panel.Notices...)
		if err := env.Review(panel.Notices); err != nil {
			return err
		}
		progress.Describe("Writing the panel")
		if err := trialdb.SavePanel(ctx, s, panel, readsPanel); err != nil {
			return err
		}
		progress.Done()
		return tellPanel(env, s, panel)
	})
}

func (o Survey) read(ctx context.Context, s *store.Store) (_ *survey.Panel, readsPanel bool, err error) {
	in := survey.Input{Altered: func(sqlType string, labels []string) (map[string]bool, error) {
		return trialdb.Altered(ctx, s.DB, sqlType, labels)
	}}
	in.Plan, err = trialdb.Plan(ctx, s)
	if err != nil {
		return nil, false, err
	}
	table, err := sqlsrc.OpenTable(ctx, s.DB, o.Source, o.Format)
	if err != nil {
		return nil, false, err
	}
	readsPanel, err = trialdb.ReadsPanel(ctx, s, table.SQL)
	if err != nil {
		return nil, false, err
	}
	in.Survey, err = loadSource(ctx, s.DB, table)
	if err == nil && o.Withdrawn != "" {
		in.Withdrawn, err = o.readWithdrawn(ctx, s.DB, in.Plan)
	}
	if err != nil {
		return nil, false, err
	}
	panel, err := survey.Read(ctx, in, o.Options)
	return panel, readsPanel, err
}

func (o Survey) readWithdrawn(ctx context.Context, db *duck.DB, plan survey.Plan) (*survey.Source, error) {
	ids := plan.Participants.Find("participant_id").Labels()
	isPerson := func(cell string) bool { return ids != nil && slices.Contains(ids.Distinct(), cell) }
	table, err := sqlsrc.OpenPeople(ctx, db, o.Withdrawn, sqlsrc.Format{Encoding: o.Format.Encoding}, isPerson)
	if err != nil {
		return nil, fmt.Errorf("--withdrawn: %w", err)
	}
	list, err := loadSource(ctx, db, table)
	return &list, err
}

func loadSource(ctx context.Context, db *duck.DB, t *sqlsrc.Table) (survey.Source, error) {
	columns, err := trialdb.Read(ctx, db, t.SQL, t.Columns, t.Text)
	if err != nil {
		return survey.Source{}, unreadable(ctx, t, err)
	}
	table := cells.NewTable(t.Name, columns...)
	table.Codebook, table.Notices = t.Codebook, t.Notices
	return survey.Source{Table: table, Finder: t}, nil
}

func unreadable(ctx context.Context, t *sqlsrc.Table, err error) error {
	return cmp.Or(ctx.Err(), fmt.Errorf("cannot read %s: %s", t.Name, duck.Cause(err)))
}

func tellPanel(env *Env, s *store.Store, panel *survey.Panel) error {
	c := env.Console
	c.Say("%s\n", panel.Headline())
	if err := c.Print(panel.Overview()); err != nil {
		return err
	}
	c.Say("\n%s", panel.CaseRule())
	tellTables(env, s, fmt.Sprintf("The panel is in %s, with the views prevalence, severity, sg_change, sg_ratio and flow.",
		s.DB.Path), "prevalence")
	return nil
}
