package dataset

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/grid"
)

// formulaStart matches text that a spreadsheet could run, which CSV guards with a leading apostrophe.
// Text that starts with an apostrophe gets one too, so that taking one off always restores the value.
var formulaStart = regexp.MustCompile(`^(['\t\r\n]|[\s\pZ]*[-=+@＝＋－＠])`)

// Guarded is text that no spreadsheet will run.
func Guarded(text string) string { return formulaStart.ReplaceAllString(text, "'$1") }

// WriteParquet writes the table's exact values.
func (t *Table) WriteParquet(ctx context.Context, db *duck.DB, path string) error {
	return t.copy(ctx, db, path, store.ParquetOptions, func(c Column) (string, string) { return c.value(), c.Name })
}

// WriteCSV writes the table so that no cell runs as a formula.
func (t *Table) WriteCSV(ctx context.Context, db *duck.DB, path string) error {
	return t.copy(ctx, db, path, "(FORMAT csv, HEADER)", func(c Column) (string, string) {
		if c.Exported != "VARCHAR" {
			return c.value(), Guarded(c.Name)
		}
		return fmt.Sprintf(`regexp_replace(%s, %s, '''\1')`, c.value(), column.Literal(formulaStart.String())), Guarded(c.Name)
	})
}

func (t *Table) copy(ctx context.Context, db *duck.DB, path, options string, field func(Column) (value, name string)) error {
	fields := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		value, name := field(c)
		fields[i] = value + " AS " + column.Ident(name)
	}
	return db.Exec(ctx, fmt.Sprintf("COPY (SELECT %s FROM %s t ORDER BY %s) TO %s %s",
		strings.Join(fields, ", "), t, strings.Join(t.order(), ", "), column.Literal(path), options))
}

// uniqueKeys order the tables that can be large.
// Any other table is ordered by all its columns.
var uniqueKeys = map[string][]string{
	"participants": {"group_id", "participant_id"},
	"breakdown":    {"group_id", "participant_id", "subgroup_id"},
	"recipients":   {"rank"},
	"subgroups":    {"subgroup_id"},
	"caseloads":    {"professional_id"},
}

// inWrittenOrder are the tables whose order means something that no column holds.
var inWrittenOrder = []string{
	"history", "sweep", "effects", "variances", "fits", "panel", "instruments", "times", "study_arms", "bands",
	"limits", "fairness", "reserves", "persistence", "contrasts", "power",
}

func (t *Table) order() (keys []string) {
	if t.Kind == "table" && slices.Contains(inWrittenOrder, t.Name) {
		return []string{"t.rowid"}
	}
	for _, c := range t.Columns {
		if unique, known := uniqueKeys[t.Name]; !known || slices.Contains(unique, c.Name) {
			keys = append(keys, "t."+column.Ident(c.Name))
		}
	}
	return keys
}

// WriteDictionary writes a row for each column of each table, from the stored comments.
func (ts Tables) WriteDictionary(out io.Writer) error {
	dictionary := grid.New("table", "column", "type", "description", "table_description")
	for _, t := range ts {
		for _, c := range t.Columns {
			var row []grid.Cell
			for _, text := range []string{t.Name, c.Name, c.TypeName(), c.Description, t.Description} {
				row = append(row, grid.Text(Guarded(text)))
			}
			dictionary.Add(row...)
		}
	}
	return grid.Printer{Out: out, Format: grid.CSV}.Print(dictionary)
}
