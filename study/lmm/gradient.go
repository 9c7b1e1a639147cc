package lmm

// gradient is the exact derivative of the criterion in θ. For a level with
// Ψ = ΛΛ', the derivative in Ψ is a sum over its groups,
//
//	Σ Z'V⁻¹Z − UΩU',  where U = Z'V⁻¹W
//
// and Ω is the criterion's derivative in W'V⁻¹W. The derivative in Λ is twice that times Λ.
func (p *problem) gradient(at *point) []float64 {
	inner, outer := p.factors(at.theta)
	omega := at.omega()
	zw, u := make([]vec2, p.width), make([]vec2, p.width)
	var byInner, byOuter mat2
	for i := range p.clusters {
		c := &p.clusters[i]
		var covariance mat2
		if p.outer != nil {
			zz := c.weighted(inner, zw)
			covariance, _ = posterior(outer, zz)
			left := identity.minus(zz.times(covariance))
			byOuter = byOuter.plus(left.times(zz)).minus(left.times(p.sandwich(c.columns, zw, omega)).times(left.t()))
		}
		for j := range c.people {
			s := &c.people[j]
			weight, _ := s.weight(inner)
			zWeight := s.inner.t().times(weight)
			shared := zWeight.times(s.outer)
			explained := shared.times(covariance)
			for k := range c.columns {
				u[k] = zWeight.apply(s.w[k]).minus(explained.apply(zw[k]))
			}
			byInner = byInner.plus(zWeight.times(s.inner)).minus(explained.times(shared.t())).minus(p.sandwich(c.columns, u, omega))
		}
	}
	return append(byFactor(byInner, inner)[:p.inner.parameters()], byFactor(byOuter, outer)[:p.outer.parameters()]...)
}

func byFactor(byCovariance, lambda mat2) []float64 {
	g := byCovariance.times(lambda)
	return []float64{2 * g.a, 2 * g.c, 2 * g.d}
}

// omega is (X'V⁻¹X)⁻¹, padded with zeros, plus vv'/σ² for v = (−β, 1); by row.
func (at *point) omega() []float64 {
	k := at.beta.Len()
	v := make([]float64, k+1)
	for i := range k {
		v[i] = -at.beta.AtVec(i)
	}
	v[k] = 1
	omega := make([]float64, 0, len(v)*len(v))
	for i := range v {
		for j := range v {
			entry := v[i] * v[j] / at.sigma2
			if i < k && j < k {
				entry += at.unscaled.At(i, j)
			}
			omega = append(omega, entry)
		}
	}
	return omega
}

// sandwich is UΩU', where u holds the given columns of U. Ω is symmetric, so it sums one triangle
// with half of the diagonal, and adds the transpose.
func (p *problem) sandwich(columns []int, u []vec2, omega []float64) mat2 {
	var half mat2
	for j, column := range columns {
		row := omega[column*p.width:]
		mixed := u[j].scale(row[column] / 2)
		for k, other := range columns[:j] {
			mixed = mixed.plus(u[k].scale(row[other]))
		}
		half = half.plus(u[j].outer(mixed))
	}
	return half.plus(half.t())
}
