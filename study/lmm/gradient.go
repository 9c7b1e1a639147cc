package lmm

import "slices"

// gradient is the exact derivative of the criterion in θ. For a level with
// Ψ = ΛΛ', the derivative in Ψ is a sum over its groups,
//
//	Σ Z'V⁻¹Z − UΩU',  where U = Z'V⁻¹W
//
// and Ω is the criterion's derivative in W'V⁻¹W. The derivative in Λ is twice that times Λ.
//
// A person's U is a matrix of their pattern's, times their rows less their cluster's predicted effects. Multiplied
// out, the sum needs only each pattern's sums of products, and two sums over the clusters that have it.
func (p *problem) gradient(at *point) []float64 {
	if p.work.at != at {
		p.evaluate(at.theta)
	}
	omega, sums := at.omega(), make([]ofClusters, len(p.patterns))
	var byInner, byOuter mat2
	zw := p.work.zw
	for i := range p.shapes {
		var share mat2
		share, zw = p.differentiateShape(i, zw, omega, sums)
		byOuter = byOuter.plus(share)
	}
	for i := range p.patterns {
		s := &p.patterns[i]
		cross := sums[i].withRows.times(s.outer.t())
		squares := s.outer.times(sums[i].effects).times(s.outer.t()).minus(cross).minus(cross.t())
		for _, b := range s.blocks {
			squares = squares.plus(products(b.w, p.timesOmega(b.columns, b.w, omega)))
		}
		zWeight := s.inner.t().times(p.work.patterns[i].weight)
		byInner = byInner.plus(zWeight.times(s.inner).scale(s.people)).minus(zWeight.times(squares).times(zWeight.t()))
	}
	inner, outer := p.factors(at.theta)
	return append(byFactor(byInner, inner)[:p.inner.parameters()], byFactor(byOuter, outer)[:p.outer.parameters()]...)
}

// ofClusters sums over a pattern's people, where E is the predicted effects of a person's cluster for each column of W.
type ofClusters struct {
	effects  mat2 // EΩE', and the effects' posterior covariance
	withRows mat2 // wΩE', for the person's rows w
}

// differentiateShape adds to its members' sums, and returns its share of the derivative in the outer Ψ. It takes its
// blocks' Z'W from the front of zw, and returns the rest.
func (p *problem) differentiateShape(i int, zw []vec2, omega []float64, sums []ofClusters) (mat2, []vec2) {
	s, zz, posterior := &p.shapes[i], p.work.shapes[i].zz, p.work.shapes[i].posterior
	var squares mat2
	for _, b := range s.blocks {
		mixed := p.timesOmega(b.columns, zw, omega)
		squares, zw = squares.plus(products(zw, mixed)), zw[len(b.columns):]
		for j, m := range s.members {
			sums[m.pattern].withRows = sums[m.pattern].withRows.plus(products(b.part(j+1), mixed).times(posterior))
		}
	}
	effects := posterior.times(squares).times(posterior).plus(posterior.scale(s.clusters))
	for _, m := range s.members {
		sums[m.pattern].effects = sums[m.pattern].effects.plus(effects.scale(m.people))
	}
	left := identity.minus(zz.times(posterior))
	return left.times(zz).scale(s.clusters).minus(left.times(squares).times(left.t())), zw
}

func byFactor(byCovariance, lambda mat2) []float64 {
	g := byCovariance.times(lambda)
	return []float64{2 * g.a, 2 * g.c, 2 * g.d}
}

// omega is (X'V⁻¹X)⁻¹, padded with zeros, plus vv'/σ² for v = (−β, 1); by row.
func (at *point) omega() []float64 {
	k := len(at.beta)
	v := append(slices.Clone(at.beta), -1) // the sign cancels
	omega := make([]float64, len(v)*len(v))
	for i := range v {
		row, scaled := omega[i*len(v):][:len(v)], v[i]/at.sigma2
		if i < k {
			copy(row, at.unscaled[i*k:][:k])
		}
		for j := range row {
			row[j] += scaled * v[j]
		}
	}
	return omega
}

// timesOmega is uΩ, where u holds the given columns. It lasts until the next call.
func (p *problem) timesOmega(columns []int, u []vec2, omega []float64) []vec2 {
	mixed, u := p.work.scratch[:0], u[:len(columns)]
	for _, column := range columns {
		row := omega[column*p.width:]
		var sum vec2
		for k, other := range columns {
			sum = sum.plus(u[k].scale(row[other]))
		}
		mixed = append(mixed, sum)
	}
	p.work.scratch = mixed
	return mixed
}

// products is uv', over the columns of v.
func products(u, v []vec2) (sum mat2) {
	u = u[:len(v)]
	for j := range v {
		sum = sum.plus(u[j].outer(v[j]))
	}
	return sum
}
