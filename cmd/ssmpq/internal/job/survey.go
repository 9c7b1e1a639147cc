package job

import (
	"context"
	"fmt"

	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/survey"
	"ssmpq/sqlsrc"
)

// Survey joins questionnaire scores to the plan.
type Survey struct{ survey.Options }

// Run leaves the earlier panel whole unless the new one is stored whole.
func (o Survey) Run(ctx context.Context, env *Env) error {
	if err := o.Validate(); err != nil {
		return err
	}
	fallback := ""
	if isMissing(DefaultDB) { // the plan may be beside the survey, but ssmpq.duckdb comes first
		fallback = sqlsrc.DatabaseFile(o.Source)
	}
	return env.withStore(ctx, fallback, func(s *store.Store) error {
		if err := s.NeedPlan(ctx); err != nil {
			return err
		}
		if err := s.Check(ctx, survey.Stored()...); err != nil {
			return err
		}
		progress := env.Console.Start("Reading the survey")
		defer progress.Done()
		edited, err := warnOfEdits(ctx, s, append([]string{"arms", "exposure"}, store.PlanTables...)...)
		if err != nil {
			return err
		}
		panel, err := survey.Read(ctx, s, o.Options)
		if err != nil {
			env.Console.Warn(edited...)
			return err
		}
		panel.Warnings = append(edited, panel.Warnings...)
		progress.Describe("Writing the panel")
		var notes []string
		err = s.Replace(ctx, func(c *store.Change) error {
			notes, err = retireModels(ctx, c, "panel")
			if err != nil {
				return err
			}
			return panel.Save(ctx, c)
		})
		if err != nil {
			return err
		}
		progress.Done()
		return tellPanel(env, s, panel, notes)
	})
}

func tellPanel(env *Env, s *store.Store, panel *survey.Panel, notes []string) error {
	c := env.Console
	c.Warn(panel.Warnings...)
	c.Say("%s\n", panel.Headline())
	if err := c.Print(panel.Overview()); err != nil {
		return err
	}
	c.Say("\n%s", panel.CaseRule())
	noteAll(c, append(panel.Notes, notes...))
	tellTables(env, s, fmt.Sprintf("The panel is in %s, with the views prevalence, severity, sg_change, sg_ratio and flow.",
		s.DB.Path), "prevalence")
	return nil
}
