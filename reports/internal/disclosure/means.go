package disclosure

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// The unknowns of one kind of people are four sums of scores: those of the people who answered at just one time, and
// those of the others at each time. A measure weighs them.
type measure [4]float64

var (
	onlyBefore, bothBefore = measure{1, 0, 0, 0}, measure{0, 1, 0, 0}
	bothAfter, onlyAfter   = measure{0, 0, 1, 0}, measure{0, 0, 0, 1}
	allAt                  = [2]measure{{1, 1, 0, 0}, {0, 0, 1, 1}}
	change                 = measure{0, -1, 1, 0}
)

// of gives what a person adds to the measure, and the places of the unknowns that they are in.
func (m measure) of(p Person) (value float64, places []int) {
	place := [2]int{1, 2}
	if math.IsNaN(p.Scores[After]) {
		place[Before] = 0
	}
	if math.IsNaN(p.Scores[Before]) {
		place[After] = 3
	}
	for time, score := range p.Scores {
		if weight := m[place[time]]; weight != 0 && !math.IsNaN(score) {
			value, places = value+weight*score, append(places, place[time])
		}
	}
	return value, places
}

// mean sums up a group, and gives its total as a sum. An unknown that nobody is in has no weight, since it is known to be 0.
func (a arm) mean(group selection, m measure) (Mean, sum) {
	var values []float64
	figure := make(sum, len(m)*len(a.kinds))
	for kind, people := range a.kinds {
		if !group[kind] {
			continue
		}
		for _, p := range people {
			value, places := m.of(p)
			for _, place := range places {
				figure[len(m)*kind+place] = m[place]
			}
			if places != nil {
				values = append(values, value)
			}
		}
	}
	mean, sd := stat.MeanStdDev(values, nil)
	return Mean{People: len(values), Mean: mean, SD: sd}, figure
}

func (a arm) decideMeans(r *Release) {
	audit := newAudit(len(measure{}) * len(a.kinds))
	for _, group := range a.knownGroups() {
		for _, m := range []measure{onlyBefore, bothBefore, bothAfter, onlyAfter, allAt[Before], allAt[After], change} {
			if mean, figure := a.mean(group, m); TooFew(mean.People) {
				audit.protect(figure)
			}
		}
	}
	decide := func(g Group, m measure) Mean {
		mean, figure := a.mean(a.members(g), m)
		mean.Shown = mean.People >= tooManyToSubtract || mean.People >= Fewest && audit.show(figure)
		return mean
	}
	whole := Group{Arm: a.number}
	for time, m := range allAt {
		r.Means[time][whole] = decide(whole, m)
	}
	for _, g := range a.shownGroups(r.Parts) {
		r.Changes[g] = decide(g, change)
	}
}
