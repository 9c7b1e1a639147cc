package exact

import "ssmpq/solver/internal/cover"

// Below leastStepsPerEdge, a bound by pieces would cost many times its allowance.
const leastStepsPerEdge = 2048

// boundByPieces lowers the bound of a widePart, by cutting it into pieces that can be solved and
// adjusting the multipliers between them. It sees the cliques and odd cycles that the linear programme
// misses, and on real networks leaves about a tenth of that bound's gap.
func (s *search) boundByPieces(k *widePart, steps int64) int64 {
	perEdge, end := steps/int64(len(k.in.Edges)), s.steps+steps
	if k.gap(s.price) == 0 || perEdge < leastStepsPerEdge {
		return k.bound
	}
	r := k.in.Relax(s.price)
	for i := int64(0); i < min(1024, perEdge/32) && !s.cancelled; i++ {
		r.Improve()
		s.spend(8 * (len(k.in.Edges) + k.in.Len()))
	}
	found, lowest, cut := s.price.Profit(k.best.Score), r.UpperBound(), r.Decompose(s.divide(k.in, perEdge/32))

	scaled := s.newSearch(cover.Price{Gain: s.price.Gain * cut.Scale, Spend: s.price.Spend}, onlyBest, steps)
	scaled.maxCells = s.maxCells
	for boldness := 1.0; lowest > found && boldness > 0.02 && !s.cancelled; {
		pieces, kept := cut.Pieces()
		s.spend(256 * len(k.in.Edges))
		fronts, most := scaled.explore(pieces, nil, noProfit)
		if bound := (most + kept*s.price.Spend) / cut.Scale; bound < lowest {
			lowest = bound
		} else {
			boldness *= 0.8
		}
		if fronts == nil || s.steps >= end {
			break
		}
		gap := float64(lowest-found) * float64(cut.Scale) / float64(s.price.Spend)
		cut.Adjust(scaled.all(fronts)[0].picks.list(), boldness*gap)
	}
	return min(k.bound, lowest)
}
