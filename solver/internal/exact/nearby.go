package exact

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"ssmpq/solver/internal/cover"
)

// nearby stands in for explore where that is too hard, as a large-neighbourhood search. It fixes the
// items about which a good choice is surest, frees as many of the others as can be solved directly, and
// returns their fronts. Choices may be missing, so nothing is proven by it.
func (s *search) nearby(in *cover.Instance, good point) []front {
	now := in.Select(good.picks.list())
	random := rand.NewPCG(uint64(s.steps), 0)
	sureness, items := make([]float64, in.Len()), make([]cover.Item, in.Len())
	for v := range items {
		worth := s.price.Worth(now.Margin[v], in.Cost[v])
		sureness[v] = float64(max(worth, -worth)+s.price.Gain) * (1 + exponential(random.Uint64()))
		items[v] = cover.Item(v)
	}
	slices.SortStableFunc(items, func(a, b cover.Item) int { return cmp.Compare(sureness[a], sureness[b]) })
	fates := make([]cover.Fate, in.Len())
	for free := in.Len() / 2; free > 0 && !s.cancelled; free = free * 2 / 3 {
		for _, v := range items[free:] {
			fates[v] = cover.Out
			if now.Chosen[v] {
				fates[v] = cover.In
			}
		}
		if fronts := s.directly(in, fates); fronts != nil {
			return fronts
		}
	}
	return []front{{good.plus(point{picks: leaving(now.PlacesMissed())})}}
}

// directly is explore without branching. It returns nil if any part is too wide for that.
func (s *search) directly(in *cover.Instance, given []cover.Fate) []front {
	forced, parts := s.reduce(in, given)
	fronts := []front{{forced}}
	for i := range parts {
		f := s.direct(&parts[i])
		if f == nil {
			return nil
		}
		fronts = append(fronts, f)
	}
	return fronts
}
