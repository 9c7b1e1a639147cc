package page

import (
	"cmp"
	"fmt"
	"slices"

	"ssmpq/internal/schema"
	"ssmpq/internal/trial/analysis"
	simulation "ssmpq/internal/trial/power"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
)

// power is what ssmpq power found.
type power struct {
	Passages []string // of a paragraph for an application
	Figures  []figure
}

func readPower(r *stored.Reader) *power {
	rows := stored.Load[simulation.Row](r, schema.Power)
	if len(rows) == 0 {
		return nil
	}
	slices.SortStableFunc(rows, func(a, b simulation.Row) int {
		return cmp.Or(cmp.Compare(a.Budget, b.Budget), cmp.Compare(a.Effect, b.Effect))
	})
	p := &power{Passages: simulation.Passages(rows)}
	for _, of := range [][2]string{{analysis.Everyone, "Power among everyone"}, {analysis.Planned, "Power among those planned for"}} {
		if own := slices.DeleteFunc(slices.Clone(rows), func(row simulation.Row) bool { return row.Population != of[0] }); len(own) > 0 {
			p.Figures = append(p.Figures, powerFigure(of[1], own))
		}
	}
	return p
}

// powerFigure takes one population's rows, in order, and draws a line for each budget.
func powerFigure(title string, rows []simulation.Row) figure {
	f := figure{
		Title: title + ", from simulated trials", Table: newTable(0, "Budget", "Effect", "Power", "95% interval"),
		Caption: "The share of the trials with p < 0.05, and its 95% interval. With no effect, that is the error rate. The dashed line marks 80%.",
	}
	drawn := chart.Lines{
		Alt:    f.Title + ". The table under the chart gives the numbers.",
		XLabel: "Benefit, in baseline standard deviations", YLabel: "Power (%)", FromZero: true, Intervals: true, Dashed: new(80.0),
	}
	percent := func(share float64) string { return decimal(100*share, 1) + "%" }
	for i, row := range rows {
		if i == 0 || row.Budget != rows[i-1].Budget {
			drawn.Series = append(drawn.Series, chart.Series{Name: wording.Count(row.Budget, "link")})
		}
		line := &drawn.Series[len(drawn.Series)-1]
		line.Points = append(line.Points, chart.Point{X: row.Effect, Y: 100 * row.Power, Low: 100 * row.PowerLow, High: 100 * row.PowerHigh})
		f.Table.add(wording.Number(row.Budget), exactly(row.Effect), percent(row.Power), percent(row.PowerLow)+" to "+percent(row.PowerHigh))
	}
	if len(drawn.Series) > chart.MostSeries {
		f.Caption += fmt.Sprintf(" It draws %d of the %d budgets.", chart.MostSeries, len(drawn.Series))
		drawn.Series = spaced(drawn.Series, chart.MostSeries)
	}
	f.Figure = drawn.Draw()
	return f
}
