package study

import (
	"slices"

	"ssmpq/study/lmm"
)

// A Difference is one arm's change from baseline, less the reference arm's.
type Difference struct {
	lmm.Effect
	Arm  string
	Time string // "" for the plain average over the times after baseline
}

// Differences reads a model with the terms time * arm, where both variables are categorical. times
// are the baseline and then the later levels to compare with it. For each arm but the reference,
// the result has each later time and then their average. It is nil if any is not estimable.
func Differences(m *lmm.Model, time, arm string, times []string) []Difference {
	if len(times) < 2 || len(m.Levels[time]) < 2 || len(m.Levels[arm]) < 2 {
		return nil
	}
	var differences []Difference
	for _, name := range m.Levels[arm][1:] {
		add := func(label string, later ...string) bool {
			weights := map[string]float64{}
			for _, level := range later {
				weights[interaction(m, time, level, arm, name)] = 1 / float64(len(later))
			}
			weights[interaction(m, time, times[0], arm, name)] = -1
			delete(weights, interaction(m, time, m.Levels[time][0], arm, name)) // the reference level has no coefficient
			effect, estimable := m.Contrast(weights)
			differences = append(differences, Difference{effect, name, label})
			return estimable
		}
		for _, level := range times[1:] {
			if !add(level, level) {
				return nil
			}
		}
		if !add("", times[1:]...) {
			return nil
		}
	}
	return differences
}

// interaction names a coefficient, whose two parts come in the order in which the formula has them.
func interaction(m *lmm.Model, time, when, arm, who string) string {
	first, second := lmm.Quote(time)+when, lmm.Quote(arm)+who
	if slices.ContainsFunc(m.Effects, func(e lmm.Effect) bool { return e.Term == second+":"+first }) {
		return second + ":" + first
	}
	return first + ":" + second
}
