package lmm

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// FitLinear is Fit, but fits a formula with no random term by ordinary least squares, as R's lm does.
func FitLinear(ctx context.Context, f *Formula, data []Column) (*Model, error) {
	if len(f.Random) > 0 {
		return Fit(ctx, f, data)
	}
	fr, err := newFrame(f, data)
	if err != nil {
		return nil, err
	}
	d, err := fr.design(ctx, f)
	if err != nil {
		return nil, err
	}
	return fr.leastSquares(f, d), nil
}

// leastSquares has little to do: the design's columns are orthonormal, so their coefficients are the outcome's coordinates.
func (fr *frame) leastSquares(f *Formula, d *design) *Model {
	k := len(d.names)
	df := float64(fr.rows - k)
	m := fr.model(f, d, 1/df, df*(1+math.Log(2*math.Pi/df)))
	m.Converged = true
	m.inference = &inference{
		names: d.names, aliased: d.aliased, back: d.back, residualDF: df, estimates: mat.NewVecDense(k, d.outcome[:k]),
		covariance: mat.DenseCopyOf(mat.NewDiagDense(k, slices.Repeat([]float64{m.ResidualSD * m.ResidualSD}, k))),
	}
	m.Effects = m.inference.effects()
	return m
}
