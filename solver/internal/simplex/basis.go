package simplex

import (
	"math"
	"slices"
)

// variable is a column of a block or, if block is unused or excess, that quantity of a row.
type variable struct{ block, index int }

const (
	unused = -1 // what is left of a row's limit
	excess = -2 // how far the limit is passed
)

// basis is a vertex of the programme. A column in it stands for its difference from its block's key.
type basis struct {
	*Programme
	variables []variable  // by place
	values    []float64   // by place
	inverse   [][]float64 // by row, then place
	prices    []float64   // by row
	tolerance float64     // a smaller gain is rounding error

	rates    []float64 // by place: how fast each value falls as the entering variable rises
	moving   []int     // the places whose rate is not 0
	keyRates []float64 // by block, the same for its key; 0 between pivots
	keyTaken []float64 // by block, the share that its other columns have; 0 between pivots
	cursor   int       // the last block priced
	steps    int
}

// negligible is a rate too small to pivot on.
const negligible = 1e-9

// newBasis starts from the keys alone. It raises each limit by a different trace, so that pivots
// do not stall at a vertex where many rows are exactly full.
func newBasis(p *Programme) *basis {
	rows := len(p.Limits)
	b := &basis{
		Programme: p, variables: make([]variable, rows), values: slices.Clone(p.Limits), inverse: make([][]float64, rows),
		prices: make([]float64, rows), tolerance: p.MostPrice * 1e-10, rates: make([]float64, rows),
		keyRates: make([]float64, len(p.Blocks)), keyTaken: make([]float64, len(p.Blocks)),
		steps: rows*rows + 16*len(p.Blocks),
	}
	for _, block := range p.Blocks {
		for _, term := range block.Columns[block.Key].Terms {
			b.values[term.Row] -= float64(term.Amount)
		}
	}
	for row := range rows {
		b.values[row] += float64(1000+row*617%1009) / 1e9
		b.inverse[row] = make([]float64, rows)
		b.variables[row], b.inverse[row][row] = variable{unused, row}, 1
		if b.values[row] < 0 {
			b.variables[row], b.inverse[row][row] = variable{excess, row}, -1
			b.values[row], b.prices[row] = -b.values[row], p.MostPrice
		}
	}
	return b
}

// enter raises a variable until another falls to 0, and exchanges the two. It reports false if
// nothing falls, which only rounding errors can cause.
func (b *basis) enter(v variable, gain float64) bool {
	b.findRates(v)
	amount, place, keyOf := b.ratioTest(v)
	if math.IsInf(amount, 1) {
		return false
	}
	if place < 0 {
		// A key leaves. Another column of its block takes over, and the old key leaves from that place.
		place = slices.IndexFunc(b.variables, func(u variable) bool { return u.block == keyOf })
		if place >= 0 {
			b.swapKey(place)
			b.findRates(v)
		}
	}
	for _, i := range b.moving {
		b.values[i] = max(0, b.values[i]-float64(amount*b.rates[i]))
	}
	if place < 0 {
		b.Blocks[v.block].Key = v.index
		return true
	}
	b.variables[place], b.values[place] = v, amount
	b.pivot(place, gain)
	return true
}

func (b *basis) findRates(v variable) {
	clear(b.rates)
	add := func(terms []Term, sign float64) {
		for _, term := range terms {
			amount := sign * float64(term.Amount)
			for i, entry := range b.inverse[term.Row] {
				b.rates[i] += float64(amount * entry)
			}
		}
		b.steps += (1 + len(terms)) * len(b.rates)
	}
	switch v.block {
	case unused:
		add([]Term{{int32(v.index), 1}}, 1)
	case excess:
		add([]Term{{int32(v.index), 1}}, -1)
	default:
		block := b.Blocks[v.block]
		add(block.Columns[v.index].Terms, 1)
		add(block.Columns[block.Key].Terms, -1)
	}
	b.moving = b.moving[:0]
	for i, rate := range b.rates {
		if math.Abs(rate) > negligible {
			b.moving = append(b.moving, i)
		}
	}
}

// ratioTest returns how far v can rise, and what stops it: the variable at a place or, if place is
// negative, the key of a block.
func (b *basis) ratioTest(v variable) (amount float64, place, keyOf int) {
	amount = math.Inf(1)
	for _, i := range b.moving {
		if b.rates[i] > 0 && b.values[i]/b.rates[i] < amount {
			amount, place = b.values[i]/b.rates[i], i
		}
	}
	for i, u := range b.variables {
		if u.block >= 0 {
			b.keyRates[u.block] -= b.rates[i]
			b.keyTaken[u.block] += b.values[i]
		}
	}
	tryKey := func(block int) {
		if block < 0 {
			return
		}
		if rate, share := b.keyRates[block], max(0, 1-b.keyTaken[block]); rate > negligible && share/rate < amount {
			amount, place, keyOf = share/rate, -1, block
		}
		b.keyRates[block], b.keyTaken[block] = 0, 0
	}
	if v.block >= 0 {
		b.keyRates[v.block]++
	}
	tryKey(v.block)
	for _, u := range b.variables {
		tryKey(u.block)
	}
	b.steps += 64 + 8*len(b.variables)
	return amount, place, keyOf
}

// swapKey makes the column at a place its block's key, and puts the old key there. The vertex and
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
	b.values[place] = max(0, share)
	b.Blocks[v.block].Key, v.index = v.index, b.Blocks[v.block].Key
	b.steps += 4 * len(b.inverse) * len(fellows)
}

// pivot brings the inverse and the prices up to date, once the entering variable has taken a place.
func (b *basis) pivot(place int, gain float64) {
	for row, entries := range b.inverse {
		if math.Abs(entries[place]) < negligible*negligible {
			continue
		}
		scaled := entries[place] / b.rates[place]
		for _, i := range b.moving {
			entries[i] -= float64(scaled * b.rates[i])
		}
		entries[place] = scaled
		b.prices[row] += float64(gain * scaled)
		b.steps += len(b.moving)
	}
	b.steps += 4 * len(b.inverse)
}
