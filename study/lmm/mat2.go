package lmm

// A level has at most two random effects, so the work on each group is 2×2
// arithmetic, done here on values that never reach the heap. A level with only
// an intercept has zeros in the slope's places.

type vec2 struct{ x, y float64 }

// A mat2 has the rows (a, b) and (c, d).
type mat2 struct{ a, b, c, d float64 }

var identity = mat2{a: 1, d: 1}

func (u vec2) plus(v vec2) vec2     { return vec2{u.x + v.x, u.y + v.y} }
func (u vec2) minus(v vec2) vec2    { return vec2{u.x - v.x, u.y - v.y} }
func (u vec2) scale(k float64) vec2 { return vec2{k * u.x, k * u.y} }
func (u vec2) dot(v vec2) float64   { return u.x*v.x + u.y*v.y }
func (u vec2) outer(v vec2) mat2    { return mat2{u.x * v.x, u.x * v.y, u.y * v.x, u.y * v.y} }

func (m mat2) plus(n mat2) mat2     { return mat2{m.a + n.a, m.b + n.b, m.c + n.c, m.d + n.d} }
func (m mat2) minus(n mat2) mat2    { return mat2{m.a - n.a, m.b - n.b, m.c - n.c, m.d - n.d} }
func (m mat2) scale(k float64) mat2 { return mat2{k * m.a, k * m.b, k * m.c, k * m.d} }
func (m mat2) t() mat2              { return mat2{m.a, m.c, m.b, m.d} }
func (m mat2) apply(v vec2) vec2    { return vec2{m.a*v.x + m.b*v.y, m.c*v.x + m.d*v.y} }

func (m mat2) times(n mat2) mat2 {
	return mat2{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

func (m mat2) inverse() (inverse mat2, determinant float64) {
	determinant = m.a*m.d - m.b*m.c
	k := 1 / determinant
	return mat2{k * m.d, -k * m.b, -k * m.c, k * m.a}, determinant
}

// lowerTriangle builds a Cholesky factor from its 0, 1 or 3 entries, by column.
func lowerTriangle(entries []float64) mat2 {
	var all [3]float64
	copy(all[:], entries)
	return mat2{a: all[0], c: all[1], d: all[2]}
}
