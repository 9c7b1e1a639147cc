package lmm

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	maxIterations = 100
	flatCurvature = 1e-6  // below this, the data say nothing about a direction
	settledGain   = 1e-13 // a step that promises less ends the search
	nudge         = 1e-4  // the step of finite differences, in units of scaleOf

	// With fewer groups than this at a level, the criterion can have several minima.
	fewGroups = 100
)

var errUndefined = errors.New("the random effects leave no residual variance, so the model cannot be fitted")

// A minimum is where a search ended.
type minimum struct {
	*point
	axes      []axis
	converged bool
}

// An axis is an eigenvector of the criterion's Hessian.
type axis struct {
	direction []float64 // in θ
	curvature float64
	change    []float64 // the derivative along it of the coefficients' covariance, by row
}

// minimize returns the best minimum found.
func (p *problem) minimize(ctx context.Context) (*minimum, error) {
	best, err := p.descend(ctx, p.approach(ctx, p.evaluate(p.start(1, 0, 0.5)), nil, settledGain/100), settledGain)
	if err != nil || p.inner.groups >= fewGroups && (p.outer == nil || p.outer.groups >= fewGroups) {
		return best, err
	}
	for _, theta := range [][]float64{p.start(0.1, 0, 0.05), p.start(4, 3, 2), p.start(4, -3, 2)} {
		const near = 1e-3 // in the criterion: most searches come back to the first minimum, and need not be finished
		at := p.approach(ctx, p.evaluate(theta), nil, near/100)
		if gap := at.criterion - best.criterion; gap >= 0 && gap < near {
			continue
		}
		other, err := p.descend(ctx, at, settledGain)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err == nil && other.converged && other.criterion < best.criterion-1e-7 {
			best = other
		}
	}
	return best, nil
}

// minimizeNear starts from a like problem's minimum, unless that is nil.
func (p *problem) minimizeNear(ctx context.Context, like *minimum) (*minimum, error) {
	if like == nil {
		return p.minimize(ctx)
	}
	const enough = 1e-9 // which leaves an estimate within 0.0001 standard errors
	return p.descend(ctx, p.approach(ctx, p.evaluate(like.theta), like.axes, enough/100), enough)
}

func (p *problem) start(factor ...float64) []float64 {
	return slices.Concat(factor[:p.inner.parameters()], factor[:p.outer.parameters()])
}

// descend is Newton's method. θ needs no bounds, since a column of Λ and its
// negative give the same model. That symmetry makes every zero variance a
// stationary point, so the search follows negative curvature to leave those that
// are saddles, where gonum's optimisers would stop. It ends when a step promises less than enough.
func (p *problem) descend(ctx context.Context, at *point, enough float64) (*minimum, error) {
	if !at.defined() {
		return nil, errUndefined
	}
	var last *minimum
	for range maxIterations {
		gradient := p.gradient(at)
		axes, err := p.axes(ctx, at, nil)
		if errors.Is(err, errUndefined) && last != nil {
			break
		} else if err != nil {
			return nil, err
		}
		last = &minimum{point: at, axes: axes}
		step, gain := newtonStep(gradient, axes)
		last.converged = gain < enough
		if last.converged {
			break
		}
		at = p.backtrack(ctx, at, step)
		if at == nil {
			last.converged = gain < 1e-6 // rounding hides what little is left
			break
		}
		at = p.approach(ctx, at, axes, enough/100) // a bent valley takes many steps, and these are cheap
	}
	return last, ctx.Err()
}

// newtonStep returns the step, at most one unit along each axis, and the fall that it promises.
func newtonStep(gradient []float64, axes []axis) (step []float64, gain float64) {
	step = make([]float64, len(gradient))
	for _, a := range axes {
		slope := floats.Dot(gradient, a.direction)
		length := min(1, math.Abs(slope)/max(math.Abs(a.curvature), flatCurvature))
		if a.curvature < -flatCurvature {
			length = max(length, 0.25)
		}
		floats.AddScaled(step, -math.Copysign(length, slope), a.direction)
		gain += math.Abs(slope)*length - a.curvature*length*length/2
	}
	return step, gain
}

// backtrack halves the step until the criterion falls, and returns nil if it never does.
func (p *problem) backtrack(ctx context.Context, from *point, step []float64) *point {
	theta := make([]float64, len(step))
	for length := 1.0; length > 1e-6 && ctx.Err() == nil; length /= 2 {
		if next := p.evaluate(floats.AddScaledTo(theta, from.theta, length, step)); next.criterion < from.criterion {
			return next
		}
	}
	return nil
}

// scaleOf is the size of a large change in one parameter.
func scaleOf(parameter float64) float64 { return max(math.Abs(parameter), 0.25) }

// axes differentiates the gradient, in units of scaleOf. Given the gradient at the point, it does half the work, and
// its axes are rough and have no change.
func (p *problem) axes(ctx context.Context, at *point, gradient []float64) ([]axis, error) {
	n := len(at.theta)
	scales, changes := make([]float64, n), make([][]float64, n)
	hessian := mat.NewSymDense(n, nil)
	for i, parameter := range at.theta {
		scales[i] = scaleOf(parameter)
		derivative, err := p.differentiate(ctx, at, i, gradient)
		if err != nil {
			return nil, err
		}
		for j := range i + 1 {
			hessian.SetSym(i, j, derivative[j]*scales[j])
		}
		changes[i] = derivative[n:]
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(hessian, true) {
		return nil, errUndefined
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	axes := make([]axis, n)
	for i, value := range eigen.Values(nil) {
		axes[i] = axis{direction: mat.Col(nil, i, &vectors), curvature: value, change: make([]float64, len(changes[0]))}
		for j, weight := range axes[i].direction {
			floats.AddScaled(axes[i].change, weight, changes[j])
		}
		floats.Mul(axes[i].direction, scales)
	}
	return axes, nil
}

// differentiate is the central difference, along one parameter, of the gradient and then the coefficients' covariance.
// Given the gradient at the point, it is the forward difference of that alone.
func (p *problem) differentiate(ctx context.Context, at *point, parameter int, gradient []float64) ([]float64, error) {
	lengths, sides := []float64{nudge, -nudge}, [2][]float64{1: gradient}
	if gradient != nil {
		lengths = lengths[:1]
	}
	for i, length := range lengths {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		theta := slices.Clone(at.theta)
		theta[parameter] += length * scaleOf(theta[parameter])
		near := p.evaluate(theta)
		if !near.defined() {
			return nil, errUndefined
		}
		sides[i] = p.gradient(near)
		if gradient == nil {
			sides[i] = append(sides[i], floats.ScaleTo(near.unscaled, near.sigma2, near.unscaled)...)
		}
	}
	floats.Sub(sides[0], sides[1])
	floats.Scale(1/(nudge*float64(len(lengths))), sides[0])
	return sides[0], nil
}
