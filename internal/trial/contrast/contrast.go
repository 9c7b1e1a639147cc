// Package contrast is a trial's result: how each arm differs from the reference arm at each time after baseline, and on
// average. The commands model and power both come here, so that a simulated trial is analysed as the real one will be.
//
// The design decides the method:
//
//   - By default, a mixed model of all the scores gives the differences in change from baseline.
//   - Adjusted for baseline, a model of the later scores gives the differences themselves (adjust.go).
//   - When whole units were drawn, a t test compares the units' mean changes (units.go).
package contrast

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ssmpq/internal/notice"
	"ssmpq/study"
	"ssmpq/study/lmm"
)

// The populations in which the arms are compared.
const (
	Everyone = "everyone"
	Planned  = "planned" // the recipients and peers of each arm's own plan
)

// IsReached reports whether a planned role puts someone in the planned population.
func IsReached(role string) bool { return role == "recipient" || role == "peer" }

// Data is one score of a trial, with a row for each person and time. People and clusters are numbered from 0.
type Data struct {
	study.Measures
	Visit *lmm.Column // the time as categories: Time itself, or else its factor()
	Times []string    // the trial's, from the baseline on
	Units bool        // the clusters are whole schools or classes

	AdjustBaseline bool
	Covariates     []lmm.Column // each has one value for a person, in all their rows
}

// Among leaves out the scores of the other rows.
func (d Data) Among(keep func(row int) bool) Data {
	score := lmm.Column{Name: d.Score.Name, Values: slices.Clone(d.Score.Values)}
	for row := range score.Values {
		if !keep(row) {
			score.Values[row] = math.NaN()
		}
	}
	d.Score = &score
	return d
}

// An Obstacle is the error that the data do not allow a comparison. It reads well after "because".
type Obstacle struct{ error }

func (o Obstacle) Unwrap() error { return o.error }

// Obstaclef makes an [Obstacle].
func Obstaclef(format string, args ...any) error { return Obstacle{notice.Errorf(format, args...)} }

// A Comparison is a method that suits the data, ready to be fitted.
type Comparison struct {
	Text       string       // the formula. With units it has no random term, and is of their mean changes
	Formula    *lmm.Formula // likewise
	Times      []string     // the baseline, and then those that are compared with it
	Simplified []string     // why the formula lacks some of the usual terms
	LeftOut    int          // people with a later score who lack the baseline or a covariate that the method needs
	Units      int          // how many are compared; 0 unless whole units were drawn
	Columns    []lmm.Column // that the formula is fitted to; nil with units

	data      Data
	units     []unit
	byStratum bool // the units are compared within strata
}

// A Result is a fitted comparison.
type Result struct {
	Model       *lmm.Model // with units, that of the average
	Reference   string     // the arm
	Differences []study.Difference
}

// Prepare chooses the method. Its error is an [Obstacle].
func (d Data) Prepare() (*Comparison, error) {
	c := &Comparison{data: d}
	rows := Complete(d.columns())
	if d.Arm == nil || len(Distinct(*d.Arm, rows)) < 2 || len(Distinct(*d.Visit, rows)) < 2 {
		return nil, Obstaclef("too few arms or times have scores")
	}
	var err error
	c.Times, err = ComparedTimes(*d.Visit, *d.Arm, rows, d.Times)
	if err != nil {
		return nil, err
	}
	if d.Units {
		c.prepareUnits()
	} else if err := c.prepareModel(); err != nil {
		return nil, err
	}
	c.Formula, err = lmm.ParseLinear(c.Text)
	if err != nil || len(c.Formula.Random) == 0 && !d.Units && !d.AdjustBaseline {
		return nil, Obstaclef("too few arms or times have scores")
	}
	return c, nil
}

func (d Data) columns() (columns []lmm.Column) {
	for _, c := range []*lmm.Column{d.Score, d.Time, d.Visit, d.Person, d.Arm, d.Cluster, d.Stratum, d.TimeNumber} {
		if c != nil {
			columns = append(columns, *c)
		}
	}
	return columns
}

// Fit estimates the differences. Its error is an [Obstacle], or the context's.
func (c *Comparison) Fit(ctx context.Context) (*Result, error) {
	if c.data.Units {
		return c.compareUnits(ctx)
	}
	model, err := lmm.FitLinear(ctx, c.Formula, c.Columns)
	if err != nil {
		return nil, c.unfitted(ctx, err)
	}
	return c.Read(model)
}

func (c *Comparison) unfitted(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return Obstaclef("the model %s cannot be fitted: %w", c.Text, err)
}

// Read takes the differences from a fit of the comparison's formula.
func (c *Comparison) Read(m *lmm.Model) (*Result, error) {
	if c.data.AdjustBaseline {
		return newResult(m, c.data.Arm.Name, laterDifferences(m, c.data.Visit.Name, c.data.Arm.Name, c.Times[1:]))
	}
	return OfModel(m, c.data.Visit.Name, c.data.Arm.Name, c.Times)
}

// OfModel takes the differences in change from any model with the terms time * arm, where both are categorical.
func OfModel(m *lmm.Model, time, arm string, times []string) (*Result, error) {
	return newResult(m, arm, study.Differences(m, time, arm, times))
}

func newResult(m *lmm.Model, arm string, differences []study.Difference) (*Result, error) {
	if differences == nil {
		return nil, Obstaclef("the arms cannot be told apart from the model's other terms at every time")
	}
	return &Result{Model: m, Reference: m.Levels[arm][0], Differences: differences}, nil
}

// FitShifted is Fit for several scores: the data's own plus each amount times shift, which is 0 at the baseline.
func (c *Comparison) FitShifted(ctx context.Context, shift, amounts []float64) ([]*Result, error) {
	var models []*lmm.Model
	var err error
	if !c.data.Units {
		models, err = lmm.FitShifted(ctx, c.Formula, c.Columns, shift, amounts)
		if err != nil {
			return nil, c.unfitted(ctx, err)
		}
	}
	results := make([]*Result, len(amounts))
	for i := 0; i < len(amounts) && err == nil; i++ {
		if !c.data.Units {
			results[i], err = c.Read(models[i])
			continue
		}
		shifted := &Comparison{data: c.data, Times: c.Times}
		shifted.data.Score = &lmm.Column{Values: floats.AddScaledTo(make([]float64, len(shift)), c.data.Score.Values, amounts[i], shift)}
		shifted.prepareUnits()
		results[i], err = shifted.Fit(ctx)
	}
	return results, err
}

// Average is an arm's difference from the reference arm, on average over the later times.
func (r *Result) Average(arm string) (effect lmm.Effect, found bool) {
	at := slices.IndexFunc(r.Differences, func(d study.Difference) bool { return d.Arm == arm && d.Time == "" })
	if at < 0 {
		return effect, false
	}
	return r.Differences[at].Effect, true
}
