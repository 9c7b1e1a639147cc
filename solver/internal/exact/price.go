package exact

import "ssmpq/solver/internal/cover"

// mostPrices ends a search for the price that inexact solutions keep from closing.
const mostPrices = 40

// findPrice returns the lagrangian at the price where demand crosses the goal, which is where the
// Lagrangian bound is tightest. It brackets that price and then intersects the two ends' lines.
// Any price gives a valid bound, so it may stop early.
func (r *run) findPrice(price cover.Price, effort int64) *lagrangian {
	lowest := r.in.LowestPrice()
	if r.goal.Need == r.in.Weight() {
		return r.evaluate(lowest, effort, nil, nil)
	}
	var low, high *lagrangian
	halfway := r.steps + r.left()/2
	for tried := int64(1); ; tried++ {
		m := r.evaluate(price, effort, low, high)
		closed := low != nil && high != nil && price.Profit(m.total) <= price.Profit(low.total)
		if closed || tried == mostPrices || r.cancelled || r.steps > halfway {
			return m
		}
		if m.total.Spend > r.goal.Budget || m.total.Gain >= r.goal.Need {
			low = m
		} else {
			high = m
		}
		switch stride := 8 + tried*tried; {
		case m.total.Spend == r.goal.Budget || m.total.Gain == r.goal.Need:
			return m
		case high == nil:
			price = cover.NewPrice(price.Gain*stride, price.Spend*8)
		case low == nil && !lowest.Less(price):
			return m
		case low == nil:
			price = cover.NewPrice(price.Gain*8, price.Spend*stride)
		case low.total.Gain <= high.total.Gain || low.total.Spend <= high.total.Spend:
			return m
		default:
			price = cover.NewPrice(low.total.Gain-high.total.Gain, low.total.Spend-high.total.Spend)
			if !low.price.Less(price) {
				return low
			}
			if !price.Less(high.price) {
				return high
			}
		}
	}
}

// reprice looks for the price again, now that effort is known to be enough to prove the solutions.
func (r *run) reprice(effort int64) {
	r.dual.guessed = false
	if r.goal.Need == r.in.Weight() {
		return
	}
	if m := r.findPrice(r.dual.price, effort); !r.cancelled && !m.guessed {
		r.dual = m
		r.tighten()
	}
}
