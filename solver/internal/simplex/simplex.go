// Package simplex solves the linear relaxation of a multiple-choice knapsack with many constraints:
// from each block take a mixture of its columns, so that the total value is as large as it can be and
// no row's use passes its limit.
//
// It is the dual simplex method, with generalised upper bounds (Dantzig and Van Slyke) and long steps.
//
//  1. At given prices for the rows, each block has a most profitable column, its key. The key takes
//     whatever share the block's other columns leave, so the basis has a place for each row and none
//     for the blocks (basis.go).
//  2. While some variable of the basis is negative, the prices move in the direction that mends it.
//     Any number of blocks may change their keys on the way (step.go).
//
// So the pivots are a few for each row, however many blocks there are, and any prices make a start.
//
// No proof rests on this package: its prices are only suggestions, and any prices give a valid bound.
// Every product is rounded before it is added, which forbids fused multiply-add, so all machines agree.
package simplex

// Term is a column's use of one row.
type Term struct{ Row, Amount int32 }

// Column is one of a block's alternatives.
type Column struct {
	Value float64
	Terms []Term
}

// Programme is a problem that may be changed, and then solved again from where it was left.
type Programme struct {
	Limits []float64  // by row
	Blocks [][]Column // none is empty
	// Prices, by row, are where Solve starts, and it leaves them at the best: what raising each limit
	// by 1 would gain.
	Prices []float64
}

// Share is the part that a column has in its block's mixture.
type Share struct {
	Block, Column int
	Part          float64
}

// Solution is a best mixture.
type Solution struct {
	Value  float64
	Shares []Share
}

// Meter is told of work, in steps of about a nanosecond, and returns false to end it.
type Meter func(steps int) bool

// pivotsPerRow ends a solve that rounding errors have sent round in a cycle.
const pivotsPerRow = 64

// Solve returns a best solution. If there is none, or the meter ends the work, its mixture may pass
// some limits.
func (p *Programme) Solve(meter Meter) Solution {
	b := newBasis(p)
	for range pivotsPerRow * len(p.Limits) {
		place, found := b.chooseLeaving()
		if !found || !b.step(place) || !meter(b.steps) {
			break
		}
		b.steps = 0
	}
	meter(b.steps)
	return b.solution()
}

func (b *basis) solution() (s Solution) {
	for row, price := range b.Prices {
		s.Value += float64(price * b.Limits[row])
	}
	for i, v := range b.variables {
		if v.block >= 0 {
			s.Shares = append(s.Shares, Share{v.block, v.index, max(0, min(1, b.values[i]))})
			b.taken[v.block] += b.values[i]
		}
	}
	for block, key := range b.keys {
		s.Shares = append(s.Shares, Share{block, key, max(0, min(1, 1-b.taken[block]))})
		s.Value += b.Blocks[block][key].Value - dot(b.Prices, b.Blocks[block][key].Terms)
	}
	return s
}

func dot(byRow []float64, terms []Term) (sum float64) {
	for _, term := range terms {
		sum += float64(byRow[term.Row] * float64(term.Amount))
	}
	return sum
}
