package exact

import (
	"cmp"
	"slices"

	"ssmpq/solver/internal/cover"
)

// knapsack solves a multiple-choice knapsack: it picks one point from each of many fronts, for a total
// spend near an aim.
//
// It starts from a most profitable point in each, chosen among ties to come close to the aim, and looks
// for changes to that. Let no change alter the spend by more than D. Among any 2D changes, plus as many
// as the distance still to go, there are some whose spends cancel out. Undoing those loses no profit,
// since the starting points are the most profitable. So some best solution has fewer changes than
// that, and only that many of each size need be looked at, however many fronts there are.
type knapsack struct {
	*search
	fronts  []front
	base    []point  // the starting point in each front
	changes []change // by size, then loss
	enough  int64    // changes of each size that are sure to do
}

// change is a move from the starting point of a front to another of its points.
type change struct {
	size, loss int64 // what it adds to the spend, and takes from the profit
	front      int
	to         point
}

func (s *search) newKnapsack(fronts []front, aim int64) *knapsack {
	k := &knapsack{search: s, fronts: fronts, base: make([]point, len(fronts))}
	left, largest := aim, int64(0)
	for i, f := range fronts {
		k.base[i] = f.best(s.price)
		left -= k.base[i].Spend
	}
	for i, f := range fronts {
		base := &k.base[i]
		for _, p := range f {
			extra := p.Spend - base.Spend
			if extra > 0 && extra <= left && s.price.Profit(p.Score) == s.price.Profit(base.Score) {
				*base, left = p, left-extra
			}
		}
		for _, p := range f {
			if size := p.Spend - base.Spend; size != 0 {
				k.changes = append(k.changes, change{size, s.price.Profit(base.Score) - s.price.Profit(p.Score), i, p})
				largest = max(largest, size, -size)
			}
		}
	}
	slices.SortFunc(k.changes, func(a, b change) int {
		return cmp.Or(cmp.Compare(a.size, b.size), cmp.Compare(a.loss, b.loss), cmp.Compare(a.front, b.front))
	})
	k.enough = 2*largest + max(left, s.slack/s.price.Gain-left)
	s.spend(32*len(fronts) + 128*len(k.changes))
	return k
}

// solve returns the point that the goal prefers, using only the least costly changes of each size,
// and reports whether those were enough to be sure of it.
func (k *knapsack) solve(g cover.Goal, perSize int) (best point, sure bool) {
	choices := make([]front, len(k.fronts))
	sure = true
	for i, c := range k.changes {
		if i >= perSize && k.changes[i-perSize].size == c.size {
			sure = int64(perSize) >= k.enough
		} else {
			choices[c.front] = append(choices[c.front], c.to)
		}
	}
	var fixed point
	total := front{{}}
	for i, f := range choices {
		if f == nil || k.giveUp() {
			fixed = fixed.plus(k.base[i])
			continue
		}
		f = append(f, k.base[i])
		slices.SortFunc(f, func(a, b point) int { return cmp.Compare(a.Spend, b.Spend) })
		total = k.both(total, f, k.slack)
	}
	k.spend(32*len(choices) + 4*len(k.changes))
	for i, p := range total {
		if sum := fixed.Plus(p.Score); i == 0 || g.Prefers(sum, best.Score) {
			best = point{sum, p.picks}
		}
	}
	return point{best.Score, union(fixed.picks, best.picks)}, sure
}
