package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// Steps of the relaxation in all, and between looks at its bound.
const nodeSteps, stepsPerLook = 32, 8

// upperBound returns a profit that no choice exceeds: the lower of a counting bound and that of the
// linear programme. It stops lowering it once it is at most enough.
func (s *search) upperBound(in *cover.Instance, enough int64) int64 {
	bound := countingBound(in, s.price)
	r := in.Relax(s.price)
	s.spend(24 * len(in.Edges))
	for steps := nodeSteps; steps > 0 && bound > enough && !s.cancelled; steps -= stepsPerLook {
		for range stepsPerLook {
			r.Improve()
		}
		bound = min(bound, r.UpperBound())
		s.spend(8 * (stepsPerLook + 1) * (len(in.Edges) + in.Len()))
	}
	return bound
}

// countingBound bounds profit by how many edges k of n items can touch at all: the first is in at most
// n−1 pairs and (n−1)(n−2)/2 triples, the second in n−2 more pairs, and so on. It is exact for a clique,
// where the linear programme is at its weakest.
func countingBound(in *cover.Instance, p cover.Price) int64 {
	var total, heaviest [4]int64 // by the size of the edge
	for i := range in.Edges {
		size, weight := len(in.Edges[i].Items()), int64(in.Edges[i].Weight)
		total[size], heaviest[size] = total[size]+weight, max(heaviest[size], weight)
	}
	alone := make([]int64, in.Len())
	for v := range alone {
		alone[v] = p.Worth(in.Alone(cover.Item(v)), in.Cost[v])
	}
	slices.Sort(alone)
	var bound, own, pairs, triples int64
	for rest := int64(in.Len()) - 1; rest >= 0; rest-- {
		own += alone[rest]
		pairs = min(total[2], pairs+heaviest[2]*rest)
		triples = min(total[3], triples+heaviest[3]*min(total[3], rest*(rest-1)/2))
		bound = max(bound, own+p.Profit(cover.Score{Gain: pairs + triples}))
	}
	return bound
}
