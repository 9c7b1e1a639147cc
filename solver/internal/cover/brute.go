package cover

import (
	"context"
	"slices"
)

// Brute tries every set of items that the budget allows and returns the best. Of equals it keeps
// the one whose items come first. The caller checks CountSets beforehand.
func Brute(ctx context.Context, in *Instance, g Goal) (*Selection, error) {
	b := bruteSearch{ctx: ctx, goal: g, now: in.SelectAssignable(nil)}
	b.extend(in.byCost())
	return in.Select(b.best), ctx.Err()
}

type bruteSearch struct {
	ctx       context.Context
	goal      Goal
	now       *Selection
	taken     []Label
	best      []Label
	bestScore Score
	tried     int
	stopped   bool
}

// extend tries the current set, and then each way of adding to it from rest.
func (b *bruteSearch) extend(rest []Item) {
	b.tried++
	if b.tried%1024 == 0 && b.ctx.Err() != nil {
		b.stopped = true
	}
	if better := b.goal.Prefers(b.now.Score, b.bestScore); better || b.now.Score == b.bestScore {
		if labels := slices.Sorted(slices.Values(b.taken)); better || slices.Compare(labels, b.best) < 0 {
			b.best, b.bestScore = labels, b.now.Score
		}
	}
	for i, v := range rest {
		if b.stopped || !b.now.affordable(v, b.goal) {
			return
		}
		if !b.now.assignable(v) {
			continue
		}
		b.now.Flip(v)
		b.taken = append(b.taken, b.now.in.Labels[v])
		b.extend(rest[i+1:])
		b.taken = b.taken[:len(b.taken)-1]
		b.now.Flip(v)
	}
}

func (in *Instance) byCost() []Item {
	items := make([]Item, in.Len())
	for v := range items {
		items[v] = Item(v)
	}
	slices.SortStableFunc(items, func(a, b Item) int { return int(in.Cost[a] - in.Cost[b]) })
	return items
}

// CountSets returns the number of sets of items within a budget, or a number above most as soon
// as it is known that there are more than that.
func CountSets(in *Instance, budget, most int64) int64 {
	ways := map[int64]int64{0: 1} // by spend
	total := int64(1)
	for _, v := range in.byCost() {
		grown := make(map[int64]int64)
		for spend, n := range ways {
			spend += int64(in.Cost[v])
			if spend <= budget {
				grown[spend] = n
			}
		}
		for spend, n := range grown {
			ways[spend] += n
			total += n
		}
		if total > most {
			break
		}
	}
	return total
}
