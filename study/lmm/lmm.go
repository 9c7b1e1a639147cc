// Package lmm fits linear mixed models by REML, with Satterthwaite degrees of
// freedom, and names its results as R's lme4 and lmerTest do.
//
// A model has one or two nested levels of grouping, such as people in clusters,
// each with a random intercept and perhaps one correlated slope. Time and memory
// are linear in the number of rows. Fit takes these steps:
//
//  1. Keep the rows that are complete in the formula's columns (frame.go).
//  2. Code the fixed terms as columns, and replace them by orthonormal ones (design.go, basis.go).
//  3. Reduce each person's rows to two, and pool the people and clusters that are alike (reduce.go, pool.go).
//  4. Minimise the REML criterion over the variances, by the BFGS method and then Newton's (criterion.go, gradient.go,
//     approach.go, newton.go).
//  5. Turn the result back into the formula's coefficients, and test them (inference.go).
package lmm

import (
	"context"
	"errors"
	"math"
	"slices"
)

// Model is a fitted model. Its caveats are fields, for the caller to report.
type Model struct {
	Effects    []Effect
	Components []Component // the inner level first
	ResidualSD float64
	Criterion  float64 // −2 × the restricted log-likelihood

	Observations int
	Incomplete   int                 // rows dropped for a missing value
	Collinear    []string            // coefficients dropped because earlier ones determine them
	Levels       map[string][]string // of each categorical variable, the reference first

	Singular     bool // some component is
	Converged    bool // the search ended at a minimum, and not a flat one
	Unidentified bool // the data fit several values of the variances equally well

	inference *inference
}

// Effect is a fixed coefficient, with a two-sided t-test and a 95% confidence interval.
type Effect struct {
	Term               string
	Estimate, StdError float64
	DF, T, P           float64
	Low, High          float64
}

// Component describes the random effects of one level.
type Component struct {
	Grouping    string
	Groups      int
	InterceptSD float64
	Slope       string // the slope's coefficient, or empty
	SlopeSD     float64
	Correlation float64 // of intercept and slope; NaN when either has no variance
	Singular    bool    // a variance is zero, or the correlation is ±1
}

// Fit fits the formula to the rows of data that are complete in its columns.
// It does not change data, and returns the context's error if that ends first.
func Fit(ctx context.Context, f *Formula, data []Column) (*Model, error) {
	if len(f.Random) == 0 {
		return nil, errNoRandomTerm
	}
	fr, d, p, err := prepare(ctx, f, data)
	if err != nil {
		return nil, err
	}
	best, err := p.minimize(ctx)
	if err != nil {
		return nil, err
	}
	return fr.mixedModel(f, d, p, best), nil
}

func (fr *frame) mixedModel(f *Formula, d *design, p *problem, best *minimum) *Model {
	m := fr.model(f, d, best.sigma2, best.criterion)
	m.describeVariances(p, best)
	m.inference = p.infer(d, best)
	m.Effects = m.inference.effects()
	return m
}

// model takes the residual variance and the criterion of the fit to the design's columns.
func (fr *frame) model(f *Formula, d *design, sigma2, criterion float64) *Model {
	m := &Model{
		ResidualSD:   math.Sqrt(sigma2) * d.outcomeUnit(),
		Criterion:    criterion + d.criterionShift(float64(fr.rows-len(d.names))),
		Observations: fr.rows, Incomplete: fr.dropped, Collinear: d.collinear,
		Levels: map[string][]string{},
	}
	for _, name := range f.Variables() {
		if levels := fr.columns[name].Levels; levels != nil {
			m.Levels[name] = levels
		}
	}
	return m
}

func prepare(ctx context.Context, f *Formula, data []Column) (*frame, *design, *problem, error) {
	fr, levels, err := frameOf(f, data)
	if err != nil {
		return nil, nil, nil, err
	}
	d, err := fr.design(ctx, f)
	if err != nil {
		return nil, nil, nil, err
	}
	p, err := reduce(ctx, d.basis.columns, levels)
	return fr, d, p, err
}

func frameOf(f *Formula, data []Column) (*frame, []*level, error) {
	fr, err := newFrame(f, data)
	if err != nil {
		return nil, nil, err
	}
	levels, err := fr.levels(f.Random)
	return fr, levels, err
}

func (fr *frame) design(ctx context.Context, f *Formula) (*design, error) {
	d, err := fr.newDesign(ctx, f, true)
	if errors.Is(err, errBorderline) { // then the formula's own order decides
		return fr.newDesign(ctx, f, false)
	}
	return d, err
}

func (m *Model) describeVariances(p *problem, best *minimum) {
	inner, outer := p.factors(best.theta)
	m.Components = []Component{p.inner.component(inner, m.ResidualSD)}
	if p.outer != nil {
		m.Components = append(m.Components, p.outer.component(outer, m.ResidualSD))
	}
	m.Singular = slices.ContainsFunc(m.Components, func(c Component) bool { return c.Singular })
	flat := slices.ContainsFunc(best.axes, func(a axis) bool { return a.curvature <= flatCurvature })
	m.Unidentified = best.converged && flat && !m.Singular
	m.Converged = best.converged && !m.Unidentified
}
