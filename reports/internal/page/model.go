package page

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/stored"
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
		Table: newTable(2, "Term", "", "Estimate", "95% interval", "p", "Std. error", "df"),
	}
	tells, meanings := smallTerms(r, study, fit), explainTerms(study, fit)
	if len(meanings) > 0 {
		m.Table.Head[1] = "What it measures"
	}
	for _, e := range effects[:len(effects)-m.LeftOut] {
		e.Key = strings.Contains(e.Name, ":arm") || strings.HasPrefix(e.Name, "arm") && strings.Contains(e.Name, ":")
		if tells(e.Name) {
			m.Table.add(e.Name, meanings[e.Name], dagger, dagger, dagger, dagger, dagger)
			if e.Name == intercept || strings.Contains(e.Name, ":") {
				m.Findings = nil
			}
			continue
		}
		decimals := decimalsFor(e.stdError)
		m.Table.add(e.Name, meanings[e.Name], decimal(e.Value, decimals), interval(e.Low, e.High, decimals), pValue(e.p),
			decimal(e.stdError, decimals), decimal(e.df, 1))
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
