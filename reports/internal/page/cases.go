package page

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/disclosure"
)

// byArmAlone stands in place of the number of a column that splits a figure.
const byArmAlone = -1

// A split is one arm, or a part of one, as a figure names it.
type split struct {
	disclosure.Group
	name string
	bars chart.Group
}

// splits gives the groups of a figure, and the words that its title and axis gain.
func (s score) splits(by int) (splits []split, title, axis string) {
	for _, a := range s.arms {
		if by == byArmAlone {
			splits = append(splits, split{disclosure.Group{Arm: a.Order}, a.Name, chart.Group{Name: a.Name}})
			continue
		}
		for _, part := range s.Parts[by] {
			group := disclosure.Group{Arm: a.Order, By: by, Part: part}
			splits = append(splits, split{group, a.Name + ", " + part, chart.Group{Name: part, Within: a.Name}})
		}
	}
	if by == byArmAlone {
		return splits, "", "Arm"
	}
	return splits, ", by " + s.By[by], "Arm and " + s.By[by]
}

// remainder ends the caption of a figure that leaves a few people out.
func (s score) remainder() string {
	if s.LeftOut == 0 {
		return ""
	}
	return fmt.Sprintf(" It leaves out %s whose %s is rare or not given.", headcount(s.LeftOut), strings.Join(s.By, " or "))
}

// hidesCases reports whether the cases of all arms together would tell more than the page does of each.
func (s score) hidesCases() bool {
	return s.LeftOut > 0 || slices.ContainsFunc(s.arms, func(a arm) bool {
		whole := disclosure.Group{Arm: a.Order}
		return a.People >= disclosure.Fewest && (!s.Cases[disclosure.Before][whole].Shown || !s.Cases[disclosure.After][whole].Shown)
	})
}

// prevalence is the paper's Figure 6a or, split by a column, its 6c.
func (s score) prevalence(by int) []figure {
	if s.Cutoff == nil {
		return nil
	}
	splits, title, axis := s.splits(by)
	f := figure{
		Title:   "At or above the cut-off" + title,
		Caption: fmt.Sprintf("The share who score %s or more on %s.%s (After Hsu et al., Figure 6a.)", exactly(*s.Cutoff), s.Name, s.remainder()),
		Table:   newTable(2, axis, s.Time, "People", "Cases", "Share"),
	}
	if by != byArmAlone {
		f.Caption = "The same share within each value of " + s.By[by] + "." + s.remainder() + " (After Hsu et al., Figure 6c.)"
	}
	bars := chart.Bars{XLabel: axis, YLabel: "Share of people", Suffix: "%"}
	for _, m := range s.ends() {
		bars.Series = append(bars.Series, s.timeName(m))
	}
	for _, g := range splits {
		var shares []float64
		for end, m := range s.ends() {
			if c := s.Cases[end][g.Group]; c.Shown {
				shares = append(shares, 100*float64(c.People)/float64(c.Of))
				f.Table.add(g.name, m.name, wording.Number(c.Of), wording.Number(c.People), wording.Percent(c.People, c.Of))
			} else {
				shares = append(shares, math.NaN())
				f.Table.add(g.name, m.name, dagger, dagger, dagger)
			}
		}
		bars.Add(g.bars, shares...)
	}
	return f.withBars(bars)
}

// severity is the paper's Figure 6b.
func (s score) severity() []figure {
	if s.bands == nil {
		return nil
	}
	bars := chart.Bars{XLabel: "Arm and " + s.Time, YLabel: "People", Series: s.bands}
	f := figure{
		Title: "Severity", Caption: "People in each band of " + s.Name + "." + s.remainder() + " (After Hsu et al., Figure 6b.)",
		Table: newTable(2, append([]string{"Arm", s.Time}, s.bands...)...),
	}
	for _, a := range s.arms {
		for end, m := range s.ends() {
			cells, values := slices.Repeat([]string{dagger}, len(s.bands)), slices.Repeat([]float64{math.NaN()}, len(s.bands))
			for i, c := range s.Bands[end][disclosure.Group{Arm: a.Order}] {
				if c.Shown {
					cells[i], values[i] = wording.Number(c.People), float64(c.People)
				}
			}
			f.Table.add(append([]string{a.Name, m.name}, cells...)...)
			bars.Add(chart.Group{Name: m.name, Within: a.Name}, values...)
		}
	}
	return f.withBars(bars)
}

// change is the paper's Figure 6d.
func (s score) change(by int) []figure {
	if len(s.ends()) < 2 {
		return nil
	}
	splits, title, axis := s.splits(by)
	f := figure{
		Title: "Change in score" + title,
		Caption: fmt.Sprintf("The mean change in %s from %s to %s, in those who answered both times.%s (After Hsu et al., Figure 6d.)",
			s.Name, s.timeName(s.before), s.timeName(s.after), s.remainder()),
		Table: newTable(1, axis, "People", "Mean change", "95% interval"),
	}
	bars := chart.Bars{XLabel: axis, YLabel: "Mean change in " + s.Name, Series: []string{""}}
	for _, g := range splits {
		c := s.Changes[g.Group]
		if !c.Shown {
			f.Table.add(g.name, dagger, dagger, dagger)
			bars.Add(g.bars, math.NaN())
			continue
		}
		decimals := decimalsFor(c.SD)
		bars.Decimals = max(bars.Decimals, decimals)
		f.Table.add(g.name, wording.Number(c.People), decimal(c.Mean, decimals), interval(c.Mean-margin(c), c.Mean+margin(c), decimals))
		bars.Add(g.bars, c.Mean)
	}
	return f.withBars(bars)
}
