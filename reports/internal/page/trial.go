package page

import (
	"fmt"
	"math"
	"slices"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
)

// mostParts is how many values of a --by column a chart has room for.
const mostParts = 6

// parts lists the values of the --by column, and adds to the caption if there are too many.
func (cs cells) parts(f *figure) (values []string) {
	for _, c := range cs {
		values = append(values, c.split)
	}
	slices.Sort(values)
	if values = slices.Compact(values); len(values) > mostParts {
		f.Caption += fmt.Sprintf(" It shows the first %d of %s values.", mostParts, wording.Number(len(values)))
	}
	return values[:min(mostParts, len(values))]
}

func splitBy(by string) (title, axis string) {
	if by == "" {
		return "", "Arm"
	}
	return ", by " + by, "Arm and " + by
}

func armAndPart(a arm, part string) string {
	if part == "" {
		return a.Name
	}
	return a.Name + ", " + part
}

// prevalence is the paper's Figure 6a or, split by a column, its 6c.
func (s score) prevalence(by string) []figure {
	if s.cutoff == nil {
		return nil
	}
	title, axis := splitBy(by)
	f := figure{
		Title:   "At or above the cut-off" + title,
		Caption: fmt.Sprintf("The share who score %s or more on %s. (After Hsu et al., Figure 6a.)", exactly(*s.cutoff), s.name),
		Table:   newTable(2, axis, s.Time, "People", "Cases", "Share"),
	}
	all := s.whole
	if by != "" {
		all, f.Caption = s.cells("cells", by), "The same share within each value of "+by+". (After Hsu et al., Figure 6c.)"
	}
	bars := chart.Bars{XLabel: axis, YLabel: "Share of people", Suffix: "%"}
	for _, m := range s.ends() {
		bars.Series = append(bars.Series, s.timeName(m))
	}
	parts := all.parts(&f)
	for _, a := range s.arms {
		for _, part := range parts {
			var shares []float64
			for _, m := range s.ends() {
				if c := all.at(m.order, a.order, part); c.hidden || all.casesTell(c) {
					shares = append(shares, math.NaN())
					f.Table.add(armAndPart(a, part), m.name, dagger, dagger, dagger)
				} else {
					shares = append(shares, 100*float64(c.cases)/float64(c.people))
					f.Table.add(armAndPart(a, part), m.name, wording.Number(c.people), wording.Number(c.cases), wording.Percent(c.cases, c.people))
				}
			}
			bars.Add(chart.Group{Name: part, Within: a.Name}, shares...)
		}
	}
	return f.withBars(bars)
}

// casesTell also hides the cases of a part when those of its fellows are hidden, since the whole is shown.
func (cs cells) casesTell(c cell) bool {
	return slices.ContainsFunc(cs, func(other cell) bool {
		return other.time == c.time && other.arm == c.arm && !other.hidden && casesTell(other.cases, other.people)
	}) || cs.hiddenCasesTell(c)
}

func (cs cells) hiddenCasesTell(c cell) bool {
	var cases, people int
	for _, other := range cs {
		if other.time == c.time && other.arm == c.arm && other.hidden {
			cases, people = cases+other.cases, people+other.people
		}
	}
	return people > 0 && casesTell(cases, people)
}

// change is the paper's Figure 6d.
func (s score) change(by string) []figure {
	if len(s.ends()) < 2 {
		return nil
	}
	title, axis := splitBy(by)
	f := figure{
		Title: "Change in score" + title,
		Caption: fmt.Sprintf("The mean change in %s from %s to %s, in those who answered both times. (After Hsu et al., Figure 6d.)",
			s.name, s.timeName(s.before), s.timeName(s.after)),
		Table: newTable(1, axis, "People", "Mean change", "95% interval"),
	}
	all := s.cells("changes", by)
	bars := chart.Bars{XLabel: axis, YLabel: "Mean change in " + s.name, Series: []string{""}}
	parts := all.parts(&f)
	for _, a := range s.arms {
		for _, part := range parts {
			c := all.at(s.after.order, a.order, part)
			if decimals := decimalsFor(c.sd); c.hidden {
				c.mean = math.NaN()
				f.Table.add(armAndPart(a, part), dagger, dagger, dagger)
			} else {
				bars.Decimals = max(bars.Decimals, decimals)
				f.Table.add(armAndPart(a, part), wording.Number(c.people), decimal(c.mean, decimals), interval(c.mean-c.margin(), c.mean+c.margin(), decimals))
			}
			bars.Add(chart.Group{Name: part, Within: a.Name}, c.mean)
		}
	}
	return f.withBars(bars)
}
