package disclosure

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// A tally is an arm's people at one time, by kind and by step of the scale. The cut-off and the bands' ends part the steps.
type tally struct {
	edges  []float64 // step i runs from edges[i] to just under edges[i+1]
	people [][]int
}

func (a arm) tally(scale Scale, time int) tally {
	edges := []float64{math.Inf(-1), math.Inf(1)}
	if scale.Cutoff != nil {
		edges = append(edges, *scale.Cutoff)
	}
	for _, band := range scale.Bands {
		edges = append(edges, band.AtLeast, band.Below)
	}
	slices.Sort(edges)
	t := tally{edges: slices.Compact(edges)}
	for _, people := range a.kinds {
		steps := make([]int, len(t.edges)-1)
		for _, p := range people {
			if score := p.Scores[time]; !math.IsNaN(score) {
				steps[sort.Search(len(steps)-1, func(i int) bool { return t.edges[i+1] > score })]++
			}
		}
		t.people = append(t.people, steps)
	}
	return t
}

var anyScore = Band{math.Inf(-1), math.Inf(1)}

// count gives the people of a group whose scores lie in a band, and the same as a sum.
func (t tally) count(group selection, band Band) (c Count, figure sum) {
	for kind, steps := range t.people {
		for step, people := range steps {
			weight := 0
			if group[kind] && t.edges[step] >= band.AtLeast && t.edges[step] < band.Below {
				weight = 1
			}
			if group[kind] {
				c.Of += people
			}
			c.People, figure = c.People+weight*people, append(figure, float64(weight))
		}
	}
	return c, figure
}

// audit starts from a reader who knows who is in which group. It protects every run of steps that tells of a few people,
// or that shows a whole group to be cases.
func (t tally) audit(a arm, scale Scale) *audit {
	audit := newAudit(len(a.kinds) * (len(t.edges) - 1))
	for one := range a.kinds {
		_, size := t.count(a.selectWhere(func(kind int, _ Person) bool { return kind == one }), anyScore)
		audit.show(size)
	}
	for _, group := range a.knownGroups() {
		for i, low := range t.edges {
			for _, high := range t.edges[i+1:] {
				c, figure := t.count(group, Band{low, high})
				allAreCases := c.Of > 0 && c.People == c.Of && scale.Cutoff != nil && low >= *scale.Cutoff
				if (Band{low, high}) != anyScore && (TooFew(c.Of) || TooFew(c.People) || TooFew(c.Of-c.People) || allAreCases) {
					audit.protect(figure)
				}
			}
		}
	}
	return audit
}

func (a arm) decideCounts(r *Release, scale Scale, time int) {
	t := a.tally(scale, time)
	audit := t.audit(a, scale)
	decide := func(g Group, band Band) Count {
		c, figure := t.count(a.members(g), band)
		c.Shown = c.Of >= Fewest && audit.show(figure)
		return c
	}
	cases := anyScore
	if scale.Cutoff != nil {
		cases.AtLeast = *scale.Cutoff
	}
	for _, g := range a.shownGroups(r.Parts) {
		r.Cases[time][g] = decide(g, cases)
	}
	whole, bands := Group{Arm: a.number}, make([]Count, len(scale.Bands))
	order := make([]int, len(bands))
	for i, band := range scale.Bands {
		order[i] = i
		bands[i], _ = t.count(a.members(whole), band)
	}
	// An empty band goes first: hiding it would guard nothing, if the reader can guess that it is empty.
	rank := func(i int) int { return cmp.Or(bands[i].People, math.MaxInt) }
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(rank(j), rank(i)) })
	for _, i := range order {
		bands[i] = decide(whole, scale.Bands[i])
	}
	r.Bands[time][whole] = bands
}
