package lmm

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// FitShifted is [FitLinear] for several outcomes: the formula's own plus each amount times shift, which has a value
// for each row of data. It reads the rows once, and starts each search from the last one's minimum, so it suits a
// simulation that tries several effects on the same noise.
func FitShifted(ctx context.Context, f *Formula, data []Column, shift, amounts []float64) ([]*Model, error) {
	fr, levels, err := frameOf(f, data)
	if err != nil {
		return nil, err
	}
	if len(shift) != fr.rows+fr.dropped {
		return nil, fmt.Errorf("the shift has %d rows, but the data have %d", len(shift), fr.rows+fr.dropped)
	}
	d, err := fr.design(ctx, f)
	if err != nil {
		return nil, err
	}
	k := len(d.names)
	moved, isNew := d.basis.extend(Column{Values: shift}.subset(fr.complete).Values, collinearTolerance)
	if !isNew && math.Abs(moved[k]) <= collinearTolerance*floats.Norm(moved, 2) {
		moved[k] = 0 // the fixed terms take it all, and the variances stay as they are
	}
	var both *problem
	if levels != nil {
		both, err = reduce(ctx, d.basis.columns, levels)
	}
	var models []*Model
	var p *problem
	var best *minimum
	for i := 0; i < len(amounts) && err == nil; i++ {
		shifted := *d
		outcome := floats.AddScaledTo(make([]float64, len(moved)), append(slices.Clone(d.outcome), 0)[:len(moved)], amounts[i], moved)
		shifted.outcome = append(slices.Clone(outcome[:k]), floats.Norm(outcome[k:], 2))
		if both == nil {
			models = append(models, fr.leastSquares(f, &shifted))
			continue
		}
		if best == nil || isNew || moved[k] != 0 {
			p = both.mix(floats.ScaleTo(outcome[k:], 1/shifted.outcomeUnit(), outcome[k:]))
			best, err = p.minimizeNear(ctx, best)
		}
		if err == nil {
			models = append(models, fr.mixedModel(f, &shifted, p, best))
		}
	}
	return models, err
}

// mix makes a problem whose outcome is a weighted sum of this one's last columns.
func (p *problem) mix(weights []float64) *problem {
	k := p.width - len(weights)
	mixed := &problem{inner: p.inner, outer: p.outer, rows: p.rows, width: k + 1, ww: make([]float64, (k+1)*(k+1))}
	for i := range k {
		copy(mixed.ww[i*mixed.width:], p.ww[i*p.width:][:i+1])
	}
	last := mixed.ww[k*mixed.width:]
	for i, weight := range weights {
		floats.AddScaled(last[:k], weight, p.ww[(k+i)*p.width:][:k])
		for j, other := range weights {
			last[k] += weight * other * p.ww[(k+max(i, j))*p.width+k+min(i, j)]
		}
	}
	mixed.patterns, mixed.shapes = slices.Clone(p.patterns), slices.Clone(p.shapes)
	for i, s := range p.patterns {
		mixed.patterns[i].blocks = mixBlocks(s.blocks, k, weights)
	}
	for i, s := range p.shapes {
		mixed.shapes[i].blocks = mixBlocks(s.blocks, k, weights)
	}
	return mixed
}

func mixBlocks(blocks []block, k int, weights []float64) []block {
	mixed := make([]block, len(blocks))
	for i, b := range blocks {
		fixed, _ := slices.BinarySearch(b.columns, k)
		parts := len(b.w) / len(b.columns)
		mixed[i] = block{append(b.columns[:fixed:fixed], k), make([]vec2, 0, parts*(fixed+1))}
		for part := range slices.Chunk(b.w, len(b.columns)) {
			var sum vec2
			for j, column := range b.columns[fixed:] {
				sum = sum.plus(part[fixed+j].scale(weights[column-k]))
			}
			mixed[i].w = append(append(mixed[i].w, part[:fixed]...), sum)
		}
	}
	return mixed
}
