package lmm

import (
	"context"
	"math"
	"slices"
)

// A problem is the data reduced to what the REML criterion needs, so that
// evaluating it never visits a row. W stands for the design's [X y].
//
// Each person's rows are rotated so that their random effects touch only the
// first two. The other rows are plain noise, and are kept as sums of products.
// With one level, each person is a cluster that has no random effects.
type problem struct {
	inner, outer *level
	rows, width  int       // of W
	ww           []float64 // W'W over the plain rows; lower triangle, by row
	clusters     []cluster
}

// A person is a group of the inner level: two rotated rows of each matrix.
type person struct {
	inner, outer mat2 // Z of each level
	w            []vec2
}

// A cluster is a group of the outer level.
type cluster struct {
	people  []person
	columns []int  // those of W that are not zero in its rows. Its zw and its people's w hold only these
	zz      mat2   // Z'Z over the plain rows
	zw      []vec2 // Z'W over the plain rows
}

func reduce(ctx context.Context, w [][]float64, levels []*level) (*problem, error) {
	p := &problem{inner: levels[0], rows: len(w[0]), width: len(w), ww: make([]float64, len(w)*len(w))}
	if len(levels) == 2 {
		p.outer = levels[1]
	}
	top := levels[len(levels)-1]
	p.clusters = make([]cluster, top.groups)
	for i, rows := range top.members() {
		c := &p.clusters[i]
		for j := range w {
			if slices.ContainsFunc(rows, func(row int) bool { return w[j][row] != 0 }) {
				c.columns = append(c.columns, j)
			}
		}
		c.zw = make([]vec2, len(c.columns))
	}
	for _, rows := range p.inner.members() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.addPerson(&p.clusters[top.group[rows[0]]], rows, w)
	}
	return p, nil
}

func (p *problem) addPerson(c *cluster, rows []int, w [][]float64) {
	basis := p.inner.rotation(rows)
	rotated := person{w: make([]vec2, len(c.columns))}
	for i, row := range rows {
		rotated.inner = rotated.inner.plus(basis[i].outer(p.inner.z(row)))
		rotated.outer = rotated.outer.plus(basis[i].outer(p.outer.z(row)))
		for j, column := range c.columns {
			rotated.w[j] = rotated.w[j].plus(basis[i].scale(w[column][row]))
		}
	}
	c.people = append(c.people, rotated)

	plain := make([]float64, len(c.columns))
	for i, row := range rows {
		z := p.outer.z(row).minus(rotated.outer.t().apply(basis[i]))
		c.zz = c.zz.plus(z.outer(z))
		for j, column := range c.columns {
			plain[j] = w[column][row] - basis[i].dot(rotated.w[j])
			c.zw[j] = c.zw[j].plus(z.scale(plain[j]))
			for k, other := range c.columns[:j+1] {
				p.ww[column*p.width+other] += plain[j] * plain[k]
			}
		}
	}
}

// rotation returns orthonormal columns that span one group's Z. The second is zero
// when the group has no slope or was seen at only one time.
func (l *level) rotation(rows []int) []vec2 {
	n := float64(len(rows))
	first := l.z(rows[0]).y // measuring from it makes a constant column exactly zero
	var mean, squares float64
	for _, row := range rows {
		mean += (l.z(row).y - first) / n
	}
	basis := make([]vec2, len(rows))
	for i, row := range rows {
		basis[i] = vec2{1 / math.Sqrt(n), l.z(row).y - first - mean}
		squares += basis[i].y * basis[i].y
	}
	if squares > 0 {
		for i := range basis {
			basis[i].y /= math.Sqrt(squares)
		}
	}
	return basis
}
