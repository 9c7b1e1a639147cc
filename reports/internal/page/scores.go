package page

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ssmpq/reports/internal/stored"
)

// A cell sums up the scores of some people at one time.
type cell struct {
	time, arm     int
	split         string
	people, cases int
	mean, sd      float64
	hidden        bool
}

// margin is half the width of the mean's 95% interval.
func (c cell) margin() float64 {
	return distuv.StudentsT{Sigma: 1, Nu: float64(c.people - 1)}.Quantile(0.975) * c.sd / math.Sqrt(float64(c.people))
}

type cells []cell

// at returns a hidden cell where no one answered.
func (cs cells) at(time, arm int, split string) cell {
	if i := slices.IndexFunc(cs, func(c cell) bool { return c.time == time && c.arm == arm && c.split == split }); i >= 0 {
		return cs[i]
	}
	return cell{hidden: true}
}

// A score is one questionnaire of a survey.
type score struct {
	survey
	instrument
	answered      []moment // the times at which anyone has this score
	before, after moment
	whole         cells // by time and arm
}

func (s survey) score(i instrument) score {
	sc := score{survey: s, instrument: i}
	sc.whole = sc.cells("cells", "")
	present := map[int]bool{}
	for _, c := range sc.whole {
		present[c.time] = true
	}
	sc.answered = slices.DeleteFunc(slices.Clone(s.times), func(m moment) bool { return !present[m.order] })
	if len(sc.answered) > 0 {
		sc.before = sc.answered[max(0, slices.IndexFunc(sc.answered, func(m moment) bool { return m.baseline }))]
		sc.after = sc.answered[len(sc.answered)-1]
	}
	return sc
}

// outcome draws the score's figures.
func (s score) outcome() outcome {
	o := outcome{Name: s.name}
	if len(s.answered) == 0 {
		o.Lead = []figure{{Title: "Mean " + s.name, Caption: "No one has this score."}}
		return o
	}
	o.Lead = []figure{s.trajectories()}
	o.Figures = slices.Concat(s.prevalence(""), s.severity())
	for _, by := range s.By {
		o.Figures = slices.Concat(o.Figures, s.prevalence(by), s.change(by))
	}
	if len(s.By) == 0 {
		o.Figures = append(o.Figures, s.change("")...)
	}
	o.Figures = slices.Concat(o.Figures, s.subgroupsOfCases(), s.changeWithSubgroups())
	return o
}

// about is what the queries on one score are given.
type about struct {
	Outcome, Time, By string
	Before, After     int
	Grouped           bool
	SmallArms         []int
}

func (s score) about(by string) about {
	var small []int
	for _, a := range s.arms {
		if a.People < fewest {
			small = append(small, a.order)
		}
	}
	return about{s.name, s.Time, by, s.before.order, s.after.order, s.reader.Grouped(), small}
}

// cells come in order of time and arm, so that the parts of one whole are neighbours.
func (s score) cells(query, by string) cells {
	all := stored.All(s.reader, query, s.about(by), func(c *cell) []any {
		return []any{&c.time, &c.arm, &c.split, &c.people, &c.mean, &c.sd, &c.cases}
	})
	for rest := all; len(rest) > 0; {
		var sizes []int
		for _, c := range rest {
			if c.time != rest[0].time || c.arm != rest[0].arm {
				break
			}
			sizes = append(sizes, c.people)
		}
		for i, hidden := range hideParts(sizes) {
			rest[i].hidden = hidden
		}
		rest = rest[len(sizes):]
	}
	return all
}

// ends are the baseline and the last time, or the one time that there is.
func (s score) ends() []moment {
	if s.before.order == s.after.order {
		return []moment{s.before}
	}
	return []moment{s.before, s.after}
}

func (s survey) timeName(m moment) string { return s.Time + " " + m.name }
