package exact

import (
	"math"
	"slices"

	"ssmpq/solver/internal/cover"
)

// picks is a set of items, as a tree whose branches are shared between sets. Nil is empty.
type picks struct {
	labels      []cover.Label
	left, right *picks
	noted       *noted // see constraints.usageOf
}

func union(a, b *picks) *picks {
	if a == nil {
		return b
	}
	if b == nil {
		return a
	}
	return &picks{left: a, right: b}
}

func (p *picks) list() []cover.Label {
	var labels []cover.Label
	for stack := []*picks{p}; len(stack) > 0; {
		p, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if p != nil {
			labels, stack = append(labels, p.labels...), append(stack, p.left, p.right)
		}
	}
	return labels
}

// point is a choice of items and its score.
type point struct {
	cover.Score
	picks *picks
}

// pointBytes is the memory of a point with a new node of picks.
const pointBytes = 72

func (p point) plus(q point) point { return point{p.Plus(q.Score), union(p.picks, q.picks)} }

func pointOf(s *cover.Selection) point { return point{s.Score, &picks{labels: s.Labels()}} }

// front is a list of choices none of which is as good as another in every way. Under a budget alone,
// each point spends more than the one before, and gains more.
type front []point

// onlyBest is the slack that asks for one most profitable point and no other.
const onlyBest = -1

// noProfit is below every profit, with room to add others to it.
const noProfit = math.MinInt64 / 4

// best returns the cheapest of the most profitable points of a front that is not empty.
func (f front) best(p cover.Price) point {
	best := f[0]
	for _, q := range f[1:] {
		if p.Profit(q.Score) > p.Profit(best.Score) {
			best = q
		}
	}
	return best
}

// profit returns that of the most profitable point, or noProfit if there is none.
func (f front) profit(p cover.Price) int64 {
	if len(f) == 0 {
		return noProfit
	}
	return p.Profit(f.best(p).Score)
}

// within returns the points whose profit is at most slack below the best.
func (f front) within(p cover.Price, slack int64) front {
	if len(f) < 2 {
		return f
	}
	if slack == onlyBest {
		return front{f.best(p)}
	}
	floor := f.profit(p) - slack
	return slices.DeleteFunc(slices.Clone(f), func(q point) bool { return p.Profit(q.Score) < floor })
}

type scored interface{ score() cover.Score }

func (p point) score() cover.Score { return p.Score }

// mergeInto appends to an empty list the Pareto points of two Pareto lists. Of equals, a's stays.
func mergeInto[T scored](merged, a, b []T) []T {
	for gain := int64(math.MinInt64); len(a)+len(b) > 0; {
		from := &a
		if len(a) == 0 || len(b) > 0 && ahead(b[0].score(), a[0].score()) {
			from = &b
		}
		if next := (*from)[0]; next.score().Gain > gain {
			merged, gain = append(merged, next), next.score().Gain
		}
		*from = (*from)[1:]
	}
	return merged
}

func ahead(a, b cover.Score) bool { return a.Spend < b.Spend || a.Spend == b.Spend && a.Gain > b.Gain }

// either returns the front of choices that come from a or from b.
func (s *search) either(a, b front, slack int64) front {
	if s.constraints != nil {
		return s.undominated(slices.Concat(a, b).within(s.price, slack))
	}
	return front(mergeInto(make(front, 0, len(a)+len(b)), a, b)).within(s.price, slack)
}

// pairing is the sum of two points, before it is known to deserve picks of its own.
type pairing struct {
	cover.Score
	left, right *picks
}

func (p pairing) score() cover.Score { return p.Score }

// both returns the front of choices made of one point from a and one from b.
func (s *search) both(a, b front, slack int64) front {
	if len(a) < len(b) {
		a, b = b, a
	}
	floor := a.profit(s.price) + b.profit(s.price) - max(slack, 0)
	if s.constraints != nil {
		return s.bothByUsage(a, b, floor)
	}
	sums, shifted, spare := s.scratch[0][:0], s.scratch[1], s.scratch[2]
	for i, q := range b {
		if i > 0 && s.giveUp() {
			break
		}
		shifted = shifted[:0]
		for _, p := range a {
			if sum := p.Plus(q.Score); s.price.Profit(sum) >= floor {
				shifted = append(shifted, pairing{sum, p.picks, q.picks})
			}
		}
		sums, spare = mergeInto(spare[:0], sums, shifted), sums
		s.spend(16 + 8*len(a) + 8*len(sums))
	}
	s.scratch = [3][]pairing{sums, shifted, spare}
	joined := make(front, len(sums))
	for i, sum := range sums {
		joined[i] = point{sum.Score, union(sum.left, sum.right)}
	}
	s.spend(32 * len(joined))
	return joined
}

// all returns the front of choices made of one point from each front.
func (s *search) all(fronts []front) front {
	if len(fronts) == 1 {
		return fronts[0]
	}
	half := len(fronts) / 2
	return s.both(s.all(fronts[:half]), s.all(fronts[half:]), s.slack)
}
