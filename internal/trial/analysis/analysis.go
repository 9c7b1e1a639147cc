// Package analysis fits mixed models to the panel or to any table, and says what they found.
package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/db/store"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

// Options say what to fit, and to what.
type Options struct {
	Source string // "" for the panel
	sqlsrc.Format
	Formula   string   // "" for the default model
	Scores    []string // nil for all the panel's
	Factors   []string
	Reference []string // column=level
}

// Fit is one fitted model.
type Fit struct {
	*lmm.Model
	Formula         *lmm.Formula
	Text            string // the formula as it was written
	Source          string // "" for the panel
	Findings        []string
	Notes, Warnings []string
}

// anyScore, as a formula's outcome, stands for each score in turn, unless a column has that name.
const anyScore = "score"

// Run fits a model for each outcome, and tells progress of each. It changes nothing in the database.
func Run(ctx context.Context, s *store.Store, o Options, progress func(outcome string)) ([]*Fit, error) {
	var given *lmm.Formula
	var err error
	if o.Formula != "" {
		if given, err = lmm.ParseFormula(o.Formula); err != nil {
			return nil, usage.Errorf("--formula %s cannot be fitted: %w", wording.Quote(o.Formula), err)
		}
	}
	d, err := openData(ctx, s, o)
	if err != nil {
		return nil, err
	}
	outcomes, err := d.outcomes(given)
	if err != nil {
		return nil, err
	}
	var fits []*Fit
	for _, outcome := range outcomes {
		progress(outcome)
		f := &Fit{Source: d.source}
		if err := f.choose(ctx, d, outcome, given); err != nil {
			return nil, err
		}
		if err := f.fit(ctx, d); err != nil {
			return nil, err
		}
		fits = append(fits, f)
	}
	return fits, nil
}

func (d *data) outcomes(given *lmm.Formula) ([]string, error) {
	switch {
	case given != nil && (given.Outcome != anyScore || d.has(anyScore)):
		return []string{given.Outcome}, nil
	case given == nil && d.design.time == "":
		return nil, usage.Errorf("say which model to fit to %s with --formula, such as 'depression ~ week * arm + (1 + week | id)'", d.table.Name)
	case len(d.options.Scores) > 0:
		return slices.Compact(slices.Clone(d.options.Scores)), nil
	case len(d.design.scores) == 0:
		return []string{anyScore}, nil
	}
	return d.design.scores, nil
}

// choose settles the formula for one outcome.
func (f *Fit) choose(ctx context.Context, d *data, outcome string, given *lmm.Formula) error {
	if given != nil {
		f.Formula = &lmm.Formula{Outcome: outcome, Fixed: given.Fixed, Random: given.Random}
		f.Text = strings.Join(strings.FieldsFunc(strings.TrimSpace(d.options.Formula), func(r rune) bool { return r == '\n' || r == '\r' }), " ")
		if outcome != given.Outcome {
			_, right, _ := strings.Cut(f.Text, "~")
			f.Text = lmm.Quote(outcome) + " ~" + right
		}
		return nil
	}
	measures, err := d.measures(ctx, outcome)
	if err != nil {
		return err
	}
	text, reasons := measures.DefaultFormula()
	if f.Formula, err = lmm.ParseFormula(text); err != nil {
		return fmt.Errorf("%s has at most one score for each person and no clusters of people, so there is no mixed model to fit: "+
			"it needs repeated scores. --scores chooses others", outcome)
	}
	f.Text = text
	for _, reason := range reasons {
		f.Warnings = append(f.Warnings, "The default model was simplified: "+reason+".")
	}
	return nil
}

// measures are the columns of the default model.
func (d *data) measures(ctx context.Context, outcome string) (m study.Measures, err error) {
	load := func(name string, as part, wanted bool) (c *lmm.Column) {
		if wanted && err == nil {
			c, err = d.variable(ctx, name, as)
		}
		return c
	}
	m = study.Measures{
		Score: load(outcome, asOutcome, true), Time: load(d.design.time, asPredictor, true), Person: load(d.design.person, asGroup, true),
		Arm: load(armColumn, asPredictor, len(d.design.arms) > 0), Cluster: load(clusterColumn, asGroup, d.design.randomized),
	}
	return m, err
}

func (f *Fit) fit(ctx context.Context, d *data) (err error) {
	var columns []lmm.Column
	f.Warnings = append(f.Warnings, d.table.Warnings...)
	for i, name := range f.Formula.Columns() {
		as := asGroup
		if i == 0 {
			as = asOutcome
		} else if slices.Contains(f.Formula.Predictors(), name) {
			as = asPredictor
		}
		c, err := d.variable(ctx, name, as)
		if err != nil {
			return err
		}
		columns, f.Warnings = append(columns, *c), append(f.Warnings, d.doubts[name]...)
	}
	if f.Model, err = lmm.Fit(ctx, f.Formula, columns); err != nil {
		return fmt.Errorf("cannot fit %s: %w", f.Text, err)
	}
	f.addCaveats(d)
	f.addFindings(d)
	return nil
}
