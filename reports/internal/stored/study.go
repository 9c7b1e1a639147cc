package stored

import (
	"cmp"
	"encoding/json"
	"fmt"

	"ssmpq/internal/trial/analysis"
	"ssmpq/internal/trial/survey"
	"ssmpq/study/lmm"
)

// A Study is how the panel was made.
type Study struct {
	Source                   string
	Time, Person             string // columns of the panel
	By                       []string
	Randomized               bool
	People                   int
	RowsRead, RowsLeftOut    int
	OnlyInSurvey, OnlyInPlan int
	Warnings                 string
}

// Study is nil before ssmpq survey has run.
func (r *Reader) Study() *Study {
	if !r.Has("study") || !r.Has("panel") {
		return nil
	}
	var by string
	study := One(r, "study", nil, func(s *Study) []any {
		return []any{&s.Source, &s.Time, &s.Person, &by, &s.Randomized, &s.People, &s.RowsRead, &s.RowsLeftOut,
			&s.OnlyInSurvey, &s.OnlyInPlan, &s.Warnings}
	})
	if err := json.Unmarshal([]byte(by), &study.By); err != nil && r.err == nil {
		r.err = fmt.Errorf("study.by_columns is not a JSON list: run ssmpq survey again: %w", err)
	}
	return &study
}

// A Model is a row of fits.
type Model struct {
	Outcome, Text            string
	Formula                  *lmm.Formula
	Factors                  []Factor
	Observations, Incomplete int
	Source                   string // empty for the panel
	Finding, Warnings        string
}

// A Factor is a categorical predictor, with the reference first among its levels.
type Factor struct {
	Name   string
	Levels []string
	Labels map[string]string // by code, where the panel holds codes and the model names their labels
}

// Value is a level as the panel holds it.
func (f Factor) Value(level string) string {
	for code, label := range f.Labels {
		if label == level {
			return code
		}
	}
	return level
}

// LevelOf is the level that a value of one of the panel's columns stands for.
func (m Model) LevelOf(column, value string) string {
	for _, factor := range m.Factors {
		if label := factor.Labels[value]; factor.Name == column && label != "" {
			return label
		}
	}
	return value
}

// Levels is nil for a column that the model does not take as categorical.
func (m Model) Levels(column string) []string {
	for _, factor := range m.Factors {
		if factor.Name == column {
			return factor.Levels
		}
	}
	return nil
}

// Models is empty before ssmpq model has run.
func (r *Reader) Models() []Model {
	if !r.Has("fits") {
		return nil
	}
	models := All(r, "fits", nil, func(m *Model) []any {
		return []any{&m.Outcome, &m.Text, &m.Observations, &m.Incomplete, &m.Source, &m.Finding, &m.Warnings}
	})
	for i := range models {
		m := &models[i]
		var err error
		if m.Formula, err = lmm.ParseFormula(m.Text); err != nil {
			r.err = fmt.Errorf("the formula of %s in fits cannot be read: run ssmpq model again: %w", m.Outcome, err)
			return nil
		}
		m.Factors = r.factors(m.Outcome)
	}
	return models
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
		for _, name := range fit.Formula.Predictors() {
			if levels := fit.Levels[name]; levels != nil {
				m.Factors = append(m.Factors, Factor{Name: name, Levels: levels})
			}
		}
		models = append(models, m)
	}
	return models
}

func (r *Reader) factors(outcome string) (factors []Factor) {
	codebook, err := survey.Codebook(r.ctx, r.store)
	r.err = cmp.Or(r.err, err)
	for _, row := range All(r, "levels", outcome, func(row *[2]string) []any { return []any{&row[0], &row[1]} }) {
		if len(factors) == 0 || factors[len(factors)-1].Name != row[0] {
			factors = append(factors, Factor{Name: row[0], Labels: codebook[row[0]].Labels()})
		}
		last := &factors[len(factors)-1]
		last.Levels = append(last.Levels, row[1])
	}
	return factors
}

// Groups counts the groups that some columns of the panel make.
func (r *Reader) Groups(columns []string) int {
	return One(r, "groups", columns, func(n *int) []any { return []any{n} })
}
