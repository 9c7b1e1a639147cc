package lmm

import (
	"context"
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

	// These stop an ID column used as a predictor before it exhausts time or memory.
	maxCoefficients = 500
	maxCells        = 1 << 28
)

// A regressor is one column of the fixed-effects matrix X.
type regressor struct {
	name   string
	values []float64
}

// regressors codes the fixed terms as R's model.matrix does, with treatment contrasts.
func (fr *frame) regressors(terms []Term) ([]regressor, error) {
	ones := slices.Repeat([]float64{1}, fr.rows)
	all := []regressor{{intercept, ones}}
	for i, term := range terms {
		product := []regressor{{"", ones}}
		for _, name := range term {
			c := fr.columns[name]
			if len(c.Levels) == 1 {
				return nil, fmt.Errorf("%s is %q in every complete row, so there is nothing to compare", Quote(name), c.Levels[0])
			}
			if width := len(all) + len(product)*max(1, len(c.Levels)); width > min(maxCoefficients, maxCells/fr.rows) {
				return nil, fmt.Errorf("the term %s takes the model to about %d coefficients, which is too many; a column with many levels belongs in a random term", term, width)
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
	var dummies []regressor
	for level, name := range c.Levels {
		if level == 0 && skipReference {
			continue
		}
		dummy := regressor{Quote(c.Name) + name, make([]float64, len(c.Values))}
		for row, v := range c.Values {
			if int(v) == level {
				dummy.values[row] = 1
			}
		}
		dummies = append(dummies, dummy)
	}
	return dummies
}

// multiply gives every product of a left and a right column, the left varying fastest.
func multiply(left, right []regressor) []regressor {
	var products []regressor
	for _, r := range right {
		for _, l := range left {
			name := r.name
			if l.name != "" {
				name = l.name + ":" + r.name
			}
			products = append(products, regressor{name, floats.MulTo(make([]float64, len(r.values)), l.values, r.values)})
		}
	}
	return products
}

// A design is [X y] = QR. Fitting Q in place of X and y gives the same model,
// and keeps its precision however the columns are scaled or shifted.
type design struct {
	names     []string    // of the columns of X that were kept
	collinear []string    // of those that were not
	q         [][]float64 // by column; the last is the outcome's
	r         *mat.TriDense
}

// newDesign overwrites the regressors' values.
func newDesign(ctx context.Context, xs []regressor, y Column) (*design, error) {
	d := &design{}
	var r [][]float64
	for _, x := range xs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if coordinates, independent := d.extend(x.values, collinearTolerance); independent {
			d.names, r = append(d.names, x.name), append(r, coordinates)
		} else {
			d.collinear = append(d.collinear, x.name)
		}
	}
	coordinates, varies := d.extend(slices.Clone(y.Values), 1e-13)
	if !varies {
		return nil, fmt.Errorf("%s is constant or fitted exactly by the fixed terms, so there is no variance to model", Quote(y.Name))
	}
	d.r = mat.NewTriDense(len(d.q), mat.Upper, nil)
	for j, column := range append(r, coordinates) {
		for i, v := range column {
			d.r.SetTri(i, j, v)
		}
	}
	return d, nil
}

// extend adds v to Q by Gram-Schmidt, run twice to undo its own rounding, and returns v's column of R.
func (d *design) extend(v []float64, tolerance float64) (coordinates []float64, independent bool) {
	length := floats.Norm(v, 2)
	coordinates = make([]float64, len(d.q), len(d.q)+1)
	for range 2 {
		for j, q := range d.q {
			along := floats.Dot(q, v)
			floats.AddScaled(v, -along, q)
			coordinates[j] += along
		}
	}
	left := floats.Norm(v, 2)
	if left <= tolerance*length || math.IsNaN(left) {
		return nil, false
	}
	floats.Scale(1/left, v)
	d.q = append(d.q, v)
	return append(coordinates, left), true
}
