package trialdb

import (
	"context"

	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/trial/survey"
)

// Design loads what survey recorded of the panel, without the allocation. It is zero when there is none.
func Design(ctx context.Context, s *store.Store) (d analysis.Design, err error) {
	studies, err := store.Load[survey.Study](ctx, s, schema.Study)
	if err != nil || len(studies) == 0 {
		return d, err
	}
	study := studies[0]
	d = analysis.Design{
		Time: study.TimeColumn, Person: study.PersonColumn,
		Randomized: study.Randomized, Stratified: study.Strata != nil, Unit: study.Unit, LaterPlan: study.LaterPlan,
	}
	var ordered [3]*cells.Table
	for i, o := range []*schema.Object{schema.Instruments, schema.StudyArms, schema.Times} {
		ordered[i], err = readTable(ctx, s.DB, "(FROM "+s.Current(o)+" ORDER BY "+o.Columns[0].Name+"_order)")
		if err != nil {
			return d, err
		}
	}
	d.Scores, d.Arms = ordered[0].Find("outcome").Distinct(), ordered[1].Find("arm").Distinct()
	d.SetTimes(ordered[2])
	return d, nil
}

// Panel loads the design, and those of the panel's columns that the options need. Its Panel is nil if there is none.
func Panel(ctx context.Context, s *store.Store, o analysis.Options) (in analysis.Input, err error) {
	in.Design, err = Design(ctx, s)
	if err != nil || in.Design.Time == "" {
		return in, err
	}
	if d := &in.Design; d.Randomized {
		d.Allocation, _ = allocationOfPlan(ctx, s) // the panel has all that the models need, even if this was broken by hand
		d.Stratified = d.Stratified || d.Allocation != nil && d.Allocation.Strata() > 0
	}
	in.Panel, err = readTable(ctx, s.DB, s.Table(schema.Panel.Name).String(), o.Needs(in.Design)...)
	if err != nil {
		return in, err
	}
	in.Panel.Name = "the panel"
	in.Panel.Codebook, err = Codebook(ctx, s)
	return in, err
}

// Codebook reads the value labels of the stored panel.
func Codebook(ctx context.Context, s *store.Store) (column.Codebook, error) {
	rows, err := store.Load[survey.ValueLabel](ctx, s, schema.ValueLabels)
	book := column.Codebook{}
	for _, row := range rows {
		book[row.ColumnName] = column.Coding{Values: append(book[row.ColumnName].Values, row.ValueLabel)}
	}
	return book, err
}

// SaveModels replaces the stored models. If they rest on the panel, it records that as it now is, so that a report can
// tell when they have gone stale.
func SaveModels(ctx context.Context, s *store.Store, fits []*analysis.Fit, restOnPanel bool) error {
	return s.Replace(ctx, func(c *store.Change) error {
		if err := c.Put(ctx, analysis.Tables(fits)...); err != nil || !restOnPanel {
			return err
		}
		return c.RestOn(ctx, schema.Fits.Name, schema.Panel.Name)
	})
}

// UseUTC has times with a zone spelt as in the report, on any machine.
func UseUTC(ctx context.Context, s *store.Store) error { return s.DB.Exec(ctx, "SET TimeZone = 'UTC'") }
