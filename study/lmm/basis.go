package lmm

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A basis is a set of orthonormal columns, built one at a time by Gram-Schmidt.
//
// It keeps zeros where it can. A school's own columns are zero in every other school's clusters, so
// those of two schools are orthogonal already, and a cluster's share of the fit needs only the few
// columns that are not zero in it. That is what keeps a model with many strata fast.
type basis struct {
	columns [][]float64
	support []*big.Int // for each column, a bit for each row in which it is not zero
}

func supportOf(v []float64) *big.Int {
	words := make([]big.Word, len(v)/bits.UintSize+1)
	for row, value := range v {
		if value != 0 {
			words[uint(row)/bits.UintSize] |= 1 << (uint(row) % bits.UintSize)
		}
	}
	return new(big.Int).SetBits(words)
}

// spread gives each row its cell's values, without the cell's weight. It takes every column for full from then on.
func (b *basis) spread(cellOf []int32, weights []float64) {
	for j, column := range b.columns {
		floats.Div(column, weights)
		values := make([]float64, len(cellOf))
		for row, cell := range cellOf {
			values[row] = column[cell]
		}
		b.columns[j], b.support[j] = values, nil
	}
}

// extend adds what is new in v, which it overwrites, and returns v's coordinates in the basis.
// v is not independent if the earlier columns leave less of it than tolerance times its length.
func (b *basis) extend(v []float64, tolerance float64) (coordinates []float64, independent bool) {
	length, support := norm(v), supportOf(v)
	coordinates = make([]float64, len(b.columns), len(b.columns)+1)
	var shared big.Int
	for range 2 { // the second pass undoes the rounding of the first
		for j, q := range b.columns {
			if b.support[j] != nil && shared.And(support, b.support[j]).Sign() == 0 {
				continue
			}
			along := floats.Dot(q, v)
			floats.AddScaled(v, -along, q)
			coordinates[j] += along
			if b.support[j] != nil {
				support.Or(support, b.support[j])
			}
		}
	}
	left, noise := norm(v), 1e-15*length/math.Sqrt(float64(len(v)))
	if left <= tolerance*length || math.IsNaN(left) {
		return coordinates, false
	}
	// What is only rounding becomes zero, as in one arm's clusters once that arm's own columns are taken out.
	for row, value := range v {
		if math.Abs(value) < noise {
			v[row] = 0
		}
	}
	floats.Scale(1/left, v)
	b.columns, b.support = append(b.columns, v), append(b.support, supportOf(v))
	return append(coordinates, left), true
}

// span extends the basis by every regressor, with keepZeros those that have the most zeros first,
// and returns the coordinates of each.
func (b *basis) span(ctx context.Context, xs []regressor, keepZeros bool) ([][]float64, error) {
	order, reach := make([]int, len(xs)), make([]int, len(xs))
	for i, x := range xs {
		order[i], reach[i] = i, countBits(supportOf(x.values))
	}
	if keepZeros {
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(reach[i], reach[j]) })
	}
	coordinates := make([][]float64, len(xs))
	for _, i := range order {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		coordinates[i], _ = b.extend(xs[i].values, collinearTolerance)
	}
	for i, known := range coordinates {
		coordinates[i] = append(known, make([]float64, len(b.columns)-len(known))...)
	}
	return coordinates, nil
}

func countBits(set *big.Int) (count int) {
	for _, word := range set.Bits() {
		count += bits.OnesCount(uint(word))
	}
	return count
}

// norm is quicker than floats.Norm, to which it leaves the squares that overflow or vanish.
func norm(v []float64) float64 {
	if squares := floats.Dot(v, v); squares > 1e-200 && squares < 1e200 {
		return math.Sqrt(squares)
	}
	return floats.Norm(v, 2)
}
