package lmm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A factor's diagonal below this is a zero variance, as in lme4's isSingular.
const singularTolerance = 1e-4

// effects turns the fit of Q back into the coefficients of X, and tests each.
//
// The degrees of freedom are Satterthwaite's: 2v²/Var(v) for a coefficient's
// variance v, with Var(v) by the delta method from the criterion's Hessian.
// lmerTest differentiates in θ and σ together. With σ profiled out, its share of
// Var(v) is exactly 2v²/(n−p), and the result is the same.
func (p *problem) effects(ctx context.Context, d *design, best *minimum) ([]Effect, error) {
	k := len(d.names)
	unit := d.outcomeUnit()
	var back mat.TriDense
	_ = back.InverseTri(d.r.SliceTri(0, k)) // only warns of bad scaling, which does a triangle no harm
	variancesAt := func(at *point) []float64 {
		v := make([]float64, k)
		for i := range v {
			row := mat.NewVecDense(k, mat.Row(nil, i, &back))
			v[i] = at.sigma2 * mat.Inner(row, &at.unscaled, row)
		}
		return v
	}
	variances := variancesAt(best.point)
	inverseDF := make([]float64, k)
	for _, a := range best.axes {
		if a.curvature <= flatCurvature {
			continue
		}
		change, err := p.differentiate(ctx, best.point, a.direction, variancesAt)
		if err != nil {
			return nil, err
		}
		for i, v := range variances {
			inverseDF[i] += (change[i] / v) * (change[i] / v) / a.curvature
		}
	}
	effects := make([]Effect, k)
	for i, name := range d.names {
		var estimate float64
		for j := i; j < k; j++ {
			estimate += back.At(i, j) * (d.r.At(j, k) + unit*best.beta.AtVec(j))
		}
		effects[i] = newEffect(name, estimate, unit*math.Sqrt(variances[i]), 1/(inverseDF[i]+1/p.residualDF()))
	}
	return effects, nil
}

func newEffect(term string, estimate, stdError, df float64) Effect {
	t := distuv.StudentsT{Sigma: 1, Nu: df}
	margin := t.Quantile(0.975) * stdError
	return Effect{
		Term: term, Estimate: estimate, StdError: stdError, DF: df,
		T: estimate / stdError, P: 2 * t.Survival(math.Abs(estimate/stdError)),
		Low: estimate - margin, High: estimate + margin,
	}
}

// outcomeUnit is what the outcome was divided by.
func (d *design) outcomeUnit() float64 { return d.r.At(len(d.names), len(d.names)) }

// criterionShift is what fitting Q in place of [X y] took from the criterion.
func (d *design) criterionShift(residualDF float64) float64 {
	shift := 2 * residualDF * math.Log(d.outcomeUnit())
	for i := range d.names {
		shift += 2 * math.Log(d.r.At(i, i))
	}
	return shift
}

// component gives the level's variances in the units of the data.
func (l *level) component(lambda mat2, sigma float64) Component {
	c := Component{Grouping: l.term.Group.String(), Groups: l.groups, InterceptSD: sigma * math.Abs(lambda.a)}
	c.Singular = math.Abs(lambda.a) < singularTolerance
	if l.slope == nil {
		if c.Singular {
			c.InterceptSD = 0
		}
		return c
	}
	c.Singular = c.Singular || math.Abs(lambda.d) < singularTolerance
	if max(math.Abs(lambda.a), math.Abs(lambda.c), math.Abs(lambda.d)) < singularTolerance {
		lambda = mat2{}
	}
	raw := mat2{1, -l.centre / l.unit, 0, 1 / l.unit}.times(lambda)
	psi := raw.times(raw.t())
	c.Slope = l.slopeName
	c.InterceptSD, c.SlopeSD = sigma*math.Sqrt(psi.a), sigma*math.Sqrt(psi.d)
	c.Correlation = max(-1, min(1, psi.b/math.Sqrt(psi.a*psi.d)))
	return c
}
