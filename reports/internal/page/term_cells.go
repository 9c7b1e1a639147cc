package page

import (
	"cmp"
	"slices"
	"strings"

	"ssmpq/reports/internal/disclosure"
	"ssmpq/reports/internal/stored"
	"ssmpq/study/lmm"
)

// termCells counts the people behind each of a model's terms. For a model of a query on the panel, the panel's own
// counts must do. Of any other source, only the number of rows is known.
func termCells(r *stored.Reader, study *stored.Study, fit stored.Model, strataLeftOut bool) disclosure.Model {
	m := disclosure.Model{People: fit.Observations}
	if study == nil || fit.Source != "" && !strings.Contains(strings.ToLower(fit.Source), "panel") {
		return m
	}
	for _, everyone := range countCells(r, study, fit, nil, nil, false) {
		m.People = min(m.People, everyone.People)
	}
	for _, term := range fit.Formula.Fixed {
		if !strataLeftOut || !slices.Contains(term, "stratum") || slices.Contains(term, "arm") {
			m.Cells = append(m.Cells, cellsOf(r, study, fit, term)...)
		}
	}
	return m
}

// cellsOf takes a number for a factor of two levels, its commonest value and the rest, since a 0/1 column is just that.
func cellsOf(r *stored.Reader, study *stored.Study, fit stored.Model, term lmm.Term) (cells []disclosure.Cell) {
	factors := slices.DeleteFunc(slices.Clone(term), func(name string) bool { return fit.Levels(name) == nil })
	numbers := slices.DeleteFunc(slices.Clone(term), func(name string) bool { return fit.Levels(name) != nil })
	ofArm := !slices.ContainsFunc(term, func(name string) bool {
		return !slices.Contains([]string{"arm", study.Time, "time_number"}, lmm.ColumnOf(name))
	})
nextCell:
	for _, c := range countCells(r, study, fit, factors, numbers, false) {
		if !disclosure.TooFew(c.People) {
			continue
		}
		cell := disclosure.Cell{People: c.People, OfArm: ofArm}
		for i, name := range factors {
			if level := fit.LevelOf(name, c.Levels[i]); level != fit.Levels(name)[0] {
				cell.Parts = append(cell.Parts, lmm.Quote(name)+level)
			}
		}
		for i, name := range numbers {
			usual, isUsual := usualValue(r, name), c.Levels[len(factors)+i] == "usual"
			if isUsual && !usual.IsBinary { // in a measure, few share any one value, and the slope does not rest on them
				continue nextCell
			}
			if !isUsual && usual.IsZero { // otherwise the coefficient has a share in all the others
				cell.Parts = append(cell.Parts, lmm.Quote(name))
			}
		}
		cells = append(cells, cell)
	}
	return cells
}

type commonest struct{ IsZero, IsBinary bool }

func usualValue(r *stored.Reader, column string) commonest {
	return cmp.Or(stored.Rows[commonest](r, "usual_value", column)...)
}

type termCell struct {
	Levels stored.Texts
	People int
}

// countCells counts the people in a model's rows by some of its variables: among everyone, or the planned population.
func countCells(r *stored.Reader, study *stored.Study, fit stored.Model, factors, numbers []string, planned bool) []termCell {
	query := struct {
		Person                    string
		Factors, Numbers, Columns []string
		Planned                   bool
	}{Person: study.Person, Numbers: numbers, Planned: planned}
	for _, variable := range factors {
		query.Factors = append(query.Factors, lmm.ColumnOf(variable))
	}
	isDerived := func(name string) bool { return !r.HasColumn("panel", name) } // by the model, as baseline is
	query.Columns = slices.DeleteFunc(fit.Formula.Columns(), isDerived)
	if slices.ContainsFunc(slices.Concat(query.Factors, numbers), isDerived) {
		return nil
	}
	return stored.Rows[termCell](r, "term_cells", query)
}
