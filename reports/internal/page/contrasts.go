package page

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/trial/analysis"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
)

// A contrast is a row of the table contrasts.
type contrast struct {
	arm, time                        string // time is "" for the average
	estimate, stdError, p, low, high float64
	standardized                     float64
	pRandomized                      *float64
	hidden                           bool
}

// A population is one score's contrasts among some of the trial's people.
type population struct {
	stored.ContrastModel
	time, reference string // the column, and the arm
	contrasts       []contrast
}

func readPopulation(r *stored.Reader, study *stored.Study, fit stored.Model, m stored.ContrastModel) population {
	p := population{ContrastModel: m, time: study.Time}
	p.contrasts = stored.All(r, "contrasts", []string{m.Outcome, m.Population}, func(c *contrast) []any {
		return []any{&c.arm, &c.time, &c.estimate, &c.stdError, &c.p, &c.low, &c.high, &c.standardized, &c.pRandomized}
	})
	if arms := m.Levels(m.Categorical("arm")); arms != nil {
		p.reference = arms[0]
	}
	isSmall := func(string, string) bool { return fit.Observations < disclosure.Fewest }
	if fit.Source == "" {
		people := map[[2]string]int{}
		for _, c := range countCells(r, study, m.Model, []string{"arm", study.Time}, nil, m.Population == analysis.Planned) {
			people[[2]string(c.Levels)] = c.People
		}
		isSmall = func(arm, time string) bool { return people[[2]string{arm, time}] < disclosure.Fewest }
	}
	for rows := range slices.Chunk(p.contrasts, len(m.Times)) {
		eitherIsSmall := func(time string) bool { return isSmall(rows[0].arm, time) || isSmall(p.reference, time) }
		small := make([]bool, len(rows)-1) // the last row is the average
		for i := range small {
			small[i] = eitherIsSmall(m.Times[0]) || eitherIsSmall(rows[i].time)
		}
		hidden, average := disclosure.Averaged(small)
		for i, isHidden := range append(hidden, average) {
			rows[i].hidden = isHidden
		}
	}
	return p
}

func (p population) hidesAnAverage() bool {
	return slices.ContainsFunc(p.contrasts, func(c contrast) bool { return c.time == "" && c.hidden })
}

// findings are the lines of a model's finding that are about this population.
func (p population) findings(all []string) []string {
	if p.hidesAnAverage() {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(all), func(line string) bool {
		return strings.HasPrefix(line, analysis.Secondary) != (p.Population == analysis.Planned)
	})
}

func (c contrast) cells() []string {
	if c.hidden {
		return []string{dagger, dagger, dagger}
	}
	decimals := decimalsFor(c.stdError)
	return []string{decimal(c.estimate, decimals), interval(c.low, c.high, decimals), pValue(c.p)}
}

func (c contrast) inDeviations() string {
	if c.hidden {
		return dagger
	}
	return decimal(c.standardized, 2)
}

// averages has a row for each population and arm.
func averages(populations []population) table {
	t := newTable(2, "Among", "Arms", "Average difference", "95% interval", "p", "In baseline SDs", "p, by redrawing")
	redrawn := false
	for _, p := range populations {
		for _, c := range p.contrasts {
			if c.time != "" {
				continue
			}
			who, byRedrawing := "Everyone (primary)", ""
			if p.Population == analysis.Planned {
				who = "Those planned for (secondary)"
			}
			if c.pRandomized != nil {
				redrawn, byRedrawing = true, pValue(*c.pRandomized)
			}
			if c.hidden && byRedrawing != "" {
				byRedrawing = dagger
			}
			t.add(slices.Concat([]string{who, c.arm + " − " + p.reference}, c.cells(), []string{c.inDeviations(), byRedrawing})...)
		}
	}
	if !redrawn {
		t.Head = t.Head[:len(t.Head)-1]
		for i := range t.Rows {
			t.Rows[i] = t.Rows[i][:len(t.Head)]
		}
	}
	return t
}

// figure plots each arm's difference over time, from 0 at baseline.
func (p population) figure(s survey) figure {
	f := figure{
		Title: "Difference from " + p.reference + " in " + p.Outcome,
		Caption: fmt.Sprintf("Each arm's change from %s %s, less that of %s. The shading is the 95%% interval: "+
			"where it covers the dashed line, the data are consistent with no difference.", p.time, p.Times[0], p.reference),
		Table: newTable(2, "Arm", p.time, "Difference", "95% interval", "p"),
	}
	if p.Population == analysis.Planned {
		f.Title = "Difference among those planned for"
		f.Caption = "The secondary result: the recipients and peers of each arm's own plan, whether or not that plan was carried out. " + f.Caption
	}
	if !slices.ContainsFunc(p.contrasts, func(c contrast) bool { return c.time != "" && !c.hidden }) {
		return f.withheld()
	}
	drawn := chart.Lines{Alt: f.Title + ", with 95% intervals.", XLabel: p.time, YLabel: "Difference in change", Intervals: true, Dashed: new(0.0)}
	places := s.placesOf(p.Times)
	if places == nil {
		drawn.XNames = p.Times
	}
	arms := slices.Collect(slices.Chunk(p.contrasts, len(p.Times)))
	drawn.FirstLook = 1 // so that each arm looks as it does in the chart of means
	for _, rows := range arms[:min(len(arms), chart.MostSeries-1)] {
		points := []chart.Point{{}}
		for _, c := range rows[:len(rows)-1] {
			point := chart.Point{X: float64(len(points)), Y: c.estimate, Low: c.low, High: c.high}
			if c.hidden {
				point.Y, point.Low, point.High = math.NaN(), math.NaN(), math.NaN()
			}
			points = append(points, point)
			f.Table.add(append([]string{c.arm, c.time}, c.cells()...)...)
		}
		for i := range min(len(places), len(points)) {
			points[i].X = places[i]
		}
		drawn.Series = append(drawn.Series, chart.Series{Name: rows[0].arm + " − " + p.reference, Points: points})
	}
	drawn.Alt += " The table under the chart gives the numbers."
	f.Figure = drawn.Draw()
	return f
}

// placesOf gives some times' places on an axis, or nil unless all are numbers that rise.
func (s survey) placesOf(times []string) (places []float64) {
	for _, name := range times {
		at := slices.IndexFunc(s.times, func(m moment) bool { return m.name == name && m.place != nil })
		if at < 0 {
			return nil
		}
		places = append(places, *s.times[at].place)
	}
	if !slices.IsSorted(places) {
		return nil
	}
	return places
}
