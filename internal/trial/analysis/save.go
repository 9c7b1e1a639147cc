package analysis

import (
	"context"
	"math"
	"strings"

	"ssmpq/internal/column"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/study/lmm"
)

// Stored lists the tables that Save replaces.
func Stored() []string { return []string{"effects", "variances", "fits", "levels"} }

// Save replaces the stored models.
func Save(ctx context.Context, c *store.Change, fits []*Fit) error {
	for _, name := range Stored() {
		if err := c.Define(ctx, "study/"+name+".sql", nil); err != nil {
			return err
		}
	}
	for _, f := range fits {
		outcome := column.Texts("outcome", func(int) string { return f.Formula.Outcome })
		for name, table := range map[string]func() (int, []column.Series){"effects": f.effectRows, "variances": f.varianceRows, "fits": f.fitRow, "levels": f.levelRows} {
			rows, columns := table()
			if err := c.Append(ctx, name, rows, append([]column.Series{outcome}, columns...)...); err != nil {
				return err
			}
		}
	}
	return nil
}

// Retire removes the stored models, and returns their formulas.
func Retire(ctx context.Context, c *store.Change) (formulas []string, err error) {
	if c.Holds("fits") {
		if formulas, err = duck.List[string](ctx, c.DB, "SELECT formula FROM "+c.Table("fits").String()); err != nil {
			return nil, err
		}
	}
	_, err = c.Drop(ctx, Stored()...)
	return formulas, err
}

func (f *Fit) effectRows() (int, []column.Series) {
	e := f.Effects
	return len(e), []column.Series{
		column.Texts("term", func(i int) string { return e[i].Term }),
		column.Measures("estimate", func(i int) float64 { return e[i].Estimate }),
		column.Measures("std_error", func(i int) float64 { return e[i].StdError }),
		column.Measures("df", func(i int) float64 { return e[i].DF }),
		column.Measures("t_value", func(i int) float64 { return e[i].T }),
		column.Measures("p_value", func(i int) float64 { return e[i].P }),
		column.Measures("ci_low", func(i int) float64 { return e[i].Low }),
		column.Measures("ci_high", func(i int) float64 { return e[i].High }),
	}
}

// A variance is a row of the table variances. NaN and "" are NULL.
type variance struct {
	grouping, term, other  string
	value, sd, correlation float64
}

func variancesOf(m *lmm.Model) (rows []variance) {
	const intercept = "(Intercept)"
	add := func(grouping, term string, sd float64) {
		rows = append(rows, variance{grouping: grouping, term: term, value: sd * sd, sd: sd, correlation: math.NaN()})
	}
	for _, c := range m.Components {
		if add(c.Grouping, intercept, c.InterceptSD); c.Slope == "" {
			continue
		}
		add(c.Grouping, c.Slope, c.SlopeSD)
		covariance := 0.0
		if !math.IsNaN(c.Correlation) {
			covariance = c.Correlation * c.InterceptSD * c.SlopeSD
		}
		rows = append(rows, variance{c.Grouping, intercept, c.Slope, covariance, math.NaN(), c.Correlation})
	}
	add("Residual", "", m.ResidualSD)
	return rows
}

func (f *Fit) varianceRows() (int, []column.Series) {
	v := variancesOf(f.Model)
	return len(v), []column.Series{
		column.Texts("grouping", func(i int) string { return v[i].grouping }),
		column.Optional("term", func(i int) string { return v[i].term }),
		column.Optional("other_term", func(i int) string { return v[i].other }),
		column.Measures("variance", func(i int) float64 { return v[i].value }),
		column.Measures("std_dev", func(i int) float64 { return v[i].sd }),
		column.Measures("correlation", func(i int) float64 { return v[i].correlation }),
	}
}

func (f *Fit) fitRow() (int, []column.Series) {
	return 1, []column.Series{
		column.Texts("formula", func(int) string { return f.Text }),
		column.Integers("observations", func(int) int32 { return int32(f.Observations) }),
		column.Measures("reml_criterion", func(int) float64 { return f.Criterion }),
		column.Booleans("singular", func(int) bool { return f.Singular }),
		column.Booleans("converged", func(int) bool { return f.Converged }),
		column.Integers("incomplete", func(int) int32 { return int32(f.Incomplete) }),
		column.Optional("source", func(int) string { return f.Source }),
		column.Optional("finding", func(int) string { return strings.Join(f.Findings, "\n") }),
		column.Optional("warnings", func(int) string { return strings.Join(f.Warnings, "\n") }),
	}
}

func (f *Fit) levelRows() (int, []column.Series) {
	var variables, levels []string
	var places []int32
	for _, name := range f.Formula.Predictors() {
		for i, level := range f.Levels[name] {
			variables, levels, places = append(variables, name), append(levels, level), append(places, int32(i+1))
		}
	}
	return len(levels), []column.Series{
		column.Texts("variable", func(i int) string { return variables[i] }),
		column.Texts("level", func(i int) string { return levels[i] }),
		column.Integers("level_order", func(i int) int32 { return places[i] }),
	}
}
