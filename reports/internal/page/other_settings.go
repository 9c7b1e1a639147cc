package page

import (
	"fmt"
	"slices"
	"strconv"

	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
)

// mostTableRows is the length of the table under a long curve.
const mostTableRows = 25

// otherSettings shows what another budget or another Δ would have given.
func otherSettings(r *stored.Reader, plan stored.Plan) (figures []figure) {
	var curve []chart.Point
	for _, step := range stored.Load[struct{ Budget, SGsRemoved int }](r, schema.Curve) {
		curve = append(curve, chart.Point{X: float64(step.Budget), Y: float64(step.SGsRemoved)})
	}
	if len(curve) > 1 {
		figures = append(figures, budgetFigure(plan, curve))
	}
	if levels := stored.Load[level](r, schema.Profile); len(levels) > 0 {
		figures = append(figures, deltaFigure(plan, levels))
	}
	return figures
}

func budgetFigure(plan stored.Plan, curve []chart.Point) figure {
	end := curve[len(curve)-1]
	f := figure{
		Title:   "Δ-SGs removed against the budget",
		Caption: "The line follows this plan, one recipient after another.",
		Table:   newTable(0, "Links", "Δ-SGs removed", "Share"),
	}
	if int(end.X) > plan.Links {
		f.Caption += fmt.Sprintf(" Past the mark it goes on with the best next recipient, to %s removed with %s. A plan made afresh for another budget may do a little better.",
			wording.Number(int(end.Y)), wording.Count(int(end.X), "link"))
	} else {
		f.Caption += " More links would remove no more."
	}
	for _, p := range spaced(curve, mostTableRows) {
		f.Table.add(wording.Number(int(p.X)), wording.Number(int(p.Y)), wording.Percent(int(p.Y), plan.Subgroups))
	}
	f.Figure = chart.Lines{
		Alt: fmt.Sprintf("Δ-SGs removed against links. This plan removes %s with %s; the line ends at %s with %s.", wording.Number(plan.Removed),
			wording.Count(plan.Links, "link"), wording.Number(int(end.Y)), wording.Count(int(end.X), "link")),
		XLabel: "Links", YLabel: "Δ-SGs removed", FromZero: true, Series: []chart.Series{{Points: curve}},
		Mark: &chart.Mark{X: float64(plan.Links), Y: float64(plan.Removed), Text: "this plan: " + wording.Number(plan.Removed)},
	}.Draw()
	return f
}

type level struct{ Delta, SGs, People int }

func deltaFigure(plan stored.Plan, levels []level) figure {
	f := figure{
		Title:   "Δ-SGs against Δ",
		Caption: "A higher Δ counts circles whose members have more friends. That can find more of them, but a given person needs more links to pass it.",
		Table:   newTable(0, "Δ", "Δ-SGs", "People in one"),
	}
	for _, l := range spaced(levels, mostTableRows) {
		f.Table.add(strconv.Itoa(l.Delta), wording.Number(l.SGs), wording.Number(l.People))
	}
	first, last := levels[0], levels[len(levels)-1]
	drawn := chart.Lines{
		Alt: fmt.Sprintf("Δ-SGs against Δ: from %s at Δ = %d to %s at Δ = %d. This plan has %s at Δ = %d.", wording.Number(first.SGs),
			first.Delta, wording.Number(last.SGs), last.Delta, wording.Number(plan.Subgroups), plan.Delta),
		XLabel: "Δ: the most friends that a member has", YLabel: "Δ-SGs", FromZero: true, Series: make([]chart.Series, 1),
	}
	for _, l := range spaced(levels, 400) {
		drawn.Series[0].Points = append(drawn.Series[0].Points, chart.Point{X: float64(l.Delta), Y: float64(l.SGs)})
	}
	if slices.ContainsFunc(levels, func(l level) bool { return l.Delta == plan.Delta }) {
		drawn.Mark = &chart.Mark{X: float64(plan.Delta), Y: float64(plan.Subgroups), Text: "this plan: " + wording.Number(plan.Subgroups)}
	}
	f.Figure = drawn.Draw()
	return f
}
