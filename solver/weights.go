package solver

import (
	"math"
	"slices"

	"ssmpq/solver/internal/cover"
)

// weighing turns weights into whole numbers, so that a search can be exact and a sum does not depend
// on the order of its terms. It has two scales. The search counts in steps, and rounds each weight up
// to a whole number of them. Totals are kept in grains, which are fine enough to lose nothing that
// matters. Where no rounding is needed, a grain is a step.
//
// The zero value weighs every Δ-SG as one step.
type weighing struct {
	grains    []int64 // by Δ-SG
	grainBits int     // a step is 1<<grainBits grains
	heaviest  float64
	steps     int64 // in the heaviest weight
}

// roundedGrainBits keeps the grains of cover.MostTotalWeight steps within 64 bits.
const roundedGrainBits = 24

// floorHeadroom is the factor by which steps are fewer under a floor, whose price is added to each weight.
const floorHeadroom = 32

func newWeighing(c *Census, weights []float64, o Options) weighing {
	if len(weights) == 0 {
		return weighing{heaviest: 1, steps: 1}
	}
	w := weighing{grains: make([]int64, len(weights)), heaviest: slices.Max(weights), steps: 1}
	if w.heaviest == 0 {
		return w
	}
	reach := int64(cover.MostReach)
	if o.Floor != 0 {
		reach /= floorHeadroom
	}
	most := min(cover.MostEdgeWeight, max(1, reach/int64(slices.Max(c.Count))), cover.MostTotalWeight/int64(len(weights)))
	round := math.Round
	w.steps = commonDenominator(weights, w.heaviest, most)
	if w.steps > most {
		w.steps, w.grainBits, round = most, roundedGrainBits, math.Ceil
	}
	for i, weight := range weights {
		if weight > 0 {
			w.grains[i] = max(1, int64(round(weight/w.heaviest*float64(w.steps<<w.grainBits))))
		}
	}
	return w
}

// commonDenominator returns the fewest steps into which the heaviest weight can be cut so that every
// weight is a whole number of them, or some number above most.
func commonDenominator(weights []float64, heaviest float64, most int64) int64 {
	common := int64(1)
	for _, weight := range weights {
		if isWhole(weight / heaviest * float64(common)) {
			continue
		}
		own := denominator(weight/heaviest, most)
		common *= own / gcd(common, own)
		if common > most {
			break
		}
	}
	return common
}

// denominator returns that of a fraction from 0 to 1, or most+1 if it is larger than most. It tries
// those of the continued fraction's convergents.
func denominator(fraction float64, most int64) int64 {
	previous, current := 0.0, 1.0
	for rest := fraction; !isWhole(fraction * current); {
		term := math.Floor(1 / rest)
		rest = 1/rest - term
		previous, current = current, float64(term*current)+previous
		if current > float64(most) {
			return most + 1
		}
	}
	return int64(current)
}

// isWhole forgives the error of a few floating-point operations, such as 0.1 + 0.2.
func isWhole(x float64) bool { return math.Abs(float64(x)-math.Round(x)) <= x/(1<<46) }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// grainsOf returns the weight of the Δ-SG at one position in the census.
func (w weighing) grainsOf(subgroup int) int64 {
	if w.grains == nil {
		return 1
	}
	return w.grains[subgroup]
}

// stepsOf returns the weight of a Δ-SG as the search sees it.
func (w weighing) stepsOf(subgroup int) int32 { return int32(w.roundUp(w.grainsOf(subgroup))) }

// roundUp turns grains into steps.
func (w weighing) roundUp(grains int64) int64 { return (grains + 1<<w.grainBits - 1) >> w.grainBits }

// value turns grains back into the problem's own weights.
func (w weighing) value(grains int64) float64 {
	return float64(grains) * w.heaviest / float64(w.steps<<w.grainBits)
}

// precision returns the weight of a step if weights were rounded, and otherwise 0.
func (w weighing) precision() float64 {
	if w.grainBits == 0 {
		return 0
	}
	return w.heaviest / float64(w.steps)
}

// tally measures a set of Δ-SGs.
type tally struct {
	count         int
	steps, grains int64
}

// unweighted is the tally of so many Δ-SGs that each weigh one step.
func unweighted(count int) tally { return tally{count, int64(count), int64(count)} }

// total measures all the Δ-SGs of a census.
func (w weighing) total(subgroups int) (all tally) {
	if w.grains == nil {
		return unweighted(subgroups)
	}
	for i := range subgroups {
		all.add(w, i)
	}
	return all
}

func (t *tally) add(w weighing, subgroup int) {
	t.count++
	t.steps += int64(w.stepsOf(subgroup))
	t.grains += w.grainsOf(subgroup)
}
