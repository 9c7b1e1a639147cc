package page

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
)

const mostSweepRows = 200

type sweep struct {
	Chart        *figure
	Table        table
	LeftOut      int
	OtherNetwork bool
}

// A sweepRow is a row of the table sweep.
type sweepRow struct {
	Algorithm, Prune, Fingerprint string
	Delta, Professionals, Budget  int
	SGsBefore, SGsRemoved, Links  int
	UpperBound                    *int // nil with weights
}

// A dial is a setting that a sweep can turn.
type dial struct {
	name, axis string
	value      func(sweepRow) int
}

var dials = []dial{
	{"budget %d", "Budget of links", func(t sweepRow) int { return t.Budget }},
	{"Δ = %d", "Δ", func(t sweepRow) int { return t.Delta }},
	{"%d professionals", "Professionals", func(t sweepRow) int { return t.Professionals }},
}

func readSweep(r *stored.Reader, plan stored.Plan) *sweep {
	if !r.Has("sweep") {
		return nil
	}
	rows := stored.Load[sweepRow](r, schema.Sweep)
	s := &sweep{
		Chart:        sweepFigure(rows),
		Table:        newTable(2, "Algorithm", "Pruning", "Δ", "Professionals", "Budget", "Δ-SGs", "Removed", "Proven limit", "Links"),
		LeftOut:      max(0, len(rows)-mostSweepRows),
		OtherNetwork: slices.ContainsFunc(rows, func(t sweepRow) bool { return t.Fingerprint != plan.Fingerprint }),
	}
	for _, t := range rows[:len(rows)-s.LeftOut] {
		bound := "by weight"
		if t.UpperBound != nil {
			bound = wording.Number(*t.UpperBound)
		}
		s.Table.add(t.Algorithm, t.Prune, wording.Number(t.Delta), wording.Number(t.Professionals), wording.Number(t.Budget),
			wording.Number(t.SGsBefore), wording.Number(t.SGsRemoved), bound, wording.Number(t.Links))
	}
	return s
}

// sweepFigure puts the setting with the most values across, and draws a line for each mix of the others.
func sweepFigure(rows []sweepRow) *figure {
	across := slices.MaxFunc(dials, func(a, b dial) int { return distinct(rows, a.value) - distinct(rows, b.value) })
	if distinct(rows, across.value) < 2 {
		return nil
	}
	name := lineNamer(rows, across)
	drawn := chart.Lines{
		Alt:    "Δ-SGs removed against " + across.axis + " in the sweep. The table of settings gives the numbers.",
		XLabel: across.axis, YLabel: "Δ-SGs removed", FromZero: true,
	}
	places := map[string]int{}
	for _, t := range rows {
		at, known := places[name(t)]
		if !known {
			at, places[name(t)] = len(drawn.Series), len(drawn.Series)
			drawn.Series = append(drawn.Series, chart.Series{Name: name(t)})
		}
		drawn.Series[at].Points = append(drawn.Series[at].Points, chart.Point{X: float64(across.value(t)), Y: float64(t.SGsRemoved)})
	}
	f := &figure{Title: "Δ-SGs removed in the sweep", Caption: "Each point is a plan of its own. Lines that agree lie on top of each other."}
	if len(drawn.Series) > chart.MostSeries {
		f.Caption += " It shows the first " + strconv.Itoa(chart.MostSeries) + " of " + wording.Count(len(drawn.Series), "line") + "."
		drawn.Series = drawn.Series[:chart.MostSeries]
	}
	for i, series := range drawn.Series {
		slices.SortStableFunc(series.Points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
		drawn.Series[i].Points = spaced(series.Points, 400)
	}
	f.Figure = drawn.Draw()
	return f
}

// lineNamer names a row by the other settings that vary.
func lineNamer(rows []sweepRow, across dial) func(sweepRow) string {
	parts := []func(sweepRow) string{
		func(t sweepRow) string { return t.Algorithm },
		func(t sweepRow) string { return "pruning " + t.Prune },
	}
	for _, d := range dials {
		if d.axis != across.axis {
			parts = append(parts, func(t sweepRow) string { return fmt.Sprintf(d.name, d.value(t)) })
		}
	}
	parts = slices.DeleteFunc(parts, func(part func(sweepRow) string) bool { return distinct(rows, part) < 2 })
	return func(t sweepRow) string {
		words := make([]string, len(parts))
		for i, part := range parts {
			words[i] = part(t)
		}
		return strings.Join(words, ", ")
	}
}

func distinct[T comparable](rows []sweepRow, value func(sweepRow) T) int {
	seen := map[T]bool{}
	for _, t := range rows {
		seen[value(t)] = true
	}
	return len(seen)
}
