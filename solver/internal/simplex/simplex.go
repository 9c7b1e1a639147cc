// Package simplex solves the linear relaxation of a multiple-choice knapsack with many constraints:
// from each block take a mixture of its columns, so that the total value is as large as it can be and
// no row's use passes its limit.
//
// It is the primal simplex method with generalised upper bounds (Dantzig and Van Slyke, 1967). Each
// block has a key column, which takes whatever share the others leave, so the basis has a place for
// each row and none for the blocks. A pivot costs O(rows²) at most, however many blocks there are.
//
// No proof rests on it: its prices are only suggestions, and any prices give a valid bound. Every
// product is rounded before it is added, which forbids fused multiply-add, so all machines agree.
package simplex

// Term is a column's use of one row.
type Term struct{ Row, Amount int32 }

// Column is one of a block's alternatives.
type Column struct {
	Value float64
	Terms []Term
}

// Block is a set of alternatives, at least one.
type Block struct {
	Columns []Column
	Key     int // where Solve starts; it leaves this at a column of its solution
}

// Programme is a problem that may be changed, and then solved again from where it was left.
type Programme struct {
	Limits []float64 // by row
	Blocks []Block
	// MostPrice is what it costs to pass a limit by 1. So any keys make a start, and no price is higher.
	MostPrice float64
}

// Share is the part that a column has in its block's mixture.
type Share struct {
	Block, Column int
	Part          float64
}

// Solution is a best mixture, and the price of each row: what raising its limit by 1 would gain.
type Solution struct {
	Value  float64
	Prices []float64
	Shares []Share
}

// Meter is told of work, in steps of about a nanosecond, and returns false to end it.
type Meter func(steps int) bool

// pivotsPerVariable ends a solve that rounding errors have sent round in a cycle.
const pivotsPerVariable = 16

// Solve returns a best solution, or the one that it has reached when the meter ends it.
func (p *Programme) Solve(meter Meter) Solution {
	b := newBasis(p)
	for range pivotsPerVariable * (len(p.Blocks) + 16*len(p.Limits)) {
		entering, gain := b.chooseEntering()
		if gain == 0 || !b.enter(entering, gain) || !meter(b.steps) {
			break
		}
		b.steps = 0
	}
	meter(b.steps)
	return b.solution()
}

// Blocks are priced a few at a time, going round, since most pivots need not be the best one.
const blocksPerLook = 48

// chooseEntering returns a variable that would raise the value, and by how much for each unit, or 0.
func (b *basis) chooseEntering() (best variable, gain float64) {
	consider := func(v variable, reduced float64) {
		if reduced > max(gain, b.tolerance) {
			best, gain = v, reduced
		}
	}
	for row, price := range b.prices {
		consider(variable{unused, row}, -price)
		consider(variable{excess, row}, price-b.MostPrice)
	}
	b.steps += 2 * len(b.prices)
	for looked := 0; looked < len(b.Blocks) && (gain == 0 || looked < blocksPerLook); looked++ {
		b.cursor = (b.cursor + 1) % len(b.Blocks)
		block := &b.Blocks[b.cursor]
		key := b.profit(block.Columns[block.Key])
		for j, column := range block.Columns {
			consider(variable{b.cursor, j}, b.profit(column)-key)
			b.steps += 4 + len(column.Terms)
		}
	}
	return best, gain
}

func (b *basis) profit(c Column) float64 {
	profit := c.Value
	for _, term := range c.Terms {
		profit -= float64(b.prices[term.Row] * float64(term.Amount))
	}
	return profit
}

func (b *basis) solution() Solution {
	s := Solution{Prices: b.prices}
	keyParts := make([]float64, len(b.Blocks))
	for i, v := range b.variables {
		switch {
		case v.block >= 0:
			s.Shares = append(s.Shares, Share{v.block, v.index, b.values[i]})
			keyParts[v.block] -= b.values[i]
		case v.block == excess:
			s.Value -= float64(b.MostPrice * b.values[i])
		}
	}
	for i, block := range b.Blocks {
		s.Shares = append(s.Shares, Share{i, block.Key, 1 + keyParts[i]})
	}
	for _, share := range s.Shares {
		s.Value += float64(share.Part * b.Blocks[share.Block].Columns[share.Column].Value)
	}
	return s
}
