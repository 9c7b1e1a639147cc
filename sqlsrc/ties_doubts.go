package sqlsrc

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/heading"
)

// doubt is an unused column that may be worth a warning. Its rows are counted in the same scan as the ties.
type doubt struct {
	column    column.Column
	condition string
	warning   func(rows int64) string // "" if there is none after all
	rows      int64
}

type doubts []doubt

func (all doubts) columns() (list string) {
	for i := range all {
		list += fmt.Sprintf(", doubt_%d", i)
	}
	return list
}

func (all doubts) count(columns []column.Vector) {
	for i, col := range columns {
		for _, doubtful := range column.Values[bool](col) {
			if doubtful {
				all[i].rows++
			}
		}
	}
}

// warnings has one for each column: that of its name, which is the more exact, or else that of its cells.
func (all doubts) warnings(findings []finding) (warnings []string) {
	var warned []column.Column
	for _, d := range all {
		if d.rows == 0 || slices.Contains(warned, d.column) {
			continue
		}
		if warning := d.warning(d.rows); warning != "" {
			warnings, warned = append(warnings, warning), append(warned, d.column)
		}
	}
	for _, f := range findings {
		if !slices.Contains(warned, f.column) {
			warnings = append(warnings, f.warning)
		}
	}
	return warnings
}

// findDoubts looks among the columns that no flag uses for those that may change what a row means.
func (t *tieTable) findDoubts(ctx context.Context) (found doubts, err error) {
	for _, c := range t.Columns {
		if slices.Contains(t.used, c) || slices.Contains(t.cleared, c) || column.IsNested(c.Type) {
			continue
		}
		var warning string
		switch {
		case t.Nominations == "" && !t.Matrix && !refersTo(t.Where, c.Name) && (c == t.weight || heading.MayWeigh(c.Name)):
			found = append(found, t.weightless(c))
		case t.WaveColumn == "" && heading.IsWave(c.Name):
			warning = heading.UnusedWaves(t.Name, c.Name)
		case t.Group == "" && heading.IsGroup(c.Name):
			warning = heading.UnusedGroups(t.Name, c.Name)
		}
		if warning == "" {
			continue
		}
		value := column.Ident(c.Name) + "::VARCHAR"
		first, err := duck.List[string](ctx, t.db, "SELECT "+value+" FROM "+t.kept+" WHERE "+value+" IS NOT NULL LIMIT 1")
		if err != nil {
			return nil, unreadable(ctx, t.Name, err)
		}
		if len(first) > 0 {
			found = append(found, doubt{column: c, condition: value + " <> " + column.Literal(first[0]), warning: func(int64) string {
				return warning
			}})
		}
	}
	return append(found, t.later...), nil
}

func (t *tieTable) weightless(c column.Column) doubt {
	value := column.Ident(c.Name)
	if t.Text {
		value = "replace(" + value + ", ',', '.')"
	}
	condition := "try_cast(" + value + " AS DOUBLE) <= 0"
	if t.Text {
		condition += " OR " + column.Ident(c.Name) + " IN ('FALSE', 'False', 'false')"
	}
	return doubt{column: c, condition: condition, warning: func(rows int64) string {
		return heading.Weightless(t.Name, c.Name, rows)
	}}
}
