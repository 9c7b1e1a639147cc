package lmm

import (
	"encoding/binary"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A block has parts of two rows each, in those columns of W that are not zero.
type block struct {
	columns []int
	w       []vec2 // one part after another
}

func (b block) part(i int) []vec2 { return b.w[i*len(b.columns):][:len(b.columns)] }

// A pool is the blocks of one pattern or shape that have the same columns.
type pool struct {
	owner   int
	members []block
}

type pools struct {
	list  []pool
	index map[string]int
	key   []byte // scratch
}

func (p *pools) add(owner int, b block) {
	p.key = binary.AppendUvarint(p.key[:0], uint64(owner))
	for _, column := range b.columns {
		p.key = binary.AppendUvarint(p.key, uint64(column))
	}
	at, known := p.index[string(p.key)]
	if !known {
		if p.index == nil {
			p.index = map[string]int{}
		}
		at, p.list = len(p.list), append(p.list, pool{owner: owner})
		p.index[string(p.key)] = at
	}
	p.list[at].members = append(p.list[at].members, b)
}

// negligible is what may be lost from a column of W, whose length is 1. It is little more than rounding.
const negligible = 1e-14

// blocks have the same sums of products as the pool's members. Take each member for a row of a matrix: they are the
// rows of R in its QR decomposition. People in one arm have the same X, so hundreds of them give three or so.
func (p pool) blocks() (blocks []block) {
	columns := p.members[0].columns
	if len(p.members) < 3 || len(columns) == 0 {
		return slices.DeleteFunc(p.members, func(b block) bool { return len(b.columns) == 0 })
	}
	parts := len(p.members[0].w) / len(columns)
	var basis [][]float64
	v := make([]float64, len(p.members))
	for j := range columns {
		for entry := range 2 * parts {
			for i, m := range p.members {
				v[i] = *m.part(entry / 2)[j].entry(entry % 2)
			}
			for range 2 { // the second pass undoes the rounding of the first
				for k, q := range basis {
					along := floats.Dot(q, v)
					floats.AddScaled(v, -along, q)
					*blocks[k].part(entry / 2)[j-len(columns)+len(blocks[k].columns)].entry(entry % 2) += along
				}
			}
			if left := math.Sqrt(floats.Dot(v, v)); left > negligible && len(basis) < len(v) {
				added := block{columns[j:], make([]vec2, parts*len(columns[j:]))}
				*added.part(entry / 2)[0].entry(entry % 2) = left
				basis, blocks = append(basis, floats.ScaleTo(make([]float64, len(v)), 1/left, v)), append(blocks, added)
			}
		}
	}
	return blocks
}

func (u *vec2) entry(i int) *float64 {
	if i == 0 {
		return &u.x
	}
	return &u.y
}
