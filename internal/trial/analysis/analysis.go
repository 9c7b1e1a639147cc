// Package analysis is the step model: it fits mixed models to the panel or to any table, and says what they found.
//
// For each score, Run takes these steps:
//
//  1. Read the columns as the model needs them (data.go, variable.go), and fit the user's formula or
//     the default one. Its coefficients become the table effects.
//  2. Decide whether that model compares the arms as they were drawn: the rows must be the trial's
//     (scope.go), and the terms must be time * arm (comparison.go).
//  3. If so, have package contrast estimate how the arms differ (contrasts.go, adjust.go), and test the
//     average by drawing the arms again (redraw.go). These become the table contrasts.
//  4. Put the result into words (finding.go), with what a reader must know to trust it (caveats.go).
package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/internal/wording/usage"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

// Options say what to fit.
type Options struct {
	Formula     string   // "" for the default model
	Scores      []string // nil for all the panel's
	Adjust      []string
	Factors     []string
	Reference   []string // column=level
	Missing     []string // codes, in a source other than the panel
	MemoryLimit int64    // the bytes that one fit may take; 0 for no limit
}

// Validate refuses what is wrong whatever the data.
func (o Options) Validate() error {
	_, err := o.formula()
	if err == nil && o.Formula != "" && len(o.Adjust) > 0 {
		err = usage.Mark(notice.Errorf("{{adjust}} adds to the default model, and {{formula}} replaces it: give one of them"))
	}
	return err
}

// formula is nil for the default model.
func (o Options) formula() (*lmm.Formula, error) {
	if o.Formula == "" {
		return nil, nil
	}
	given, err := lmm.ParseFormula(o.Formula)
	if err != nil {
		return nil, usage.Mark(notice.Errorf("{{formula}} %s cannot be fitted: %w", wording.Quote(o.Formula), err))
	}
	return given, nil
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
	Source      string       // "" for the panel
	Populations []Population // everyone first; nil if there are no contrasts
	ICC         float64      // NaN unless the clusters that were drawn are a level of the model
	Findings    []string
	Notices     notice.List
	Adjusted    []string // what the contrasts allow for
	Unit        string   // the column whose schools or classes were drawn whole, or ""

	isDefault  bool // no formula was given
	scope      scope
	spread     float64     // the score's standard deviation at baseline
	comparison *comparison // nil if no sentence is to be made of the model
}

func (f *Fit) tell(notices ...notice.Notice) { f.Notices.Add(notices...) }

// anyScore, as a formula's outcome, stands for each score in turn, unless a column has that name.
const anyScore = "score"

// Run fits a model for each outcome, and tells progress of each step.
func Run(ctx context.Context, in Input, o Options, progress func(step string)) ([]*Fit, error) {
	d, err := newData(in, o)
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
		f, err := d.analyse(ctx, outcome)
		if err != nil {
			return nil, err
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

func (d *data) analyse(ctx context.Context, outcome string) (*Fit, error) {
	f := &Fit{Source: d.source, ICC: math.NaN(), isDefault: d.given == nil}
	if err := f.choose(d, outcome); err != nil {
		return nil, err
	}
	if err := f.fit(ctx, d); err != nil {
		return nil, err
	}
	if err := f.findScope(d); err != nil {
		return nil, err
	}
	if err := f.findComparison(d); err != nil {
		return nil, err
	}
	if err := f.addContrasts(ctx, d); err != nil {
		return nil, err
	}
	return f, f.addCaveats(d)
}

func (d *data) outcomes() ([]string, error) {
	switch {
	case d.given != nil && (d.given.Outcome != anyScore || d.has(anyScore)):
		return []string{d.given.Outcome}, nil
	case d.given == nil && d.design.Time == "":
		return nil, usage.Mark(notice.Errorf("say which model to fit to %s with {{formula}}, such as "+
			"'depression ~ week * arm + (1 + week | id)'",
			d.table.Name))
	case len(d.options.Scores) > 0:
		return slices.Compact(slices.Clone(d.options.Scores)), nil
	case len(d.design.Scores) == 0:
		return []string{anyScore}, nil
	}
	return d.design.Scores, nil
}

// choose settles the formula for one outcome.
func (f *Fit) choose(d *data, outcome string) error {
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
	measures, err := d.measures(outcome)
	if err != nil {
		return err
	}
	text, reasons := measures.DefaultFormula()
	f.Text = text
	f.Formula, err = lmm.ParseFormula(text)
	if err != nil {
		return notice.Errorf("%s has at most one score for each person and no clusters of people, "+
			"so there is no mixed model to fit: it needs repeated scores. {{scores}} chooses others", outcome)
	}
	f.warnOfSimplifying(reasons)
	return nil
}

func (f *Fit) warnOfSimplifying(reasons []string) {
	for _, reason := range reasons {
		f.tell(notice.Warning("simplified", "The default model was simplified: %s.", reason))
	}
}

// measures are the columns of the default model.
func (d *data) measures(outcome string) (m study.Measures, err error) {
	load := func(name string, as part, wanted bool) (c *lmm.Column) {
		if wanted && err == nil {
			c, err = d.variable(name, as)
		}
		return c
	}
	isDrawn := d.given == nil || d.has(clusterColumn) // a user's formula can do without the design's columns
	m.Score = load(outcome, asOutcome, true)
	m.Time = load(d.design.Time, asPredictor, true)
	m.Person = load(d.design.Person, asGroup, true)
	m.Arm = load(armColumn, asPredictor, len(d.design.Arms) > 0)
	m.Cluster = load(clusterColumn, asGroup, d.design.isClustered() && isDrawn)
	m.Stratum = load(stratumColumn, asPredictor, d.design.Stratified && isDrawn)
	m.TimeNumber = load(numberColumn, asPredictor, m.Time != nil && m.Time.Levels != nil)
	return m, err
}

func (f *Fit) fit(ctx context.Context, d *data) error {
	columns, err := d.columnsOf(f.Formula)
	if err != nil {
		return err
	}
	f.tell(d.table.Notices...)
	for _, name := range f.Formula.Columns() {
		f.tell(d.doubts[name]...)
	}
	if err := cmp.Or(refuseUnvarying(f.Formula, columns), refuseLarge(f.Formula, columns, d.options.MemoryLimit)); err != nil {
		return fmt.Errorf("cannot fit %s: %w", f.Text, err)
	}
	f.Model, err = lmm.Fit(ctx, f.Formula, columns)
	if err != nil {
		return fmt.Errorf("cannot fit %s: %w", f.Text, err)
	}
	return nil
}
