package page

import (
	"fmt"
	"math"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
)

func (s score) trajectories() figure {
	f := figure{
		Title:   fmt.Sprintf("Mean %s by %s", s.Name, s.Time),
		Caption: "The shading is the 95% interval of each mean, among those who answered. It treats people as independent, so judge differences by the model.",
		Table:   newTable(2, "Arm", s.Time, "People", "Mean", "95% interval"),
	}
	times := spaced(s.answered, mostTimes)
	if len(times) < len(s.answered) {
		f.Caption += fmt.Sprintf(" It shows %d of %s times.", len(times), wording.Number(len(s.answered)))
	}
	drawn := chart.Lines{Alt: f.Title + ", with 95% intervals.", XLabel: s.Time, YLabel: "Mean " + s.Name, Intervals: true}
	named := slices.ContainsFunc(times, func(m moment) bool { return m.place == nil }) || len(times) == 1
	for _, m := range times {
		if named {
			drawn.XNames = append(drawn.XNames, m.name)
		}
	}
	anyShown := false
	for _, a := range s.arms {
		series := chart.Series{Name: a.Name}
		var means []string
		for i, m := range times {
			point := chart.Point{X: float64(i), Y: math.NaN()}
			if !named {
				point.X = *m.place
			}
			switch c := s.meanAt(m, a); {
			case c.Shown:
				decimals := decimalsFor(c.SD)
				point.Y, point.Low, point.High = c.Mean, c.Mean-margin(c), c.Mean+margin(c)
				f.Table.add(a.Name, m.name, wording.Number(c.People), decimal(c.Mean, decimals), interval(point.Low, point.High, decimals))
				means = append(means, decimal(c.Mean, decimals)+" at "+s.timeName(m))
			case c.People > 0:
				f.Table.add(a.Name, m.name, dagger, dagger, dagger)
			}
			series.Points = append(series.Points, point)
		}
		if len(means) > 0 {
			drawn.Alt += " " + a.Name + ": " + wording.And(spaced(means, 2)) + "."
			anyShown = true
		}
		drawn.Series = append(drawn.Series, series)
	}
	if !anyShown {
		return f.withheld()
	}
	f.Figure = drawn.Draw()
	return f
}

// withheld stands in for a figure that has nothing large enough to show.
func (f figure) withheld() figure {
	return figure{Title: f.Title, Caption: "Not shown: it would tell of groups of fewer than five people."}
}

// withBars draws the chart, unless every bar is hidden.
func (f figure) withBars(bars chart.Bars) []figure {
	if !slices.ContainsFunc(slices.Concat(bars.Values...), func(v float64) bool { return !math.IsNaN(v) }) {
		return []figure{f.withheld()}
	}
	bars.Alt = f.Title + ". The table under the chart gives the numbers."
	f.Figure = bars.Draw()
	return []figure{f}
}
