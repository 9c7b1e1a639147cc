package exact

import (
	"math/bits"
	"math/rand/v2"

	"ssmpq/solver/internal/cover"
)

// walk is a local search for profit. A move flips one item at random, and then flips others around
// it for as long as that pays. Unlike a lone flip, this can trade one person for another.
type walk struct {
	*search
	*cover.Selection
	in      *cover.Instance
	fellows [][]cover.Item
	pending []cover.Item // those whose flip may pay
	flipped []cover.Item // in this move
}

// greedily returns the choice of the greedy, if it stops at the price.
func (s *search) greedily(in *cover.Instance) point {
	now := in.Select(nil)
	var labels []cover.Label
	for _, step := range now.Extend(cover.Everything) {
		if s.price.Worth(step.Gain, step.Cost) > 0 {
			labels = append(labels, step.Label)
		}
	}
	s.spend(64*len(in.Edges) + 512*in.Len())
	return pointOf(in.Select(labels))
}

// anneal improves a choice by simulated annealing for about so many steps, accepting less and less loss
// as it goes. Items are in seeded order already, so the random stream needs no seed of its own.
func (s *search) anneal(in *cover.Instance, best point, steps int64) point {
	w := &walk{search: s, Selection: in.Select(best.picks.list()), in: in, fellows: in.Fellows()}
	s.spend(32 * len(in.Edges))
	for v := range cover.Item(in.Len()) {
		w.pending = append(w.pending, v)
		w.descend(cover.None)
	}
	random := rand.NewPCG(uint64(s.steps), 0)
	hottest := float64(s.price.Gain) * float64(w.Spend) / float64(in.Len()) / 4
	for end := s.steps + steps; ; {
		if s.price.Profit(w.Score) > s.price.Profit(best.Score) {
			best = pointOf(w.Selection)
		}
		if s.steps >= end || s.cancelled {
			return best
		}
		for v := cover.Item(0); int(v) < in.Len() && s.steps < end && !s.cancelled; v++ {
			w.move(v, hottest*float64(end-s.steps)/float64(steps)*exponential(random.Uint64()))
		}
	}
}

// move flips v and what follows from that, and takes it all back if it loses more than is allowed.
func (w *walk) move(v cover.Item, allowed float64) {
	before := w.price.Profit(w.Score)
	w.flipped = w.flipped[:0]
	w.flip(v)
	w.descend(v)
	if float64(before-w.price.Profit(w.Score)) > allowed {
		for _, u := range w.flipped {
			w.Flip(u)
		}
	}
}

func (w *walk) flip(v cover.Item) {
	w.Flip(v)
	w.flipped = append(w.flipped, v)
	for _, u := range w.fellows[v] {
		if w.pay(u) > 0 {
			w.pending = append(w.pending, u)
		}
	}
	w.spend(64 + 16*len(w.in.EdgesOf(v)) + 4*len(w.fellows[v]) + 4*len(w.pending))
}

// pay returns the profit of flipping v.
func (w *walk) pay(v cover.Item) int64 {
	if w.Chosen[v] {
		return -w.price.Worth(w.Margin[v], w.in.Cost[v])
	}
	return w.price.Worth(w.Margin[v], w.in.Cost[v])
}

// descend flips the pending item that pays most for its cost, other than held, until none pays.
func (w *walk) descend(held cover.Item) {
	for {
		best, most, paying := cover.None, 0.0, w.pending[:0]
		for _, v := range w.pending {
			if pay := w.pay(v); pay > 0 && v != held {
				if rate := float64(pay) / float64(w.in.Cost[v]); rate > most {
					best, most = v, rate
				}
				paying = append(paying, v)
			}
		}
		w.pending = paying
		if best == cover.None {
			return
		}
		w.flip(best)
	}
}

// exponential turns random bits into roughly −log₂ of a uniform number, with no call to the maths
// library, whose last digits differ between processors.
func exponential(random uint64) float64 {
	return float64(bits.LeadingZeros64(random)<<8|int(random&0xff)) / 256
}
