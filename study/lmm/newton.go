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
}

// minimize returns the best minimum found.
func (p *problem) minimize(ctx context.Context) (*minimum, error) {
	best, err := p.descend(ctx, p.start(1, 0, 0.5))
	if err != nil || p.inner.groups >= fewGroups && (p.outer == nil || p.outer.groups >= fewGroups) {
		return best, err
	}
	for _, theta := range [][]float64{p.start(0.1, 0, 0.05), p.start(4, 3, 2), p.start(4, -3, 2)} {
		other, err := p.descend(ctx, theta)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err == nil && other.converged && other.criterion < best.criterion-1e-7 {
			best = other
		}
	}
	return best, nil
}

func (p *problem) start(factor ...float64) []float64 {
	return slices.Concat(factor[:p.inner.parameters()], factor[:p.outer.parameters()])
}

// descend is Newton's method. θ needs no bounds, since a column of Λ and its
// negative give the same model. That symmetry makes every zero variance a
// stationary point, so the search follows negative curvature to leave those that
// are saddles, where gonum's optimisers would stop.
func (p *problem) descend(ctx context.Context, theta []float64) (*minimum, error) {
	at := p.evaluate(theta)
	var last *minimum
	for range maxIterations {
		axes, err := p.axes(ctx, at)
		if errors.Is(err, errUndefined) && last != nil {
			break
		} else if err != nil {
			return nil, err
		}
		last = &minimum{point: at, axes: axes}
		step, gain := newtonStep(p.gradient(at), axes)
		last.converged = gain < settledGain
		if last.converged {
			break
		}
		at = p.backtrack(ctx, at, step)
		if at == nil {
			last.converged = gain < 1e-6 // rounding hides what little is left
			break
		}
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

// axes differentiates the gradient, in units of scaleOf.
func (p *problem) axes(ctx context.Context, at *point) ([]axis, error) {
	n := len(at.theta)
	scales := make([]float64, n)
	for i, parameter := range at.theta {
		scales[i] = scaleOf(parameter)
	}
	hessian := mat.NewSymDense(n, nil)
	for i := range n {
		direction := make([]float64, n)
		direction[i] = scales[i]
		change, err := p.differentiate(ctx, at, direction, p.gradient)
		if err != nil {
			return nil, err
		}
		for j := range i + 1 {
			hessian.SetSym(i, j, change[j]*scales[j])
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(hessian, true) {
		return nil, errUndefined
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	axes := make([]axis, n)
	for i, value := range eigen.Values(nil) {
		axes[i] = axis{direction: mat.Col(nil, i, &vectors), curvature: value}
		floats.Mul(axes[i].direction, scales)
	}
	return axes, nil
}

// differentiate is the central difference of f along a direction in θ.
func (p *problem) differentiate(ctx context.Context, at *point, direction []float64, f func(*point) []float64) ([]float64, error) {
	var sides [2][]float64
	for i, length := range []float64{nudge, -nudge} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		near := p.evaluate(floats.AddScaledTo(make([]float64, len(direction)), at.theta, length, direction))
		if !at.defined() || !near.defined() {
			return nil, errUndefined
		}
		sides[i] = f(near)
	}
	floats.Sub(sides[0], sides[1])
	floats.Scale(1/(2*nudge), sides[0])
	return sides[0], nil
}
