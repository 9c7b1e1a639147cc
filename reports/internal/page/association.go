package page

import (
	"fmt"
	"math"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

const notAnEffect = " This is an association, not an effect."

// subgroupsOfCases is the paper's Figure 1a.
func (s score) subgroupsOfCases() []figure {
	type side struct {
		isCase    bool
		people    int
		subgroups float64
	}
	if !s.reader.Has("sg_ratio") {
		return nil
	}
	sides := stored.All(s.reader, "sg_ratio", s.about(), func(d *side) []any { return []any{&d.isCase, &d.people, &d.subgroups} })
	if len(sides) == 0 {
		return nil
	}
	f := figure{
		Title:   "Δ-SGs of cases and of others",
		Caption: "The mean number of Δ-SGs that a person is in, before the plan." + notAnEffect + " (After Hsu et al., Figure 1a.)",
		Table:   newTable(1, s.Name, "People", "Δ-SGs a person"),
	}
	if slices.ContainsFunc(sides, func(d side) bool { return d.people < disclosure.Fewest }) || len(sides) == 1 && sides[0].isCase {
		return []figure{f.withheld()}
	}
	bars := chart.Bars{XLabel: s.Name + " when the network was surveyed", YLabel: "Δ-SGs a person", Series: []string{""}, Decimals: 2}
	for _, d := range sides {
		name := "under " + exactly(*s.Cutoff)
		if d.isCase {
			name = exactly(*s.Cutoff) + " or more"
		}
		people := wording.Number(d.people)
		if s.hidesCases() {
			people = dagger // or one arm's hidden cases would be the total less the others'
		}
		f.Table.add(name, people, decimal(d.subgroups, 2))
		bars.Add(chart.Group{Name: name}, d.subgroups)
	}
	return f.withBars(bars)
}

// mostSteps is how many pairs of waves a chart has room for.
const mostSteps = 4

// A shift is the people whose Δ-SGs went one way between two waves.
type shift struct {
	from, to                int
	direction               string
	people                  int
	change                  float64
	casesBefore, casesAfter int
}

var directions = []string{"fell", "held", "rose"}

// changeWithSubgroups is the paper's Figure 1b.
func (s score) changeWithSubgroups() []figure {
	if !s.reader.Has("sg_change") {
		return nil
	}
	shifts := stored.All(s.reader, "sg_change", s.about(), func(d *shift) []any {
		return []any{&d.from, &d.to, &d.direction, &d.people, &d.change, &d.casesBefore, &d.casesAfter}
	})
	if len(shifts) == 0 {
		return nil
	}
	f := figure{
		Title:   "Scores when Δ-SGs fell, held or rose",
		Caption: "The mean change in " + s.Name + " between waves of the network, by what became of a person's Δ-SGs." + notAnEffect + " (After Hsu et al., Figure 1b.)",
		Table:   newTable(2, s.Time, "Δ-SGs", "People", "Mean change", "Cases before", "Cases after"),
	}
	steps := slices.CompactFunc(slices.Clone(shifts), func(a, b shift) bool { return a.from == b.from })
	if len(steps) > mostSteps {
		f.Caption += fmt.Sprintf(" It shows the first %d of %d steps.", mostSteps, len(steps))
	}
	bars := chart.Bars{XLabel: "The person's number of Δ-SGs", YLabel: "Mean change in " + s.Name, Decimals: 1}
	values := make([][]float64, len(directions))
	for _, step := range steps[:min(mostSteps, len(steps))] {
		span := s.times[step.from-1].name + " to " + s.times[step.to-1].name
		bars.Series = append(bars.Series, s.Time+" "+span)
		parts, sizes := make([]shift, len(directions)), make([]int, len(directions))
		for _, d := range shifts {
			if i := slices.Index(directions, d.direction); d.from == step.from {
				parts[i], sizes[i] = d, d.people
			}
		}
		// The cases of all three add up to those of the arms, so they are shown together or not at all.
		casesTell := s.hidesCases() || slices.ContainsFunc(parts, func(d shift) bool {
			return d.people > 0 && (disclosure.CasesTell(d.casesBefore, d.people) || disclosure.CasesTell(d.casesAfter, d.people))
		})
		for i, hidden := range disclosure.Parts(sizes) {
			d := parts[i]
			if hidden || d.people == 0 {
				d.change = math.NaN()
				f.Table.add(span, directions[i], dagger, dagger, dagger, dagger)
			} else {
				f.Table.add(span, directions[i], wording.Number(d.people), decimal(d.change, 2),
					s.shareOfCases(d.casesBefore, d.people, casesTell), s.shareOfCases(d.casesAfter, d.people, casesTell))
			}
			values[i] = append(values[i], d.change)
		}
	}
	for i, direction := range directions {
		bars.Add(chart.Group{Name: direction}, values[i]...)
	}
	return f.withBars(bars)
}

func (s score) shareOfCases(cases, people int, hidden bool) string {
	switch {
	case s.Cutoff == nil:
		return "–"
	case hidden:
		return dagger
	}
	return wording.Percent(cases, people)
}
