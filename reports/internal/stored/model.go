package stored

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"ssmpq/internal/db/store"
	"ssmpq/internal/db/trialdb"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/analysis"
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
	Adjusted                 []string        // what its contrasts allow for
	Contrasts                []ContrastModel // for everyone first; nil if the score has no rows in contrasts
}

// A ContrastModel is the model behind one population's rows of contrasts. It has no results of its own.
type ContrastModel struct {
	Model
	Population string
	Times      []string // the baseline, and then those that are compared with it
	OfUnits    bool     // the formula is fitted to the mean changes of the units that were drawn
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
func (r *Reader) Models() (models []Model) {
	if !r.Has("fits") || r.err != nil {
		return nil
	}
	var rows []analysis.FitRow
	rows, r.err = store.Load[analysis.FitRow](r.ctx, r.store, schema.Fits)
	for _, row := range rows {
		m := Model{
			Outcome: row.Outcome, Text: row.Formula, Formula: r.parse(row.Outcome, row.Formula), Observations: row.Observations,
			Incomplete: row.Incomplete, Source: row.Source, Finding: row.Finding, Warnings: row.Warnings, Notes: row.Notes,
		}
		if m.Formula == nil {
			return nil
		}
		if !math.IsNaN(row.ICC) {
			m.ICC = &row.ICC
		}
		_ = json.Unmarshal([]byte(row.Adjusted), &m.Adjusted) // NULL lists none
		m.Factors = r.factors(m)
		for _, population := range [][2]string{{analysis.Everyone, row.ContrastFormula}, {analysis.Planned, row.PlannedFormula}} {
			if name, formula := population[0], population[1]; formula != "" {
				later := All(r, "contrast_times", []string{m.Outcome, name}, func(time *string) []any { return []any{time} })
				r.addContrasts(&m, name, formula, append([]string{row.BaselineTime}, later...))
			}
		}
		// Those that are only adjusted for belong to the contrasts' models.
		m.Factors = slices.DeleteFunc(m.Factors, func(f Factor) bool { return !slices.Contains(m.Formula.Variables(), f.Name) })
		models = append(models, m)
	}
	return models
}

func (r *Reader) parse(outcome, text string) *lmm.Formula {
	formula, err := lmm.ParseLinear(text)
	if err != nil {
		r.err = fmt.Errorf("the formula of %s in fits cannot be read: run ssmpq model again: %w", outcome, err)
		return nil
	}
	return formula
}

// addContrasts takes the new model's levels from m, but for those of factor(time), which m may lack.
func (r *Reader) addContrasts(m *Model, population, text string, times []string) {
	c := ContrastModel{Model: Model{Outcome: m.Outcome, Text: text, Formula: r.parse(m.Outcome, text)}, Population: population, Times: times}
	if c.Formula == nil || len(times) < 2 {
		return
	}
	design := r.design()
	c.Adjusted, c.OfUnits = m.Adjusted, design.Unit != "" && len(c.Formula.Random) == 0
	for _, variable := range c.Formula.Variables() {
		if at := slices.IndexFunc(m.Factors, func(f Factor) bool { return f.Name == variable }); at >= 0 {
			c.Factors = append(c.Factors, m.Factors[at])
		} else if lmm.ColumnOf(variable) != variable {
			c.Factors = append(c.Factors, Factor{Name: variable, Levels: design.Times})
		}
	}
	m.Contrasts = append(m.Contrasts, c)
}

func (r *Reader) design() (d analysis.Design) {
	if r.err == nil {
		d, r.err = trialdb.Design(r.ctx, r.store)
	}
	return d
}

// Times lists the panel's times in order, spelt as a model's levels are, with each one's time_number.
func (r *Reader) Times() (levels, numbers []string) {
	d := r.design()
	return d.Times, d.Numbers
}

// DefaultModels are the ones that ssmpq model would fit to the panel. They have no results.
func (r *Reader) DefaultModels() (models []Model) {
	if r.err != nil || r.Study() == nil {
		return nil
	}
	var fits []*analysis.Fit
	in, err := trialdb.Panel(r.ctx, r.store, analysis.Options{})
	if err == nil {
		fits, err = analysis.Unfitted(in)
	}
	r.err = err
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
	codebook, err := trialdb.Codebook(r.ctx, r.store)
	rows, unread := store.Load[analysis.LevelRow](r.ctx, r.store, schema.Levels)
	r.err = cmp.Or(r.err, err, unread)
	slices.SortStableFunc(rows, func(a, b analysis.LevelRow) int { return a.LevelOrder - b.LevelOrder })
	levels := map[string][]string{}
	for _, row := range rows {
		if row.Outcome == m.Outcome {
			levels[row.Variable] = append(levels[row.Variable], row.Level)
		}
	}
	for _, variable := range slices.Concat(m.Formula.Variables(), m.Adjusted) {
		if found := levels[analysis.StoredName(variable)]; found != nil {
			factors = append(factors, Factor{variable, found, codebook[lmm.ColumnOf(variable)].Labels()})
		}
	}
	return factors
}
