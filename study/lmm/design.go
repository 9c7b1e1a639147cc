package lmm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	intercept = "(Intercept)"

	// A column is collinear when the earlier ones leave less than this share of its length, as in lme4.
	collinearTolerance = 1e-7

	// A dropped column depends on a kept one that makes up more than this share of its length.
	aliasTolerance = 1e-6

	// These stop an ID column used as a predictor before it exhausts time or memory.
	maxCoefficients = 500
	maxCells        = 1 << 28
)

// MostCoefficients is the limit on the fixed part of a model of that many rows.
func MostCoefficients(rows int) int { return min(maxCoefficients, maxCells/max(1, rows)) }

// A regressor is one column of the fixed-effects matrix X.
type regressor struct {
	name   string
	values []float64
}

// regressors codes the fixed terms as R's model.matrix does, with treatment contrasts, in some rows.
func (fr *frame) regressors(terms []Term, rows []int) ([]regressor, error) {
	ones := slices.Repeat([]float64{1}, len(rows))
	all := []regressor{{intercept, ones}}
	for i, term := range terms {
		var product []regressor
		for _, name := range term {
			c := fr.columns[name].subset(rows)
			if len(c.Levels) == 1 {
				return nil, fmt.Errorf("%s is %q in every complete row, so there is nothing to compare", Quote(name), c.Levels[0])
			}
			if width := len(all) + max(1, len(product))*max(1, len(c.Levels)); width > MostCoefficients(fr.rows) {
				return nil, fmt.Errorf("the term %s takes the model to about %d coefficients, which is too many; "+
					"a column with many levels belongs in a random term", term, width)
			}
			product = multiply(product, c.code(hasMargin(terms[:i], term, name)))
		}
		all = append(all, product...)
	}
	return all, nil
}

// hasMargin is R's rule for leaving out a factor's reference level: the rest of
// the term is already in the model.
func hasMargin(earlier []Term, term Term, name string) bool {
	rest := slices.DeleteFunc(slices.Clone(term), func(other string) bool { return other == name })
	return len(rest) == 0 || slices.ContainsFunc(earlier, func(t Term) bool { return t.contains(rest) })
}

func (c Column) code(skipReference bool) []regressor {
	if c.Levels == nil {
		return []regressor{{Quote(c.Name), c.Values}}
	}
	dummies := make([]regressor, len(c.Levels))
	for level, name := range c.Levels {
		dummies[level] = regressor{Quote(c.Name) + name, make([]float64, len(c.Values))}
	}
	for row, level := range c.Values {
		dummies[int(level)].values[row] = 1
	}
	if skipReference {
		return dummies[1:]
	}
	return dummies
}

// multiply gives every product of a left and a right column, the left varying fastest.
func multiply(left, right []regressor) []regressor {
	if left == nil {
		return right
	}
	var products []regressor
	for _, r := range right {
		for _, l := range left {
			name := l.name + ":" + r.name
			products = append(products, regressor{name, floats.MulTo(make([]float64, len(r.values)), l.values, r.values)})
		}
	}
	return products
}

// A design replaces [X y] by orthonormal columns Q that span the same space. Fitting Q gives the
// same model, and keeps its precision however the columns are scaled or shifted.
type design struct {
	names     []string   // of the columns of X that were kept
	collinear []string   // of those that were not
	aliased   []bool     // for each kept column, whether a dropped one depends on it
	basis     basis      // Q; its last column is the outcome's
	back      *mat.Dense // turns coefficients of Q into those of X
	logDet    float64    // −log |det back|
	outcome   []float64  // its coordinates in Q
}

// errBorderline means that whether some column is collinear depends on the order of the columns.
var errBorderline = errors.New("some fixed terms are too nearly collinear to tell apart; centre the numeric ones, or leave one out")

// cells numbers the rows so that two have the same number if they have the same X. It lists the first row of each.
func (fr *frame) cells(terms []Term) (cellOf []int32, firsts []int) {
	cells := level{group: make([]int32, fr.rows)}
	for _, name := range (&Formula{Fixed: terms}).Variables() {
		cells.split(fr.columns[name])
	}
	for row, cell := range cells.group {
		if int(cell) == len(firsts) {
			firsts = append(firsts, row)
		}
	}
	return cells.group, firsts
}

// newDesign works on one row of each cell, weighted by the root of its size: a trial has thousands of rows, but only
// a cell for each arm and time. With keepZeros, it takes the regressors in the order that keeps most zeros.
func (fr *frame) newDesign(ctx context.Context, f *Formula, keepZeros bool) (*design, error) {
	cellOf, firsts := fr.cells(f.Fixed)
	xs, err := fr.regressors(f.Fixed, firsts)
	if err != nil {
		return nil, err
	}
	weights := make([]float64, len(firsts))
	for _, cell := range cellOf {
		weights[cell]++
	}
	for cell, size := range weights {
		weights[cell] = math.Sqrt(size)
	}
	for _, x := range xs {
		floats.Mul(x.values, weights)
	}
	d := &design{}
	coordinates, err := d.basis.span(ctx, xs, keepZeros)
	if err == nil {
		err = d.keepIndependent(xs, coordinates)
	}
	if err != nil {
		return nil, err
	}
	d.basis.spread(cellOf, weights)
	y := fr.columns[f.Outcome]
	outcome, varies := d.basis.extend(slices.Clone(y.Values), 1e-13)
	if !varies {
		return nil, fmt.Errorf("%s is constant or fitted exactly by the fixed terms, so there is no variance to model", Quote(y.Name))
	}
	d.outcome = outcome
	return d, nil
}

// keepIndependent drops each column that those before it determine, as lme4 does. It works on the
// columns' coordinates C in Q, which are short and have the same lengths and angles. With C = UR for
// the kept columns, X = QUR, and so back is R⁻¹U'.
func (d *design) keepIndependent(xs []regressor, coordinates [][]float64) error {
	k := len(coordinates[0])
	var u basis
	var lengths []float64
	var dropped [][]float64
	r := mat.NewTriDense(k, mat.Upper, nil)
	for i, x := range xs {
		length := floats.Norm(coordinates[i], 2)
		column, independent := u.extend(coordinates[i], collinearTolerance)
		if !independent {
			d.collinear, dropped = append(d.collinear, x.name), append(dropped, column)
			continue
		}
		for row, v := range column {
			r.SetTri(row, len(d.names), v)
		}
		d.names, lengths = append(d.names, x.name), append(lengths, length)
		d.logDet += math.Log(column[len(column)-1])
	}
	if len(d.names) != k {
		return errBorderline
	}
	var inverse mat.TriDense
	_ = inverse.InverseTri(r) // only warns of bad scaling, which does a triangle no harm
	d.back = mat.NewDense(k, k, nil)
	d.back.Mul(&inverse, mat.NewDense(k, k, slices.Concat(u.columns...)))

	d.aliased = make([]bool, k)
	for _, column := range dropped {
		for i := range column {
			part := floats.Dot(mat.Row(nil, i, &inverse)[:len(column)], column) * lengths[i]
			d.aliased[i] = d.aliased[i] || math.Abs(part) > aliasTolerance*floats.Norm(column, 2)
		}
	}
	return nil
}
