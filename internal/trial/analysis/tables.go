package analysis

import (
	"encoding/json"
	"math"
	"strings"

	"ssmpq/internal/schema"
	"ssmpq/internal/trial/contrast"
	"ssmpq/study/lmm"
)

// FitRow is a row of the table fits.
type FitRow struct {
	Outcome, Formula                              string
	Observations, Incomplete                      int
	RemlCriterion, ICC                            float64
	Singular, Converged                           bool
	Source, Finding, Warnings, Notes              string
	BaselineTime, ContrastFormula, PlannedFormula string
	Adjusted                                      string // as JSON
}

// LevelRow is a row of the table levels.
type LevelRow struct {
	Outcome, Variable, Level string
	LevelOrder               int
}

// A test is an estimate as the tables effects and contrasts hold it.
type test struct {
	Outcome, Term, Population, Arm, Time                  string
	Estimate, StdError, DF, TValue, PValue, CILow, CIHigh float64
	PRandomized, Standardized                             float64
}

func (f *Fit) testOf(e lmm.Effect) test {
	return test{
		Outcome: f.Formula.Outcome, Term: e.Term,
		Estimate: e.Estimate, StdError: e.StdError, DF: e.DF, TValue: e.T, PValue: e.P, CILow: e.Low, CIHigh: e.High,
	}
}

// A variance is a row of the table variances.
type variance struct {
	Outcome, Grouping, Term, OtherTerm string
	Variance, StdDev, Correlation      float64
}

// Tables are effects, variances, fits, levels and contrasts.
func Tables(fits []*Fit) []schema.Table {
	var effects, contrasts []test
	var variances []variance
	var rows []FitRow
	var levels []LevelRow
	for _, f := range fits {
		for _, e := range f.Effects {
			effects = append(effects, f.testOf(e))
		}
		contrasts, variances = append(contrasts, f.contrastRows()...), append(variances, f.varianceRows()...)
		rows, levels = append(rows, f.row()), append(levels, f.levelRows()...)
	}
	return []schema.Table{
		schema.Rows(schema.Effects, effects), schema.Rows(schema.Variances, variances), schema.Rows(schema.Fits, rows),
		schema.Rows(schema.Levels, levels), schema.Rows(schema.Contrasts, contrasts),
	}
}

func (f *Fit) varianceRows() (rows []variance) {
	const intercept = "(Intercept)"
	add := func(grouping, term string, sd float64) {
		rows = append(rows, variance{f.Formula.Outcome, grouping, term, "", sd * sd, sd, math.NaN()})
	}
	for _, c := range f.Components {
		add(c.Grouping, intercept, c.InterceptSD)
		if c.Slope == "" {
			continue
		}
		add(c.Grouping, c.Slope, c.SlopeSD)
		rows = append(rows, variance{f.Formula.Outcome, c.Grouping, intercept, c.Slope, covarianceOf(c), math.NaN(), c.Correlation})
	}
	add("Residual", "", f.ResidualSD)
	return rows
}

func (f *Fit) row() FitRow {
	row := FitRow{
		Outcome: f.Formula.Outcome, Formula: f.Text, Observations: f.Observations, Incomplete: f.Incomplete,
		RemlCriterion: f.Criterion, ICC: f.ICC, Singular: f.Singular, Converged: f.Converged, Source: f.Source,
		Finding:  strings.Join(f.Findings, "\n"),
		Warnings: strings.Join(f.Notices.Warnings().Strings(), "\n"), Notes: strings.Join(f.Notices.Notes().Strings(), "\n"),
	}
	for _, p := range f.Populations {
		if p.Name == contrast.Everyone {
			row.BaselineTime, row.ContrastFormula = p.Times[0], p.Text
		} else {
			row.PlannedFormula = p.Text
		}
	}
	if f.Adjusted != nil {
		list, _ := json.Marshal(f.Adjusted) // a list of text cannot fail
		row.Adjusted = string(list)
	}
	return row
}

func (f *Fit) contrastRows() (rows []test) {
	for _, p := range f.Populations {
		for _, c := range p.Contrasts {
			row := f.testOf(c.Effect)
			row.Population, row.Arm, row.Time, row.PRandomized, row.Standardized = p.Name, c.Arm, c.Time, c.PRandomized, math.NaN()
			if f.spread > 0 {
				row.Standardized = c.Estimate / f.spread
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// StoredName is a variable's name in the table levels: a column's own, or factor(column) as a formula writes it.
func StoredName(variable string) string {
	if lmm.ColumnOf(variable) == variable {
		return variable
	}
	return lmm.Quote(variable)
}

func (f *Fit) levelRows() (rows []LevelRow) {
	add := func(variable string, levels []string) {
		for i, level := range levels {
			rows = append(rows, LevelRow{f.Formula.Outcome, StoredName(variable), level, i + 1})
		}
	}
	for _, variable := range f.Formula.Variables() {
		add(variable, f.Levels[variable])
	}
	if f.Adjusted != nil {
		for _, c := range f.Populations[0].comparison.Covariates() {
			add(c.Name, c.Levels)
		}
	}
	return rows
}
