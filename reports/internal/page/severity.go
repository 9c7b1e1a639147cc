package page

import (
	"math"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
)

// severity is the paper's Figure 6b.
func (s score) severity() []figure {
	type tally struct {
		time, arm int
		band      string
		people    int
	}
	tallies := stored.All(s.reader, "severity", s.about(""), func(t *tally) []any { return []any{&t.time, &t.arm, &t.band, &t.people} })
	if len(tallies) == 0 {
		return nil
	}
	bars := chart.Bars{XLabel: "Arm and " + s.Time, YLabel: "People"}
	for _, t := range tallies {
		bars.Series = append(bars.Series, t.band)
	}
	bars.Series = slices.Compact(bars.Series)
	f := figure{
		Title: "Severity", Caption: "People in each band of " + s.name + ". (After Hsu et al., Figure 6b.)",
		Table: newTable(2, append([]string{"Arm", s.Time}, bars.Series...)...),
	}
	for _, a := range s.arms {
		for _, m := range s.ends() {
			sizes := make([]int, len(bars.Series))
			for _, t := range tallies {
				if t.time == m.order && t.arm == a.order {
					sizes[slices.Index(bars.Series, t.band)] = t.people
				}
			}
			row, values := []string{a.Name, m.name}, make([]float64, len(sizes))
			for i, hidden := range hideParts(sizes) {
				if hidden || s.whole.at(m.order, a.order, "").hidden {
					row, values[i] = append(row, dagger), math.NaN()
				} else {
					row, values[i] = append(row, wording.Number(sizes[i])), float64(sizes[i])
				}
			}
			f.Table.add(row...)
			bars.Add(chart.Group{Name: m.name, Within: a.Name}, values...)
		}
	}
	return f.withBars(bars)
}
