package lmm

import (
	"context"
	"encoding/binary"
	"math"
	"slices"
)

// A problem is the data reduced to what the REML criterion needs, so that evaluating it never visits a row, and
// seldom a person. W stands for the design's [X y].
//
//  1. Each person's rows are rotated so that their random effects touch only the first two. The other rows are plain
//     noise, and are kept as sums of products.
//  2. People who were seen at the same times have the same weight, whatever the variances. So a cluster needs only
//     the sum of its people of each pattern, and a pattern only its people's sums of products.
//  3. Likewise, clusters that have as many people of each pattern need only their sums of products.
//
// Such sums are kept as the few blocks that would give them (pool.go).
type problem struct {
	inner, outer *level
	rows, width  int       // of W
	ww           []float64 // W'W over the plain rows; lower triangle, by row
	patterns     []pattern
	shapes       []shape // nil with one level
	work         workspace
}

// A pattern is the groups of the inner level that have the same Z.
type pattern struct {
	rotatedZ
	people float64
	blocks []block // each has one part: a person's two rotated rows of W
}

type rotatedZ struct {
	inner, outer mat2 // a person's two rotated rows of each level's Z
	plain        mat2 // the outer level's Z'Z over their other rows
}

// A shape is the groups of the outer level that have the same members.
type shape struct {
	members  []member
	clusters float64
	blocks   []block // each has a part for Z'W over the plain rows, and then one for the sum of each member's rows
}

// A member is so many people of one pattern.
type member struct {
	pattern int
	people  float64
}

// A reducer holds a problem's pools while the rows go into them.
type reducer struct {
	*problem
	w                 [][]float64
	patternOf         map[rotatedZ]int
	shapeOf           map[string]int
	ofPeople, ofShape pools
	room              []vec2 // for the rotated rows of the next people
	basis             []vec2 // scratch, as is the next
	plain             []float64
}

func reduce(ctx context.Context, w [][]float64, levels []*level) (*problem, error) {
	p := &problem{inner: levels[0], rows: len(w[0]), width: len(w), ww: make([]float64, len(w)*len(w))}
	if len(levels) == 2 {
		p.outer = levels[1]
	}
	r := reducer{problem: p, w: w, patternOf: map[rotatedZ]int{}, shapeOf: map[string]int{}, plain: make([]float64, len(w))}
	top := levels[len(levels)-1]
	people := make([][][]int, top.groups) // the rows of each cluster's
	for _, rows := range p.inner.members() {
		people[top.group[rows[0]]] = append(people[top.group[rows[0]]], rows)
	}
	for cluster, rows := range top.members() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var columns []int
		for j := range w {
			if slices.ContainsFunc(rows, func(row int) bool { return w[j][row] != 0 }) {
				columns = append(columns, j)
			}
		}
		r.addCluster(people[cluster], columns)
	}
	for _, pool := range r.ofPeople.list {
		p.patterns[pool.owner].blocks = append(p.patterns[pool.owner].blocks, pool.blocks()...)
	}
	for _, pool := range r.ofShape.list {
		p.shapes[pool.owner].blocks = append(p.shapes[pool.owner].blocks, pool.blocks()...)
	}
	return p, nil
}

// addCluster takes the columns of W that are not zero in its rows. With one level, each person is a cluster.
func (r *reducer) addCluster(people [][]int, columns []int) {
	var members []member
	parts := make([]vec2, len(columns), 3*len(columns))
	for _, rows := range people {
		pattern, w := r.addPerson(rows, columns, parts[:len(columns)])
		at, found := slices.BinarySearchFunc(members, pattern, func(m member, pattern int) int { return m.pattern - pattern })
		if !found {
			members = slices.Insert(members, at, member{pattern: pattern})
			parts = slices.Insert(parts, (at+1)*len(columns), make([]vec2, len(columns))...)
		}
		members[at].people++
		for j, sum := range parts[(at+1)*len(columns):][:len(columns)] {
			parts[(at+1)*len(columns)+j] = sum.plus(w[j])
		}
	}
	if r.outer == nil {
		return
	}
	var key []byte
	for _, m := range members {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(m.pattern)), uint64(m.people))
	}
	at, known := r.shapeOf[string(key)]
	if !known {
		at, r.shapes = len(r.shapes), append(r.shapes, shape{members: members})
		r.shapeOf[string(key)] = at
	}
	r.shapes[at].clusters++
	r.ofShape.add(at, block{columns, parts})
}

// addPerson adds to their cluster's Z'W, and returns their pattern and their rotated rows.
func (r *reducer) addPerson(rows, columns []int, zw []vec2) (int, []vec2) {
	r.basis = r.inner.rotation(rows, r.basis[:0])
	var z rotatedZ
	for i, row := range rows {
		z.inner = z.inner.plus(r.basis[i].outer(r.inner.z(row)))
		z.outer = z.outer.plus(r.basis[i].outer(r.outer.z(row)))
	}
	if len(r.room) < len(columns) {
		r.room = make([]vec2, 64*len(columns))
	}
	w := r.room[:len(columns):len(columns)]
	r.room = r.room[len(columns):]
	for j, column := range columns {
		values := r.w[column]
		for i, row := range rows {
			w[j] = w[j].plus(r.basis[i].scale(values[row]))
		}
	}
	for i, row := range rows {
		left := r.outer.z(row).minus(z.outer.t().apply(r.basis[i]))
		z.plain = z.plain.plus(left.outer(left))
		for j, column := range columns {
			value := r.w[column][row] - r.basis[i].dot(w[j])
			r.plain[j], zw[j] = value, zw[j].plus(left.scale(value))
			sums, plain := r.ww[column*r.width:], r.plain[:j+1]
			for k, other := range columns[:j+1] {
				sums[other] += value * plain[k]
			}
		}
	}
	at, known := r.patternOf[z]
	if !known {
		at, r.patterns = len(r.patterns), append(r.patterns, pattern{rotatedZ: z})
		r.patternOf[z] = at
	}
	r.patterns[at].people++
	r.ofPeople.add(at, block{columns, w})
	return at, w
}

// rotation appends orthonormal columns that span one group's Z. The second is zero
// when the group has no slope or was seen at only one time.
func (l *level) rotation(rows []int, basis []vec2) []vec2 {
	n := float64(len(rows))
	first := l.z(rows[0]).y // measuring from it makes a constant column exactly zero
	var mean, squares float64
	for _, row := range rows {
		mean += (l.z(row).y - first) / n
	}
	for i, row := range rows {
		basis = append(basis, vec2{1 / math.Sqrt(n), l.z(row).y - first - mean})
		squares += basis[i].y * basis[i].y
	}
	if squares > 0 {
		for i := range basis {
			basis[i].y /= math.Sqrt(squares)
		}
	}
	return basis
}
