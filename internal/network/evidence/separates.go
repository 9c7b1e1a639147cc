package evidence

import (
	"math"
	"math/rand/v2"
	"slices"
)

// separation is positive for a column that parts the rows into networks of their own, as a class or a wave
// does, and larger the better it does so. What describes a tie cannot: each pair has one row, and so one value.
func (s *edgeSample) separation(c Column) float64 {
	const leastRowsEach, leastRecurrence, plentyOfRepeats = 5, 0.3, 0.2
	levels := len(c.levels(len(s.rows)))
	if levels < 2 || levels*leastRowsEach > len(s.rows) || s.recurrence(c) < leastRecurrence {
		return 0
	}
	values := make([]string, len(s.rows))
	for i, row := range s.rows {
		values[i] = c.Keys[row]
	}
	repeats, repeatsWithin := len(s.ties)-len(s.named), len(s.ties)-len(s.within(values).named)
	inBlocks := len(slices.Compact(slices.Clone(values))) == levels
	if repeatsWithin*5 > repeats || repeats == 0 && !inBlocks {
		return 0
	}
	cohesion := s.cohesion(values)
	switch {
	case repeats > 0 && (inBlocks || share(repeats, len(s.ties)) >= plentyOfRepeats):
	case repeats > 0 && cohesion >= 2:
	case repeats == 0 && cohesion >= 2.5 && s.recurrence(c) >= 0.7: // two small classes need have no pair in common
	default:
		return 0
	}
	return 1 + max(cohesion, 0)
}

// within is the graph in which each value has people of its own.
func (s *edgeSample) within(values []string) *graph {
	g := newGraph()
	for i, row := range s.rows {
		from, to := s.seat(row, s.From.Keys[row]), s.seat(row, s.To.Keys[row])
		from.wave += "\x00" + values[i]
		to.wave = from.wave
		g.add(from, to)
	}
	return g
}

// cohesion is how far the support that nominations find under their own value exceeds what they find
// when the values are shuffled, in rough standard errors.
func (s *edgeSample) cohesion(values []string) float64 {
	const shuffles = 4
	total := func(values []string) (sum float64) {
		g := s.within(values)
		for t := range g.named {
			sum += g.support(t)
		}
		return math.Round(sum) // in whichever order the map gave the terms
	}
	random, shuffled := rand.New(rand.NewPCG(1, 1)), slices.Clone(values)
	chance := 0.0
	for range shuffles {
		random.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		chance += total(shuffled) / shuffles
	}
	return (total(values) - chance) / math.Sqrt(2*chance+1)
}
