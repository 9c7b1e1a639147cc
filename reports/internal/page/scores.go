package page

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ssmpq/internal/schema"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

// A score is one questionnaire of a survey.
type score struct {
	survey
	instrument
	answered      []moment // the times at which anyone has this score
	before, after moment
	bands         []string
	cells         []cell
	*disclosure.Release
}

// A cell sums up an arm's scores at one time.
type cell struct {
	Time, Arm, People int
	Mean, SD          float64
}

func (s survey) score(i instrument) score {
	sc := score{survey: s, instrument: i}
	sc.cells = stored.Rows[cell](s.reader, "cells", sc.about())
	present := map[int]bool{}
	for _, c := range sc.cells {
		present[c.Time] = true
	}
	sc.answered = slices.DeleteFunc(slices.Clone(s.times), func(m moment) bool { return !present[m.order] })
	if len(sc.answered) > 0 {
		sc.before = sc.answered[max(0, slices.IndexFunc(sc.answered, func(m moment) bool { return m.baseline }))]
		sc.after = sc.answered[len(sc.answered)-1]
	}
	scale := disclosure.Scale{Cutoff: i.Cutoff}
	for _, band := range stored.Load[struct {
		Outcome, Band  string
		AtLeast, Below *float64
	}](s.reader, schema.Bands) {
		if band.Outcome == i.Name {
			sc.bands = append(sc.bands, band.Band)
			scale.Bands = append(scale.Bands, disclosure.Band{
				AtLeast: *cmp.Or(band.AtLeast, new(math.Inf(-1))), Below: *cmp.Or(band.Below, new(math.Inf(1))),
			})
		}
	}
	sc.Release = disclosure.Decide(sc.people(), scale, len(s.By))
	return sc
}

// people are those in the arms that the page shows.
func (s score) people() (people []disclosure.Person) {
	for _, row := range stored.Rows[struct {
		Arm           int
		Part0, Part1  string
		Before, After float64
	}](s.reader, "scored", s.about()) {
		if slices.ContainsFunc(s.arms, func(a arm) bool { return a.Order == row.Arm }) {
			parts := []string{cmp.Or(row.Part0, disclosure.NotGiven), cmp.Or(row.Part1, disclosure.NotGiven)}
			people = append(people, disclosure.Person{Arm: row.Arm, Parts: parts[:len(s.By)], Scores: [2]float64{row.Before, row.After}})
		}
	}
	return people
}

func (s score) meanAt(m moment, a arm) disclosure.Mean {
	if end := slices.IndexFunc(s.ends(), func(end moment) bool { return end.order == m.order }); end >= 0 {
		return s.Means[end][disclosure.Group{Arm: a.Order}]
	}
	for _, c := range s.cells {
		if c.Time == m.order && c.Arm == a.Order {
			return disclosure.Mean{People: c.People, Mean: c.Mean, SD: c.SD, Shown: c.People >= disclosure.Fewest}
		}
	}
	return disclosure.Mean{}
}

// margin is half the width of a mean's 95% interval.
func margin(m disclosure.Mean) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: float64(m.People - 1)}.Quantile(0.975) * m.SD / math.Sqrt(float64(m.People))
}

// outcome draws the score's figures.
func (s score) outcome() outcome {
	o := outcome{Name: s.Name}
	if len(s.answered) == 0 {
		o.Lead = []figure{{Title: "Mean " + s.Name, Caption: "No one has this score."}}
		return o
	}
	o.Lead = []figure{s.trajectories()}
	o.Figures = slices.Concat(s.prevalence(byArmAlone), s.severity())
	for by := range s.By {
		o.Figures = slices.Concat(o.Figures, s.prevalence(by), s.change(by))
	}
	if len(s.By) == 0 {
		o.Figures = append(o.Figures, s.change(byArmAlone)...)
	}
	o.Figures = slices.Concat(o.Figures, s.subgroupsOfCases(), s.changeWithSubgroups())
	return o
}

// about is what the queries on one score are given.
type about struct {
	*stored.Study
	Outcome       string
	Before, After int
	SmallArms     []int // and 0, for those with no arm, if others have one
}

func (s score) about() about {
	var leftOut []int
	if s.anyUnallocated {
		leftOut = append(leftOut, 0)
	}
	for _, a := range s.arms {
		if a.People < disclosure.Fewest {
			leftOut = append(leftOut, a.Order)
		}
	}
	return about{s.Study, s.Name, s.before.order, s.after.order, leftOut}
}

// ends are the baseline and the last time, or the one time that there is.
func (s score) ends() []moment {
	if s.before.order == s.after.order {
		return []moment{s.before}
	}
	return []moment{s.before, s.after}
}

func (s survey) timeName(m moment) string { return s.Time + " " + m.name }
