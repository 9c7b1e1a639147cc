package lmm

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// A point is the model at one value of θ, with β and σ at their best.
//
// θ holds each level's factor Λ, whose random effects have covariance σ²ΛΛ', so
// that the rows have covariance σ²V with V = I + Σ ZΛΛ'Z'. The criterion is
//
//	log|V| + log|X'V⁻¹X| + (n−p)(1 + log 2πσ²)
//
// as in lme4. Where lme4 factors one sparse matrix, nesting lets this eliminate
// people and then clusters one at a time.
type point struct {
	theta     []float64
	criterion float64 // +Inf where rounding leaves it undefined
	sigma2    float64
	beta      []float64
	unscaled  []float64 // (X'V⁻¹X)⁻¹, by row
}

// A workspace is what the last evaluation found on its way, which the gradient there needs too.
type workspace struct {
	at       *point
	patterns []weighing
	shapes   []struct{ zz, posterior mat2 }
	zw       []vec2 // of each block of each shape, one after another
	scratch  []vec2
	ww       []float64
}

// A weighing is a pattern at one θ.
type weighing struct {
	weight  mat2 // the inverse of the covariance of a person's two rows, given the cluster's effects
	toOuter mat2 // the outer Z', times that
	zz      mat2 // a person's share of the cluster's Z'Z, with their own effects integrated out
}

func (p *problem) factors(theta []float64) (inner, outer mat2) {
	split := p.inner.parameters()
	return lowerTriangle(theta[:split]), lowerTriangle(theta[split:])
}

func (p *problem) residualDF() float64 { return float64(p.rows - (p.width - 1)) }

func (p *problem) evaluate(theta []float64) *point {
	inner, outer := p.factors(theta)
	w := &p.work
	w.patterns, w.shapes, w.zw = w.patterns[:0], w.shapes[:0], w.zw[:0]
	w.ww = append(w.ww[:0], p.ww...) // becomes W'V⁻¹W
	var logDet float64
	for i := range p.patterns {
		s := &p.patterns[i]
		zl := s.inner.times(inner)
		weight, det := identity.plus(zl.times(zl.t())).inverse()
		toOuter := s.outer.t().times(weight)
		w.patterns = append(w.patterns, weighing{weight, toOuter, s.plain.plus(toOuter.times(s.outer))})
		logDet += s.people * math.Log(det)
		for _, b := range s.blocks {
			p.addProducts(b.columns, b.w, weight)
		}
	}
	for i := range p.shapes {
		logDet += p.eliminate(&p.shapes[i], outer)
	}
	w.at = p.profile(theta, w.ww, logDet)
	return w.at
}

// eliminate integrates out the effects of a shape's clusters, and returns their share of log|V|.
func (p *problem) eliminate(s *shape, lambda mat2) float64 {
	w := &p.work
	var zz mat2
	for _, m := range s.members {
		zz = zz.plus(w.patterns[m.pattern].zz.scale(m.people))
	}
	inverse, det := identity.plus(lambda.t().times(zz).times(lambda)).inverse()
	posterior := lambda.times(inverse).times(lambda.t()) // the covariance of a cluster's effects given its rows, over σ²
	w.shapes = append(w.shapes, struct{ zz, posterior mat2 }{zz, posterior})
	for _, b := range s.blocks {
		w.zw = append(w.zw, b.part(0)...)
		zw := w.zw[len(w.zw)-len(b.columns):]
		for i, m := range s.members {
			toOuter, sums := w.patterns[m.pattern].toOuter, b.part(i + 1)[:len(zw)]
			for j := range zw {
				zw[j] = zw[j].plus(toOuter.apply(sums[j]))
			}
		}
		p.addProducts(b.columns, zw, posterior.scale(-1))
	}
	return s.clusters * math.Log(det)
}

// addProducts adds w'·weight·w to the lower triangle of the workspace's sums, where w holds the given columns of W.
func (p *problem) addProducts(columns []int, w []vec2, weight mat2) {
	w = w[:len(columns)]
	for j, column := range columns {
		weighted := weight.apply(w[j])
		row := p.work.ww[column*p.width:]
		for k, other := range columns[:j+1] {
			row[other] += weighted.dot(w[k])
		}
	}
}

// leastResidual is the share of the outcome's squares below which what is left is mostly rounding.
const leastResidual = 1e-13

// profile solves for β and σ, given W'V⁻¹W and log|V|.
func (p *problem) profile(theta, ww []float64, logDet float64) *point {
	at := &point{theta: slices.Clone(theta), criterion: math.Inf(1)}
	k := p.width - 1
	at.unscaled, at.beta = make([]float64, k*k), make([]float64, k)
	for i := range k {
		copy(at.unscaled[i*k:], ww[i*p.width:][:i+1])
	}
	factor, isPositive := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Lower, N: k, Stride: k, Data: at.unscaled})
	if !isPositive {
		return at
	}
	for i := range k {
		logDet += 2 * math.Log(factor.Data[i*k+i])
	}
	copy(at.beta, ww[k*p.width:])
	beta := blas64.Vector{N: k, Inc: 1, Data: at.beta}
	blas64.Trsv(blas.NoTrans, factor, beta)
	at.sigma2 = (ww[len(ww)-1] - floats.Dot(at.beta, at.beta)) / p.residualDF()
	blas64.Trsv(blas.Trans, factor, beta)
	if _, isInvertible := lapack64.Potri(factor); !isInvertible || !(at.sigma2*p.residualDF() > leastResidual) || math.IsNaN(logDet) {
		return at
	}
	for i := range k {
		for j := range i {
			at.unscaled[j*k+i] = at.unscaled[i*k+j]
		}
	}
	at.criterion = logDet + p.residualDF()*(1+math.Log(2*math.Pi*at.sigma2))
	return at
}

func (at *point) defined() bool { return !math.IsInf(at.criterion, 0) }
