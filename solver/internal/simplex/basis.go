package simplex

import (
	"math"
	"slices"
)

// variable is a column of a block or, if block is unused or pinned, what is left of a row's limit.
type variable struct{ block, index int }

const (
	unused = -1 // may be 0 or more, and holds the row's price at 0
	pinned = -2 // should be 0, and holds the row's price where it started until then
)

// basis is a set of prices at which no column is more profitable than its block's key, together
// with variables that are exactly as profitable. A column stands for its difference from the key.
type basis struct {
	*Programme
	keys      []int       // by block
	members   []int       // by block: its columns in the basis
	blocksOf  [][]int     // by row: the blocks that have a choice, and use it
	variables []variable  // by place
	values    []float64   // by place
	inverse   [][]float64 // by row, then place
	trace     float64     // the most by which a column's value is perturbed

	taken  []float64    // by block; 0 between uses
	seenAt []int        // by block: the last pivot to look at it
	points []breakpoint // scratch
	pivots int
	steps  int
}

// negligible is a value that counts as 0, and a rate too small to pivot on.
const negligible = 1e-7

func newBasis(p *Programme) *basis {
	rows, blocks := len(p.Limits), len(p.Blocks)
	b := &basis{
		Programme: p, keys: make([]int, blocks), members: make([]int, blocks), blocksOf: make([][]int, rows),
		variables: make([]variable, rows), values: slices.Clone(p.Limits), inverse: make([][]float64, rows),
		taken: make([]float64, blocks), seenAt: make([]int, blocks), steps: rows * rows,
	}
	for row := range rows {
		b.inverse[row] = make([]float64, rows)
		b.variables[row], b.inverse[row][row] = variable{pinned, row}, 1
		if p.Prices[row] <= 0 {
			b.variables[row].block, p.Prices[row] = unused, 0
		}
	}
	for block, columns := range p.Blocks {
		for _, column := range columns {
			b.trace = max(b.trace, math.Abs(column.Value)*1e-11)
			b.index(block, column)
		}
	}
	for block, columns := range p.Blocks {
		most := math.Inf(-1)
		for j := range columns {
			if profit := b.profit(block, j); profit > most {
				b.keys[block], most = j, profit
			}
		}
		for _, term := range columns[b.keys[block]].Terms {
			b.values[term.Row] -= float64(term.Amount)
		}
	}
	return b
}

func (b *basis) index(block int, column Column) {
	for _, term := range column.Terms {
		known := b.blocksOf[term.Row]
		if len(b.Blocks[block]) > 1 && (len(known) == 0 || known[len(known)-1] != block) {
			b.blocksOf[term.Row] = append(known, block)
		}
	}
	b.steps += 8 + 4*len(column.Terms)
}

// profit adds a different trace to each column, so that pivots do not stall where many are tied.
func (b *basis) profit(block, j int) float64 {
	column := &b.Blocks[block][j]
	hash := uint64(block+1) * 0x9e3779b97f4a7c15 * uint64(2*j+1)
	return column.Value + float64(b.trace*float64(hash>>44)/(1<<20)) - dot(b.Prices, column.Terms)
}

// chooseLeaving returns the place of the variable that is furthest from an allowed value. If that is
// a key, it first swaps it into the basis.
func (b *basis) chooseLeaving() (place int, found bool) {
	for i, v := range b.variables {
		if v.block >= 0 {
			b.taken[v.block] += b.values[i]
		}
	}
	worst, isKey := negligible, false
	for i, v := range b.variables {
		fault := -b.values[i]
		if v.block == pinned {
			fault = math.Abs(fault)
		}
		if fault > worst {
			place, worst, isKey = i, fault, false
		}
		if v.block < 0 {
			continue
		}
		if b.taken[v.block]-1 > worst {
			place, worst, isKey = i, b.taken[v.block]-1, true
		}
		b.taken[v.block] = 0
	}
	if isKey {
		b.swapKey(place)
	}
	b.steps += 64 + 8*len(b.variables)
	return place, worst > negligible
}

// swapKey makes the column at a place its block's key, and puts the old key there. The mixture and
// the prices stay the same.
func (b *basis) swapKey(place int) {
	v := &b.variables[place]
	var fellows []int
	share := 1.0
	for i, u := range b.variables {
		if u.block == v.block {
			fellows, share = append(fellows, i), share-b.values[i]
		}
	}
	for _, entries := range b.inverse {
		var sum float64
		for _, i := range fellows {
			sum += entries[i]
		}
		entries[place] = -sum
	}
	b.values[place] = share
	b.keys[v.block], v.index = v.index, b.keys[v.block]
	b.steps += 4 * len(b.inverse) * len(fellows)
}

// express writes an amount of each row in terms of the basis, and adds it to a sum, by place.
func (b *basis) express(sum, amounts []float64) {
	for row, amount := range amounts {
		if amount == 0 {
			continue
		}
		for i, entry := range b.inverse[row] {
			sum[i] += float64(amount * entry)
		}
		b.steps += len(sum)
	}
}

// addDifference adds, to an amount of each row, the use of one column of a block less that of another.
func (b *basis) addDifference(amounts []float64, block, column, less int) {
	for _, term := range b.Blocks[block][column].Terms {
		amounts[term.Row] += float64(term.Amount)
	}
	for _, term := range b.Blocks[block][less].Terms {
		amounts[term.Row] -= float64(term.Amount)
	}
}

// pivot puts a variable at a place, and brings the values and the inverse up to date.
func (b *basis) pivot(place int, v variable) {
	amounts, rates := make([]float64, len(b.Limits)), make([]float64, len(b.Limits))
	if v.block == unused {
		amounts[v.index] = 1
	} else {
		b.addDifference(amounts, v.block, v.index, b.keys[v.block])
		b.members[v.block]++
	}
	b.express(rates, amounts)
	var moving []int
	for i, rate := range rates {
		if math.Abs(rate) > negligible*negligible {
			moving = append(moving, i)
		}
	}
	eliminate := func(entries []float64) {
		if math.Abs(entries[place]) < negligible*negligible {
			entries[place] = 0
			return
		}
		scaled := entries[place] / rates[place]
		for _, i := range moving {
			entries[i] -= float64(scaled * rates[i])
		}
		entries[place] = scaled
		b.steps += len(moving)
	}
	eliminate(b.values)
	for _, entries := range b.inverse {
		eliminate(entries)
	}
	b.variables[place] = v
	b.steps += 16 * len(b.inverse)
}
