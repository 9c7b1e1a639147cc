// Package analysis fits mixed models to the panel or to any table, and says what they found.
//
// For each score, Run takes these steps:
//
//  1. Read the columns as the model needs them (data.go, variable.go), and fit the user's formula or
//     the default one. Its coefficients become the table effects.
//  2. Decide whether that model compares the arms as they were drawn: the rows must be the trial's
//     (scope.go), and the terms must be time * arm (comparison.go).
//  3. If so, estimate how the arms differ at each time and on average (contrasts.go), and test the
//     average by drawing the arms again (redraw.go). These become the table contrasts.
//  4. Put the result into words (finding.go), with what a reader must know to trust it (caveats.go).
package analysis

import (
	"context"
	"fmt"
	"math"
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

// Fitted is a formula with its fit.
type Fitted struct {
	*lmm.Model
	Formula *lmm.Formula
	Text    string // the formula as it was written
}

// Fit is the analysis of one score.
type Fit struct {
	Fitted
	Source          string       // "" for the panel
	Populations     []Population // everyone first; nil if there are no contrasts
	ICC             float64      // NaN unless the clusters that were drawn are a level of the model
	Findings        []string
	Notes, Warnings []string

	isDefault  bool // no formula was given
	scope      scope
	comparison *comparison // nil if no sentence is to be made of the model
}

func (f *Fit) warn(format string, args ...any) {
	f.Warnings = append(f.Warnings, fmt.Sprintf(format, args...))
}

func (f *Fit) note(format string, args ...any) {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
}

// anyScore, as a formula's outcome, stands for each score in turn, unless a column has that name.
const anyScore = "score"

// Run fits a model for each outcome, and tells progress of each step. It changes nothing in the database.
func Run(ctx context.Context, s *store.Store, o Options, progress func(step string)) ([]*Fit, error) {
	var given *lmm.Formula
	var err error
	if o.Formula != "" {
		given, err = lmm.ParseFormula(o.Formula)
		if err != nil {
			return nil, usage.Errorf("--formula %s cannot be fitted: %w", wording.Quote(o.Formula), err)
		}
	}
	d, err := openData(ctx, s, o, given)
	if err != nil {
		return nil, err
	}
	outcomes, err := d.outcomes()
	if err != nil {
		return nil, err
	}
	var fits []*Fit
	for _, outcome := range outcomes {
		progress("Fitting " + outcome)
		f := &Fit{Source: d.source, ICC: math.NaN(), isDefault: given == nil}
		if err := f.choose(ctx, d, outcome); err != nil {
			return nil, err
		}
		for _, step := range []func(context.Context, *data) error{f.fit, f.findScope, f.findComparison, f.addContrasts, f.addCaveats} {
			if err := step(ctx, d); err != nil {
				return nil, err
			}
		}
		fits = append(fits, f)
	}
	progress("Drawing the arms again")
	if err := d.redraw(ctx, fits); err != nil {
		return nil, err
	}
	for _, f := range fits {
		f.addFindings(d)
	}
	return fits, nil
}

func (d *data) outcomes() ([]string, error) {
	switch {
	case d.given != nil && (d.given.Outcome != anyScore || d.has(anyScore)):
		return []string{d.given.Outcome}, nil
	case d.given == nil && d.design.time == "":
		return nil, usage.Errorf("say which model to fit to %s with --formula, such as 'depression ~ week * arm + (1 + week | id)'",
			d.table.Name)
	case len(d.options.Scores) > 0:
		return slices.Compact(slices.Clone(d.options.Scores)), nil
	case len(d.design.scores) == 0:
		return []string{anyScore}, nil
	}
	return d.design.scores, nil
}

// choose settles the formula for one outcome.
func (f *Fit) choose(ctx context.Context, d *data, outcome string) error {
	if d.given != nil {
		f.Formula = &lmm.Formula{Outcome: outcome, Fixed: d.given.Fixed, Random: d.given.Random}
		lines := strings.FieldsFunc(strings.TrimSpace(d.options.Formula), func(r rune) bool { return r == '\n' || r == '\r' })
		f.Text = strings.Join(lines, " ")
		if outcome != d.given.Outcome {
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
	f.Text = text
	f.Formula, err = lmm.ParseFormula(text)
	if err != nil {
		return fmt.Errorf("%s has at most one score for each person and no clusters of people, so there is no mixed model to fit: "+
			"it needs repeated scores. --scores chooses others", outcome)
	}
	f.warnOfSimplifying(reasons)
	return nil
}

func (f *Fit) warnOfSimplifying(reasons []string) {
	for _, reason := range reasons {
		if warning := "The default model was simplified: " + reason + "."; !slices.Contains(f.Warnings, warning) {
			f.Warnings = append(f.Warnings, warning)
		}
	}
}

// measures are the columns of the default model.
func (d *data) measures(ctx context.Context, outcome string) (m study.Measures, err error) {
	load := func(name string, as part, wanted bool) (c *lmm.Column) {
		if wanted && err == nil {
			c, err = d.variable(ctx, name, as)
		}
		return c
	}
	m.Score = load(outcome, asOutcome, true)
	m.Time = load(d.design.time, asPredictor, true)
	m.Person = load(d.design.person, asGroup, true)
	m.Arm = load(armColumn, asPredictor, len(d.design.arms) > 0)
	m.Cluster = load(clusterColumn, asGroup, d.design.randomized)
	m.Stratum = load(stratumColumn, asPredictor, d.design.stratified)
	m.TimeNumber = load(numberColumn, asPredictor, m.Time != nil && m.Time.Levels != nil)
	return m, err
}

func (f *Fit) fit(ctx context.Context, d *data) error {
	columns, err := d.columnsOf(ctx, f.Formula)
	if err != nil {
		return err
	}
	f.Warnings = append(f.Warnings, d.table.Warnings...)
	for _, name := range f.Formula.Columns() {
		f.Warnings = append(f.Warnings, d.doubts[name]...)
	}
	if err := refuseUnvarying(f.Formula, columns); err != nil {
		return fmt.Errorf("cannot fit %s: %w", f.Text, err)
	}
	f.Model, err = lmm.Fit(ctx, f.Formula, columns)
	if err != nil {
		return fmt.Errorf("cannot fit %s: %w", f.Text, err)
	}
	return nil
}
