package page

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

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

// A trial is a row of the table sweep.
type trial struct {
	algorithm, prune                 string
	delta, professionals, budget     int
	subgroups, removed, links, bound int
	fingerprint                      string
}

// A dial is a setting that a sweep can turn.
type dial struct {
	name, axis string
	value      func(trial) int
}

var dials = []dial{
	{"budget %d", "Budget of links", func(t trial) int { return t.budget }},
	{"Δ = %d", "Δ", func(t trial) int { return t.delta }},
	{"%d professionals", "Professionals", func(t trial) int { return t.professionals }},
}

func readSweep(r *stored.Reader, plan stored.Plan) *sweep {
	if !r.Has("sweep") {
		return nil
	}
	trials := stored.All(r, "sweep", nil, func(t *trial) []any {
		return []any{&t.algorithm, &t.prune, &t.delta, &t.professionals, &t.budget, &t.subgroups, &t.removed, &t.links, &t.bound, &t.fingerprint}
	})
	s := &sweep{
		Chart:        sweepFigure(trials),
		Table:        newTable(2, "Algorithm", "Pruning", "Δ", "Professionals", "Budget", "Δ-SGs", "Removed", "Proven limit", "Links"),
		LeftOut:      max(0, len(trials)-mostSweepRows),
		OtherNetwork: slices.ContainsFunc(trials, func(t trial) bool { return t.fingerprint != plan.Fingerprint }),
	}
	for _, t := range trials[:len(trials)-s.LeftOut] {
		row := []string{t.algorithm, t.prune}
		for _, n := range []int{t.delta, t.professionals, t.budget, t.subgroups, t.removed, t.bound, t.links} {
			cell := wording.Number(n)
			if n < 0 {
				cell = "by weight"
			}
			row = append(row, cell)
		}
		s.Table.add(row...)
	}
	return s
}

// sweepFigure puts the setting with the most values across, and draws a line for each mix of the others.
func sweepFigure(trials []trial) *figure {
	across := slices.MaxFunc(dials, func(a, b dial) int { return distinct(trials, a.value) - distinct(trials, b.value) })
	if distinct(trials, across.value) < 2 {
		return nil
	}
	name := lineNamer(trials, across)
	drawn := chart.Lines{
		Alt:    "Δ-SGs removed against " + across.axis + " in the sweep. The table of settings gives the numbers.",
		XLabel: across.axis, YLabel: "Δ-SGs removed", FromZero: true,
	}
	places := map[string]int{}
	for _, t := range trials {
		at, known := places[name(t)]
		if !known {
			at, places[name(t)] = len(drawn.Series), len(drawn.Series)
			drawn.Series = append(drawn.Series, chart.Series{Name: name(t)})
		}
		drawn.Series[at].Points = append(drawn.Series[at].Points, chart.Point{X: float64(across.value(t)), Y: float64(t.removed)})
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

// lineNamer names a trial by the other settings that vary.
func lineNamer(trials []trial, across dial) func(trial) string {
	parts := []func(trial) string{
		func(t trial) string { return t.algorithm },
		func(t trial) string { return "pruning " + t.prune },
	}
	for _, d := range dials {
		if d.axis != across.axis {
			parts = append(parts, func(t trial) string { return fmt.Sprintf(d.name, d.value(t)) })
		}
	}
	parts = slices.DeleteFunc(parts, func(part func(trial) string) bool { return distinct(trials, part) < 2 })
	return func(t trial) string {
		words := make([]string, len(parts))
		for i, part := range parts {
			words[i] = part(t)
		}
		return strings.Join(words, ", ")
	}
}

func distinct[T comparable](trials []trial, value func(trial) T) int {
	seen := map[T]bool{}
	for _, t := range trials {
		seen[value(t)] = true
	}
	return len(seen)
}
