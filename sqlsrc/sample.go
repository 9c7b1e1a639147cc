package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/label"
)

// sample is the first rows of some columns, as text.
type sample struct {
	columns map[column.Column]evidence.Column
	whole   bool // there are no more rows
}

// takeSample reads the first rows of a relation that has the table's columns. A list's items go on lines of their own.
func (t *Table) takeSample(ctx context.Context, db *duck.DB, relation string, columns []column.Column, most int) (sample, error) {
	var list []string
	for _, c := range columns {
		text := column.LabelText(column.Ident(c.Name), c.Type)
		if item, isList := strings.CutSuffix(c.Type, "[]"); isList {
			text = "array_to_string(list_transform(" + column.Ident(c.Name) + ", lambda item: " + column.LabelText("item", item) + "), chr(10))"
		}
		list = append(list, "coalesce("+text+", '')")
	}
	most = min(most, evidence.RowsFor(len(columns)))
	cells := make([][]string, len(columns))
	err := db.Stream(ctx, fmt.Sprintf("SELECT %s FROM %s LIMIT %d", strings.Join(list, ", "), relation, most), func(c duck.Chunk) error {
		for i := range columns {
			for row := range c.Rows {
				cells[i] = append(cells[i], strings.Clone(c.Columns[i].Text(row)))
			}
		}
		return nil
	})
	s := sample{columns: map[column.Column]evidence.Column{}, whole: len(cells[0]) < most}
	for i, c := range columns {
		s.columns[c] = evidence.NewColumn(c.Name, cells[i], t.missing)
	}
	return s, unreadable(ctx, t.Name, err)
}

func (s sample) of(columns []column.Column) (found []evidence.Column) {
	for _, c := range columns {
		found = append(found, s.columns[c])
	}
	return found
}

// labels is a column of groups or waves, in which the --missing codes are values like any other. It is
// zero for a column that was not sampled.
func (s sample) labels(c column.Column) evidence.Column {
	sampled, found := s.columns[c]
	if !found {
		return sampled
	}
	return evidence.NewColumn(c.Name, sampled.Cells, label.Missing{})
}

// firstCells gives a column's first cells as text, with "" for NULL.
func (t *Table) firstCells(ctx context.Context, db *duck.DB, c column.Column) ([]string, error) {
	s, err := t.takeSample(ctx, db, t.SQL, []column.Column{c}, 2000)
	return s.columns[c].Cells, err
}

// columnsBesides lists the columns that hold single values, less some.
func (t *Table) columnsBesides(taken ...[]column.Column) []column.Column {
	all := slices.Concat(taken...)
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c column.Column) bool { return column.IsNested(c.Type) || slices.Contains(all, c) })
}
