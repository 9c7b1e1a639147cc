package lmm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// approach comes near a minimum by the BFGS method, which needs one gradient for each step where Newton's needs a dozen.
// It stops when a step promises less than enough. It proves nothing, and can stop at a saddle: descend finishes the work.
// The axes, if not nil, are those of a like problem's minimum near at.
func (p *problem) approach(ctx context.Context, at *point, axes []axis, enough float64) *point {
	const trusted = 1e-8 // a smaller fall is lost in the criterion's rounding, though not in the gradient's
	if !at.defined() {
		return at
	}
	gradient := p.gradient(at)
	inverse := inverseOf(axes)
	for iteration := 0; iteration < maxIterations && ctx.Err() == nil; iteration++ {
		if inverse == nil {
			if inverse = p.roughInverse(ctx, at, gradient); inverse == nil {
				break
			}
		}
		step := inverse.times(gradient)
		gain, longest := floats.Dot(step, gradient)/2, 1.0
		if gain < enough {
			break
		}
		for i, length := range step {
			longest = max(longest, math.Abs(length)/scaleOf(at.theta[i]))
		}
		floats.Scale(-1/longest, step)
		var next *point
		if gain < trusted {
			next = p.evaluate(floats.AddTo(step, step, at.theta))
		} else {
			next = p.backtrack(ctx, at, step)
		}
		if next == nil || next.criterion > at.criterion+trusted {
			break
		}
		slope := p.gradient(next)
		inverse = inverse.learn(floats.SubTo(step, next.theta, at.theta), floats.SubTo(gradient, slope, gradient))
		at, gradient = next, slope
	}
	return at
}

// An inverseHessian is symmetric and positive definite.
type inverseHessian [][]float64

// roughInverse is nil where the criterion is undefined nearby.
func (p *problem) roughInverse(ctx context.Context, at *point, gradient []float64) inverseHessian {
	axes, _ := p.axes(ctx, at, gradient)
	return inverseOf(axes)
}

// inverseOf takes each curvature as positive, so that a step goes down. It is nil for nil.
func inverseOf(axes []axis) (h inverseHessian) {
	const leastCurvature = 1e-3
	for i := range axes {
		h = append(h, make([]float64, len(axes)))
		for _, a := range axes {
			floats.AddScaled(h[i], a.direction[i]/max(math.Abs(a.curvature), leastCurvature), a.direction)
		}
	}
	return h
}

func (h inverseHessian) times(v []float64) []float64 {
	product := make([]float64, len(v))
	for i, row := range h {
		product[i] = floats.Dot(row, v)
	}
	return product
}

// learn takes a step and the change that it made in the gradient. It gives nil if the criterion curved down there.
func (h inverseHessian) learn(step, change []float64) inverseHessian {
	curvature := floats.Dot(step, change)
	if !(curvature > 0) {
		return nil
	}
	expected := h.times(change)
	scale := 1 + floats.Dot(change, expected)/curvature
	for i, row := range h {
		for j := range row {
			row[j] += (scale*step[i]*step[j] - step[i]*expected[j] - expected[i]*step[j]) / curvature
		}
	}
	return h
}
