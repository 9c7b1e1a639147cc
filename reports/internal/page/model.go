package page

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/wording"
	"ssmpq/reports/internal/chart"
	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

const (
	mostTerms, mostPlottedTerms = 60, 12
	intercept                   = disclosure.Intercept
)

type model struct {
	stored.Model
	Findings, Secondary []string
	Caveats             []string // its warnings and notes
	Averages            table    // of the contrasts
	Table               table    // the coefficients
	LeftOut, OfStrata   int      // coefficients that are not in it

	plotted     []chart.Estimate
	populations []population
}

type effect struct {
	chart.Estimate
	stdError, df, p float64
}

func readModel(r *stored.Reader, study *stored.Study, fit stored.Model) *model {
	effects := stored.All(r, "effects", fit.Outcome, func(e *effect) []any {
		return []any{&e.Name, &e.Value, &e.stdError, &e.df, &e.p, &e.Low, &e.High}
	})
	strata := fit.Levels("stratum")
	all := len(effects)
	if strata != nil && fit.Levels("arm") != nil && study != nil && study.Strata > 0 {
		effects = slices.DeleteFunc(effects, func(e effect) bool { return dependsOnStrata(fit, e.Name) })
	}
	m := &model{
		Model: fit, Findings: lines(fit.Finding), Caveats: append(lines(fit.Warnings), lines(fit.Notes)...),
		LeftOut: max(0, len(effects)-mostTerms), OfStrata: all - len(effects),
		Table: newTable(2, "Term", "", "Estimate", "95% interval", "p", "Std. error", "df"),
	}
	tells, meanings := termCells(r, study, fit, m.OfStrata > 0).Hides, explainTerms(study, fit)
	if len(meanings) > 0 {
		m.Table.Head[1] = "What it measures"
	}
	for _, e := range effects[:len(effects)-m.LeftOut] {
		e.Key = strings.Contains(e.Name, ":arm") || strings.HasPrefix(e.Name, "arm") && strings.Contains(e.Name, ":")
		if tells(e.Name) {
			m.Table.add(e.Name, meanings[e.Name], dagger, dagger, dagger, dagger, dagger)
			m.Findings = nil // any of them may state this coefficient
			continue
		}
		decimals := decimalsFor(e.stdError)
		m.Table.add(e.Name, meanings[e.Name], decimal(e.Value, decimals), interval(e.Low, e.High, decimals), pValue(e.p),
			decimal(e.stdError, decimals), decimal(e.df, 1))
		if e.Name != intercept && len(m.plotted) < mostPlottedTerms {
			m.plotted = append(m.plotted, e.Estimate)
		}
	}
	if study != nil {
		m.addContrasts(r, study)
	}
	return m
}

// dependsOnStrata is true of a stratum's own coefficients, and of those that describe the first
// stratum alone: the intercept, and the main effect of whatever the strata are crossed with.
func dependsOnStrata(fit stored.Model, name string) bool {
	if name == intercept || analysis.IsOfStrata(fit.Levels("stratum"), name) {
		return true
	}
	return slices.ContainsFunc(fit.Formula.Fixed, func(term lmm.Term) bool {
		if len(term) != 2 || !slices.Contains(term, "stratum") {
			return false
		}
		other := term[1-slices.Index(term, "stratum")]
		level, found := strings.CutPrefix(name, lmm.Quote(other))
		return found && (level == "" || slices.Contains(fit.Levels(other), level))
	})
}

// addContrasts shows a finding only if the average that it states can be shown.
func (m *model) addContrasts(r *stored.Reader, study *stored.Study) {
	for _, contrasts := range m.Contrasts {
		p := readPopulation(r, study, m.Model, contrasts)
		m.populations = append(m.populations, p)
		if p.Population == analysis.Planned {
			m.Secondary = p.findings(lines(m.Finding))
		} else {
			m.Findings = p.findings(lines(m.Finding))
		}
	}
	m.Averages = averages(m.populations)
}

// OfUnits reports whether the result compares whole units, which the coefficients' own intervals do not allow for.
func (m *model) OfUnits() bool { return len(m.Contrasts) > 0 && m.Contrasts[0].OfUnits }

// Correlation is the intracluster correlation, or "".
func (m *model) Correlation() string {
	if m.ICC == nil {
		return ""
	}
	return decimal(*m.ICC, 3)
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
	if others := len(m.Table.Rows) + m.LeftOut + m.OfStrata - len(m.plotted) - 1; others > 0 {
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
