package simplex

import (
	"math"

	"ssmpq/solver/internal/heap"
)

// breakpoint is a distance along a direction of the prices, at which a column overtakes its block's
// key or a price falls to 0.
type breakpoint struct {
	variable
	distance float64
	rate     float64 // at which it gains on the key, or falls
}

func (a breakpoint) before(b breakpoint) bool {
	return a.distance < b.distance || a.distance == b.distance && a.rate > b.rate
}

// step moves the prices so that the variable at a place leaves the basis. The Lagrangian bound falls
// along the way, at first as fast as that variable is wrong, and more slowly after each breakpoint.
// The one at which it stops falling enters. It reports false if there is none, and so no solution.
func (b *basis) step(place int) bool {
	direction, fall := make([]float64, len(b.Limits)), math.Abs(b.values[place])
	for row, entries := range b.inverse {
		direction[row] = math.Copysign(1, -b.values[place]) * entries[place]
	}
	if leaving := b.variables[place]; leaving.block >= 0 {
		b.members[leaving.block]--
	}
	freed := make([]float64, len(b.Limits)) // by the keys that change
	for queue := heap.New(b.breakpoints(direction), breakpoint.before); queue.Len() > 0; {
		next := queue.Pop()
		fall -= next.rate
		b.steps += 128
		// A price cannot pass 0, and a key cannot change while other columns are measured from it.
		if fall <= negligible || next.block == unused || b.members[next.block] > 0 {
			for row := range b.Prices {
				b.Prices[row] = max(0, b.Prices[row]+float64(next.distance*direction[row]))
			}
			b.express(b.values, freed)
			b.pivot(place, next.variable)
			return true
		}
		b.addDifference(freed, next.block, b.keys[next.block], next.index)
		b.keys[next.block] = next.index
		if later, found := b.overtaker(next.block, direction); found {
			queue.Push(later)
		}
	}
	return false
}

// breakpoints returns the first one of each row and block that a direction affects.
func (b *basis) breakpoints(direction []float64) []breakpoint {
	b.pivots++
	points := b.points[:0]
	for row, rate := range direction {
		if math.Abs(rate) <= negligible*negligible {
			continue
		}
		if rate < -negligible {
			points = append(points, breakpoint{variable{unused, row}, b.Prices[row] / -rate, -rate})
		}
		for _, block := range b.blocksOf[row] {
			if b.seenAt[block] == b.pivots {
				continue
			}
			b.seenAt[block] = b.pivots
			if point, found := b.overtaker(block, direction); found {
				points = append(points, point)
			}
		}
		b.steps += 4 + len(b.blocksOf[row])
	}
	b.points = points
	return points
}

// overtaker returns the first column of a block to overtake its key.
func (b *basis) overtaker(block int, direction []float64) (first breakpoint, found bool) {
	columns, key := b.Blocks[block], b.keys[block]
	keyRate, keyProfit := dot(direction, columns[key].Terms), b.profit(block, key)
	for j := range columns {
		b.steps += 6 + 2*len(columns[j].Terms)
		rate := keyRate - dot(direction, columns[j].Terms)
		if rate <= negligible {
			continue
		}
		point := breakpoint{variable{block, j}, max(0, keyProfit-b.profit(block, j)) / rate, rate}
		if !found || point.before(first) {
			first, found = point, true
		}
	}
	return first, found
}
