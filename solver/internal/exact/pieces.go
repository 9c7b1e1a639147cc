package exact

import "ssmpq/solver/internal/cover"

// Below leastStepsPerEdge, a bound by pieces would cost many times its allowance.
const leastStepsPerEdge = 2048

// boundByPieces lowers the bound of a wide part by Lagrangian decomposition. It cuts the part into
// pieces that can be solved exactly, and adjusts the multipliers of the edges that cross between them
// by subgradient steps. It sees the cliques and odd cycles that the linear programme misses, and on real
// networks leaves about a tenth of that bound's gap.
func (s *search) boundByPieces(part *widePart, steps int64) int64 {
	perEdge, end := steps/int64(len(part.in.Edges)), s.steps+steps
	if part.gap(s.price) == 0 || perEdge < leastStepsPerEdge {
		return part.bound
	}
	r := part.in.Relax(s.price)
	for i := int64(0); i < min(1024, perEdge/32) && !s.cancelled; i++ {
		r.Improve()
		s.spend(8 * (len(part.in.Edges) + part.in.Len()))
	}
	found, lowest := s.price.Profit(part.best.Score), r.UpperBound()
	split := r.Decompose(s.divide(part.in, perEdge/32))

	scaled := s.newSearch(cover.Price{Gain: s.price.Gain * split.Scale, Spend: s.price.Spend}, onlyBest, steps)
	scaled.maxCells = s.maxCells
	for stepSize := 1.0; lowest > found && stepSize > 0.02 && !s.cancelled; {
		pieces, kept := split.Pieces()
		s.spend(256 * len(part.in.Edges))
		fronts, most := scaled.explore(pieces, nil, noProfit)
		if bound := (most + kept*s.price.Spend) / split.Scale; bound < lowest {
			lowest = bound
		} else {
			stepSize *= 0.8
		}
		if fronts == nil || s.steps >= end {
			break
		}
		gap := float64(lowest-found) * float64(split.Scale) / float64(s.price.Spend)
		split.Adjust(scaled.all(fronts)[0].picks.list(), stepSize*gap)
	}
	return min(part.bound, lowest)
}
