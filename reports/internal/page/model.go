package page

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

const (
	mostTerms, mostPlottedTerms = 60, 12
	intercept                   = "(Intercept)"
)

type model struct {
	stored.Model
	Findings []string
	Table    table
	LeftOut  int
	plotted  []chart.Estimate
}

type effect struct {
	chart.Estimate
	stdError, df, p float64
}

func readModel(r *stored.Reader, study *stored.Study, fit stored.Model) *model {
	effects := stored.All(r, "effects", fit.Outcome, func(e *effect) []any {
		return []any{&e.Name, &e.Value, &e.stdError, &e.df, &e.p, &e.Low, &e.High}
	})
	m := &model{
		Model: fit, Findings: lines(fit.Finding), LeftOut: max(0, len(effects)-mostTerms),
		Table: newTable(1, "Term", "Estimate", "95% interval", "Std. error", "df", "p"),
	}
	tells := smallTerms(r, study, fit)
	for _, e := range effects[:len(effects)-m.LeftOut] {
		e.Key = strings.Contains(e.Name, ":arm") || strings.HasPrefix(e.Name, "arm") && strings.Contains(e.Name, ":")
		if tells(e.Name) {
			m.Table.add(e.Name, dagger, dagger, dagger, dagger, dagger)
			if e.Key {
				m.Findings = nil
			}
			continue
		}
		decimals := decimalsFor(e.stdError)
		m.Table.add(e.Name, decimal(e.Value, decimals), interval(e.Low, e.High, decimals), decimal(e.stdError, decimals), decimal(e.df, 1), pValue(e.p))
		if e.Name != intercept && len(m.plotted) < mostPlottedTerms {
			m.plotted = append(m.plotted, e.Estimate)
		}
	}
	return m
}

func pValue(p float64) string {
	if p < 0.001 {
		return "< 0.001"
	}
	return decimal(p, 3)
}

// smallTerms tells which coefficients rest on fewer than five people, and so would show their scores.
// Every coefficient of a term is measured from the term's reference levels, so a small one of those hides all.
func smallTerms(r *stored.Reader, study *stored.Study, fit stored.Model) func(name string) bool {
	if fit.Source != "" || study == nil {
		return func(string) bool { return fit.Observations < fewest }
	}
	var small [][]string // the parts of a name that together make it small
	for _, term := range append([]lmm.Term{nil}, fit.Formula.Fixed...) {
		factors := slices.DeleteFunc(slices.Clone(term), func(name string) bool { return fit.Levels(name) == nil })
		for _, c := range countCells(r, study, fit, factors) {
			if c.people >= fewest {
				continue
			}
			var parts []string
			for i, name := range factors {
				if c.levels[i] != fit.Levels(name)[0] {
					parts = append(parts, ":"+lmm.Quote(name)+c.levels[i]+":")
				}
			}
			small = append(small, parts)
		}
	}
	return func(name string) bool {
		return slices.ContainsFunc(small, func(parts []string) bool {
			return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(":"+name+":", part) })
		})
	}
}

type termCell struct {
	levels []string
	people int
}

func countCells(r *stored.Reader, study *stored.Study, fit stored.Model, factors []string) []termCell {
	return stored.All(r, "term_cells", struct {
		Person           string
		Factors, Columns []string
	}{study.Person, factors, fit.Formula.Columns()}, func(c *termCell) (fields []any) {
		c.levels = make([]string, len(factors))
		for i := range c.levels {
			fields = append(fields, &c.levels[i])
		}
		return append(fields, &c.people)
	})
}

func (m *model) forest() []figure {
	if len(m.plotted) == 0 {
		return nil
	}
	f := figure{
		Title:   "The model's effects on " + m.Outcome,
		Caption: "Each estimate with its 95% interval. An interval that crosses the dashed line is consistent with no effect.",
	}
	if slices.ContainsFunc(m.plotted, func(e chart.Estimate) bool { return e.Key }) {
		f.Caption += " A square marks an interaction with the arm, such as the difference in trend."
	}
	if others := len(m.Table.Rows) + m.LeftOut - len(m.plotted) - 1; others > 0 {
		f.Caption += fmt.Sprintf(" It leaves out the intercept and %s.", wording.Count(others, "other term"))
	}
	drawn := chart.Forest{Alt: f.Title + ", with 95% intervals.", XLabel: "Effect on " + m.Outcome, Rows: m.plotted}
	for _, e := range m.plotted {
		decimals := decimalsFor(math.Abs(e.High-e.Low) / 4)
		drawn.Alt += fmt.Sprintf(" %s: %s (%s).", e.Name, decimal(e.Value, decimals), interval(e.Low, e.High, decimals))
	}
	f.Figure = drawn.Draw()
	return []figure{f}
}
