package stored

import (
	"cmp"
	"fmt"
	"slices"

	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/trial/survey"
	"ssmpq/study/lmm"
)

// A Model is a row of fits.
type Model struct {
	Outcome, Text            string
	Formula                  *lmm.Formula
	Factors                  []Factor
	Observations, Incomplete int
	Source                   string // empty for the panel
	Finding, Warnings, Notes string
	ICC                      *float64
	Contrasts                []ContrastModel // for everyone first; nil if the score has no rows in contrasts
}

// A ContrastModel is the model behind one population's rows of contrasts. It has no results of its own.
type ContrastModel struct {
	Model
	Population string
	Times      []string // the baseline, and then those that are compared with it
}

// A Factor is a categorical variable, with the reference first among its levels.
type Factor struct {
	Name   string // a column, or its lmm.Factor
	Levels []string
	Labels map[string]string // by code, where the panel holds codes and the model names their labels
}

// Values are the levels as the panel holds them.
func (f Factor) Values() []string {
	values := slices.Clone(f.Levels)
	for code, label := range f.Labels {
		if at := slices.Index(f.Levels, label); at >= 0 {
			values[at] = code
		}
	}
	return values
}

// LevelOf is the level that a value in the panel stands for.
func (m Model) LevelOf(variable, value string) string {
	for _, factor := range m.Factors {
		if label := factor.Labels[value]; factor.Name == variable && label != "" {
			return label
		}
	}
	return value
}

// Levels is nil for a variable that the model does not take as categorical.
func (m Model) Levels(variable string) []string {
	for _, factor := range m.Factors {
		if factor.Name == variable {
			return factor.Levels
		}
	}
	return nil
}

// Categorical is the variable by which the model takes a column as categories: its factor(), or else the column itself.
func (m Model) Categorical(column string) string {
	if slices.Contains(m.Formula.Variables(), lmm.Factor(column)) {
		return lmm.Factor(column)
	}
	return column
}

// Models is empty before ssmpq model has run.
func (r *Reader) Models() []Model {
	if !r.Has("fits") {
		return nil
	}
	type row struct {
		Model
		baseline, everyone, planned string
	}
	var models []Model
	for _, m := range All(r, "fits", r.HasColumn("fits", "icc"), func(m *row) []any {
		return []any{&m.Outcome, &m.Text, &m.Observations, &m.Incomplete, &m.Source, &m.Finding, &m.Warnings,
			&m.Notes, &m.ICC, &m.baseline, &m.everyone, &m.planned}
	}) {
		m.Formula = r.parse(m.Outcome, m.Text)
		if m.Formula == nil {
			return nil
		}
		m.Factors = r.factors(m.Model)
		for _, population := range [][2]string{{analysis.Everyone, m.everyone}, {analysis.Planned, m.planned}} {
			if name, formula := population[0], population[1]; formula != "" {
				later := All(r, "contrast_times", []string{m.Outcome, name}, func(time *string) []any { return []any{time} })
				r.addContrasts(&m.Model, name, formula, append([]string{m.baseline}, later...))
			}
		}
		models = append(models, m.Model)
	}
	return models
}

func (r *Reader) parse(outcome, text string) *lmm.Formula {
	formula, err := lmm.ParseFormula(text)
	if err != nil {
		r.err = fmt.Errorf("the formula of %s in fits cannot be read: run ssmpq model again: %w", outcome, err)
		return nil
	}
	return formula
}

// addContrasts takes the new model's levels from m, but for those of factor(time), which m may lack.
func (r *Reader) addContrasts(m *Model, population, text string, times []string) {
	c := ContrastModel{Model{Outcome: m.Outcome, Text: text, Formula: r.parse(m.Outcome, text)}, population, times}
	if c.Formula == nil || len(times) < 2 {
		return
	}
	for _, variable := range c.Formula.Variables() {
		if at := slices.IndexFunc(m.Factors, func(f Factor) bool { return f.Name == variable }); at >= 0 {
			c.Factors = append(c.Factors, m.Factors[at])
		} else if lmm.ColumnOf(variable) != variable {
			levels, _ := r.Times()
			c.Factors = append(c.Factors, Factor{Name: variable, Levels: levels})
		}
	}
	m.Contrasts = append(m.Contrasts, c)
}

// Times lists the panel's times in order, spelt as a model's levels are, with each one's time_number.
func (r *Reader) Times() (levels, numbers []string) {
	if r.err == nil {
		levels, numbers, r.err = analysis.Times(r.ctx, r.store)
	}
	return levels, numbers
}

// DefaultModels are the ones that ssmpq model would fit to the panel. They have no results.
func (r *Reader) DefaultModels() (models []Model) {
	if r.err != nil || r.Study() == nil {
		return nil
	}
	var fits []*analysis.Fit
	fits, r.err = analysis.Unfitted(r.ctx, r.store)
	for _, fit := range fits {
		m := Model{Outcome: fit.Formula.Outcome, Text: fit.Text, Formula: fit.Formula}
		for _, name := range fit.Formula.Variables() {
			if levels := fit.Levels[name]; levels != nil {
				m.Factors = append(m.Factors, Factor{Name: name, Levels: levels})
			}
		}
		for _, p := range fit.Populations {
			r.addContrasts(&m, p.Name, p.Text, p.Times)
		}
		models = append(models, m)
	}
	return models
}

func (r *Reader) factors(m Model) (factors []Factor) {
	codebook, err := survey.Codebook(r.ctx, r.store)
	r.err = cmp.Or(r.err, err)
	levels := map[string][]string{}
	for _, row := range All(r, "levels", m.Outcome, func(row *[2]string) []any { return []any{&row[0], &row[1]} }) {
		levels[row[0]] = append(levels[row[0]], row[1])
	}
	for _, variable := range m.Formula.Variables() {
		if found := levels[analysis.StoredName(variable)]; found != nil {
			factors = append(factors, Factor{variable, found, codebook[lmm.ColumnOf(variable)].Labels()})
		}
	}
	return factors
}
