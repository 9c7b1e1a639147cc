package lmm

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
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
	beta      mat.VecDense
	unscaled  mat.SymDense // (X'V⁻¹X)⁻¹
}

func (p *problem) factors(theta []float64) (inner, outer mat2) {
	split := p.inner.parameters()
	return lowerTriangle(theta[:split]), lowerTriangle(theta[split:])
}

func (p *problem) residualDF() float64 { return float64(p.rows - (p.width - 1)) }

func (p *problem) evaluate(theta []float64) *point {
	inner, outer := p.factors(theta)
	ww := slices.Clone(p.ww) // becomes W'V⁻¹W
	zw := make([]vec2, p.width)
	var logDet float64
	for i := range p.clusters {
		c := &p.clusters[i]
		for j := range c.people {
			weight, det := c.people[j].weight(inner)
			p.addProducts(ww, c.columns, c.people[j].w, weight)
			logDet += math.Log(det)
		}
		if p.outer != nil {
			posterior, det := posterior(outer, c.weighted(inner, zw))
			p.addProducts(ww, c.columns, zw, mat2{}.minus(posterior))
			logDet += math.Log(det)
		}
	}
	return p.profile(theta, ww, logDet)
}

// weight is the inverse of the covariance of the person's two rows, given the cluster's effects.
func (s *person) weight(lambda mat2) (inverse mat2, determinant float64) {
	zl := s.inner.times(lambda)
	return identity.plus(zl.times(zl.t())).inverse()
}

// weighted returns the cluster's Z'Z and fills in its Z'W, with its people's effects integrated out.
func (c *cluster) weighted(inner mat2, zw []vec2) (zz mat2) {
	zz = c.zz
	copy(zw, c.zw)
	for i := range c.people {
		s := &c.people[i]
		weight, _ := s.weight(inner)
		zWeight := s.outer.t().times(weight)
		zz = zz.plus(zWeight.times(s.outer))
		for j, w := range s.w {
			zw[j] = zw[j].plus(zWeight.apply(w))
		}
	}
	return zz
}

// posterior is the covariance of a cluster's effects given its rows, over σ², and the cluster's factor of |V|.
func posterior(lambda, zz mat2) (covariance mat2, determinant float64) {
	inverse, determinant := identity.plus(lambda.t().times(zz).times(lambda)).inverse()
	return lambda.times(inverse).times(lambda.t()), determinant
}

// addProducts adds w'·weight·w to the lower triangle of sum, where w holds the given columns of W.
func (p *problem) addProducts(sum []float64, columns []int, w []vec2, weight mat2) {
	for j, column := range columns {
		weighted := weight.apply(w[j])
		row := sum[column*p.width:]
		for k, other := range columns[:j+1] {
			row[other] += weighted.dot(w[k])
		}
	}
}

// profile solves for β and σ, given W'V⁻¹W and log|V|.
func (p *problem) profile(theta, ww []float64, logDet float64) *point {
	at := &point{theta: slices.Clone(theta), criterion: math.Inf(1)}
	k := p.width - 1
	xx := mat.NewSymDense(k, nil)
	for i := range k {
		for j := range i + 1 {
			xx.SetSym(i, j, ww[i*p.width+j])
		}
	}
	xy := mat.NewVecDense(k, ww[k*p.width:][:k])
	var factor mat.Cholesky
	if !factor.Factorize(xx) || factor.SolveVecTo(&at.beta, xy) != nil || factor.InverseTo(&at.unscaled) != nil {
		return at
	}
	at.sigma2 = (ww[len(ww)-1] - mat.Dot(xy, &at.beta)) / p.residualDF()
	if at.sigma2 > 0 && !math.IsNaN(logDet) {
		at.criterion = logDet + factor.LogDet() + p.residualDF()*(1+math.Log(2*math.Pi*at.sigma2))
	}
	return at
}

func (at *point) defined() bool { return !math.IsInf(at.criterion, 0) }
