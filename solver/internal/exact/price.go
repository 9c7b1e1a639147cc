package exact

import "ssmpq/solver/internal/cover"

// mostPrices ends a search for the price that inexact solutions keep from closing.
const mostPrices = 40

// findPrice returns the relaxation at the price where the clusters' total spend crosses the budget, or
// their gain the need. That is where the Lagrangian bound is tightest.
//
// As a function of the price, the bound is convex and piecewise linear, and each evaluation gives a
// tangent. The search takes growing strides until it has a price on each side, and then tries where
// their tangents meet (Kelley's method). Any price gives a valid bound, so it may stop early.
func (r *run) findPrice(price cover.Price, effort int64) *lagrangian {
	lowest := r.in.LowestPrice()
	if r.goal.Need == r.in.Weight() {
		return r.evaluate(lowest, effort, nil, nil)
	}
	var low, high *lagrangian // the nearest prices known to be too low and too high
	halfway := r.steps + r.left()/2
	for round := int64(1); ; round++ {
		tried := r.evaluate(price, effort, low, high)
		closed := low != nil && high != nil && price.Profit(tried.total) <= price.Profit(low.total)
		if closed || round == mostPrices || r.cancelled || r.steps > halfway {
			return tried
		}
		if tried.total.Spend > r.goal.Budget || tried.total.Gain >= r.goal.Need {
			low = tried
		} else {
			high = tried
		}
		switch stride := 8 + round*round; {
		case tried.total.Spend == r.goal.Budget || tried.total.Gain == r.goal.Need:
			return tried
		case high == nil:
			price = cover.NewPrice(price.Gain*stride, price.Spend*8)
		case low == nil && !lowest.Less(price):
			return tried
		case low == nil:
			price = cover.NewPrice(price.Gain*8, price.Spend*stride)
		case low.total.Gain <= high.total.Gain || low.total.Spend <= high.total.Spend:
			return tried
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
	if tried := r.findPrice(r.dual.price, effort); !r.cancelled && !tried.guessed {
		r.dual = tried
		r.tighten()
	}
}
