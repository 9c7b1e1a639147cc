package trialdb

import (
	"context"
	"slices"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/survey"
)

// Plan loads what a survey is matched to.
func Plan(ctx context.Context, s *store.Store) (p survey.Plan, err error) {
	stored, err := planIn(ctx, s)
	if err != nil {
		return p, err
	}
	p = survey.Plan{
		Schema: s.Schema, Group: stored.Group, Eligible: stored.Eligible, Wave: stored.Wave, Delta: stored.Delta, Fingerprint: stored.Fingerprint,
	}
	p.Participants, err = readTable(ctx, s.DB, s.Current(schema.Participants), "group_id", "participant_id", "role", "cluster_id", "declined")
	if err == nil && p.Wave != "" {
		p.Waves, err = duck.List[string](ctx, s.DB, "SELECT wave::VARCHAR FROM "+s.Table("exposure").String()+" GROUP BY wave ORDER BY wave")
	}
	if err == nil {
		p.Allocation, err = allocationOfPlan(ctx, s)
	}
	if err == nil {
		p.Roles, p.IsLater, err = rolesIn(ctx, s, stored, p.Allocation)
	}
	if err == nil {
		p.Withdrawn, err = withdrawals(ctx, s)
	}
	return p, err
}

// SavePanel replaces the panel, the tables that describe it and its views, and retires the models. If the survey's source
// reads the earlier panel, the scores that it leaves out are kept.
func SavePanel(ctx context.Context, s *store.Store, p *survey.Panel, readsPanel bool) error {
	others, err := othersOfTheStudy(ctx, s)
	if err != nil {
		return err
	}
	return s.Replace(ctx, func(c *store.Change) error {
		if err := c.Retire(ctx, schema.OfPanel); err != nil {
			return err
		}
		if readsPanel {
			if err := c.KeepScores(ctx); err != nil {
				return err
			}
		}
		if err := putPanel(ctx, c, p); err != nil {
			return err
		}
		if len(p.Withdrawn) == 0 {
			return c.ReleaseScores(ctx)
		}
		return forget(ctx, c, others, p)
	})
}

// panelLayout fills in the files in queries/study.
type panelLayout struct {
	survey.Layout
	Columns   []string // the survey's own
	Responses duck.TableName
}

func putPanel(ctx context.Context, c *store.Change, p *survey.Panel) error {
	l := panelLayout{Layout: p.Layout(), Responses: duck.Temp(c.DB.TempName("responses"))}
	ofPerson, own := p.Responses()
	var comments []store.Comment
	for _, series := range own {
		l.Columns, comments = append(l.Columns, series.Name), append(comments, store.Comment{Column: series.Name, Text: p.Comment(series.Name)})
	}
	if err := c.DB.Create(ctx, l.Responses, p.Time.Len(), slices.Concat(ofPerson, own)...); err != nil {
		return err
	}
	if _, err := c.Drop(ctx, schema.Names(schema.OfPanel)...); err != nil {
		return err
	}
	if err := c.Put(ctx, p.Tables()...); err != nil {
		return err
	}
	if err := c.Define(ctx, schema.Panel.Query, l, comments...); err != nil {
		return err
	}
	if err := c.DB.Exec(ctx, "DROP TABLE "+l.Responses.String()); err != nil { // a wide one takes much memory
		return err
	}
	comments = []store.Comment{{Column: l.Time, Text: "The time of the survey."}}
	for _, name := range l.By {
		comments = append(comments, store.Comment{Column: name, Text: "A column of the panel that splits the views."})
	}
	for _, view := range schema.All(schema.OfPanel) {
		if view.Kind != schema.ViewKind {
			continue
		}
		if err := c.Define(ctx, view.Query, l, comments...); err != nil {
			return err
		}
		c.Touch(view.Name)
	}
	return nil
}
