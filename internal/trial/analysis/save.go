package analysis

import (
	"context"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/study/lmm"
)

// Stored lists the tables that Save replaces.
func Stored() []string { return []string{"effects", "variances", "fits", "levels", "contrasts"} }

// Save replaces the stored models.
func Save(ctx context.Context, c *store.Change, fits []*Fit) error {
	for _, name := range Stored() {
		if err := c.Define(ctx, "study/"+name+".sql", nil); err != nil {
			return err
		}
	}
	for _, f := range fits {
		outcome := column.Texts("outcome", func(int) string { return f.Formula.Outcome })
		for name, table := range map[string]func() (int, []column.Series){
			"effects": f.effectRows, "variances": f.varianceRows, "fits": f.fitRow, "levels": f.levelRows, "contrasts": f.contrastRows,
		} {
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
		formulas, err = duck.List[string](ctx, c.DB, "SELECT formula FROM "+c.Table("fits").String())
		if err != nil {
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
		add(c.Grouping, intercept, c.InterceptSD)
		if c.Slope == "" {
			continue
		}
		add(c.Grouping, c.Slope, c.SlopeSD)
		rows = append(rows, variance{c.Grouping, intercept, c.Slope, covarianceOf(c), math.NaN(), c.Correlation})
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
	formulas, baseline := map[string]string{}, ""
	for _, p := range f.Populations {
		formulas[p.Name], baseline = p.Text, p.Times[0]
	}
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
		column.Optional("notes", func(int) string { return strings.Join(f.Notes, "\n") }),
		column.Optional("baseline_time", func(int) string { return baseline }),
		column.Optional("contrast_formula", func(int) string { return formulas[Everyone] }),
		column.Optional("planned_formula", func(int) string { return formulas[Planned] }),
		column.Measures("icc", func(int) float64 { return f.ICC }),
	}
}

func (f *Fit) contrastRows() (int, []column.Series) {
	var populations []string
	var c []Contrast
	for _, p := range f.Populations {
		populations = append(populations, slices.Repeat([]string{p.Name}, len(p.Contrasts))...)
		c = append(c, p.Contrasts...)
	}
	return len(c), []column.Series{
		column.Texts("population", func(i int) string { return populations[i] }),
		column.Texts("arm", func(i int) string { return c[i].Arm }),
		column.Optional("time", func(i int) string { return c[i].Time }),
		column.Measures("estimate", func(i int) float64 { return c[i].Estimate }),
		column.Measures("std_error", func(i int) float64 { return c[i].StdError }),
		column.Measures("df", func(i int) float64 { return c[i].DF }),
		column.Measures("p_value", func(i int) float64 { return c[i].P }),
		column.Measures("ci_low", func(i int) float64 { return c[i].Low }),
		column.Measures("ci_high", func(i int) float64 { return c[i].High }),
		column.Measures("p_randomized", func(i int) float64 { return c[i].PRandomized }),
	}
}

// StoredName is a variable's name in the table levels: a column's own, or factor(column) as a formula writes it.
func StoredName(variable string) string {
	if lmm.ColumnOf(variable) == variable {
		return variable
	}
	return lmm.Quote(variable)
}

func (f *Fit) levelRows() (int, []column.Series) {
	var variables, levels []string
	var places []int32
	for _, name := range f.Formula.Variables() {
		for i, level := range f.Levels[name] {
			variables, levels, places = append(variables, StoredName(name)), append(levels, level), append(places, int32(i+1))
		}
	}
	return len(levels), []column.Series{
		column.Texts("variable", func(i int) string { return variables[i] }),
		column.Texts("level", func(i int) string { return levels[i] }),
		column.Integers("level_order", func(i int) int32 { return places[i] }),
	}
}
