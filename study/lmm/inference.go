package lmm

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A factor's diagonal below this is a zero variance, as in lme4's isSingular.
const singularTolerance = 1e-4

// An inference holds what is needed to test any weighted sum of the coefficients.
//
// The degrees of freedom are Satterthwaite's: 2v²/Var(v) for the sum's variance v, with Var(v) by
// the delta method from the criterion's Hessian. lmerTest differentiates in θ and σ together. With σ
// profiled out, its share of Var(v) is exactly 2v²/(n−p), and the result is the same.
type inference struct {
	names      []string
	aliased    []bool
	back       *mat.Dense    // as in the design
	estimates  *mat.VecDense // the coefficients of Q
	covariance *mat.Dense    // theirs
	changes    []*mat.Dense  // its derivative along each axis of the Hessian, over the root of that axis's curvature
	residualDF float64
}

func (p *problem) infer(d *design, best *minimum) *inference {
	k, unit := len(d.names), d.outcomeUnit()
	scaled := func(by float64, values []float64) *mat.Dense {
		return mat.NewDense(k, k, floats.ScaleTo(make([]float64, k*k), by*unit*unit, values))
	}
	in := &inference{
		names: d.names, aliased: d.aliased, back: d.back, residualDF: p.residualDF(), covariance: scaled(best.sigma2, best.unscaled),
		estimates: mat.NewVecDense(k, floats.AddScaledTo(make([]float64, k), d.outcome[:k], unit, best.beta)),
	}
	for _, a := range best.axes {
		if a.curvature > flatCurvature {
			in.changes = append(in.changes, scaled(1/math.Sqrt(a.curvature), a.change))
		}
	}
	return in
}

// test takes a sum's weights on the coefficients of Q.
func (in *inference) test(name string, weights mat.Vector) Effect {
	variance := mat.Inner(weights, in.covariance, weights)
	inverseDF := 1 / in.residualDF
	for _, change := range in.changes {
		relative := mat.Inner(weights, change, weights) / variance
		inverseDF += relative * relative
	}
	return newEffect(name, mat.Dot(weights, in.estimates), math.Sqrt(variance), 1/inverseDF)
}

func (in *inference) effects() []Effect {
	effects := make([]Effect, len(in.names))
	for i, name := range in.names {
		effects[i] = in.test(name, in.back.RowView(i))
	}
	return effects
}

// Contrast tests a weighted sum of the coefficients, as lmerTest's contest1D does. The weights are by
// term. The sum is not estimable if it names a term that the model lacks, or one that a dropped
// collinear term depends on, since that coefficient then stands for something else.
func (m *Model) Contrast(weights map[string]float64) (sum Effect, estimable bool) {
	in := m.inference
	if in == nil || len(weights) == 0 {
		return Effect{}, false
	}
	combined := mat.NewVecDense(len(in.names), nil)
	for _, term := range slices.Sorted(maps.Keys(weights)) { // a fixed order rounds alike on every run
		at := slices.Index(in.names, term)
		if at < 0 || in.aliased[at] {
			return Effect{}, false
		}
		combined.AddScaledVec(combined, weights[term], in.back.RowView(at))
	}
	return in.test("", combined), true
}

func newEffect(term string, estimate, stdError, df float64) Effect {
	t := distuv.StudentsT{Sigma: 1, Nu: df}
	margin := criticalT(t) * stdError
	return Effect{
		Term: term, Estimate: estimate, StdError: stdError, DF: df,
		T: estimate / stdError, P: 2 * t.Survival(math.Abs(estimate/stdError)),
		Low: estimate - margin, High: estimate + margin,
	}
}

// criticalT is the quantile of a 95% interval. Gonum's search for it takes as long as a small fit, so this starts from
// the Cornish-Fisher expansion (Abramowitz and Stegun, 26.7.5), which is within 1e-10 from 100 degrees of freedom on.
func criticalT(t distuv.StudentsT) float64 {
	if !(t.Nu >= 5) {
		return t.Quantile(0.975)
	}
	const z, s = 1.959963984540054, 1.959963984540054 * 1.959963984540054
	const g1, g2, g3 = (s + 1) / 4, ((5*s+16)*s + 3) / 96, (((3*s+19)*s+17)*s - 15) / 384
	const g4 = ((((79*s+776)*s+1482)*s-1920)*s - 945) / 92160
	x := z * (1 + (g1+(g2+(g3+g4/t.Nu)/t.Nu)/t.Nu)/t.Nu)
	for steps := 0; steps < 2 && t.Nu < 100; steps++ { // Newton's
		x += (t.Survival(x) - 0.025) / t.Prob(x)
	}
	return x
}

// outcomeUnit is what the outcome was divided by.
func (d *design) outcomeUnit() float64 { return d.outcome[len(d.names)] }

// criterionShift is what fitting Q in place of [X y] took from the criterion.
func (d *design) criterionShift(residualDF float64) float64 {
	return 2*residualDF*math.Log(d.outcomeUnit()) + 2*d.logDet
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
