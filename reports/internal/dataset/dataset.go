// Package dataset exports ssmpq's tables and views as Parquet and CSV, in types that R and pandas read well.
package dataset

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/db/catalog"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
)

// A Table is a table or view, as it is exported.
type Table struct {
	catalog.Object
	Columns []Column
	Rows    int64
}

// A Column has the type that it has in the database, and the one that it is exported as.
type Column struct {
	catalog.Column
	Exported string // INTEGER, DOUBLE, BOOLEAN or VARCHAR

	override string
}

// Override has some SQL exported in place of the column's values. The column may be nil.
func (c *Column) Override(value string) {
	if c != nil {
		c.override = value
	}
}

// Tables is everything that is exported.
type Tables []*Table

// Find returns the table of that name, or nil.
func (ts Tables) Find(name string) *Table {
	if i := slices.IndexFunc(ts, func(t *Table) bool { return t.Name == name }); i >= 0 {
		return ts[i]
	}
	return nil
}

// Column returns the column of that name, in any letter case, or nil.
func (t *Table) Column(name string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c Column) bool { return strings.EqualFold(c.Name, name) }); i >= 0 {
		return &t.Columns[i]
	}
	return nil
}

// Inspect finds the tables and views that ssmpq made in the schema, and names the others there.
// It passes over those in leftOut.
func Inspect(ctx context.Context, s *store.Store, leftOut []string) (tables Tables, others []string, err error) {
	objects, err := catalog.List(ctx, s.DB, s.Schema)
	if err != nil {
		return nil, nil, err
	}
	for _, o := range objects {
		if !o.HasRows() || o.Catalog != s.Catalog || !strings.EqualFold(o.Schema, s.Schema) {
			continue
		}
		if o.Name == store.LedgerName || slices.Contains(leftOut, o.Name) {
			continue
		}
		if !o.Ours || !fileSafeName.MatchString(o.Name) {
			others = append(others, o.Name)
			continue
		}
		table, err := inspect(ctx, s.DB, o)
		if err != nil {
			return nil, nil, fmt.Errorf("cannot read %s.%s: %w", o.Schema, o.Name, err)
		}
		tables = append(tables, table)
	}
	tables.agreeOnIDs()
	return tables, others, nil
}

func inspect(ctx context.Context, db *duck.DB, o catalog.Object) (*Table, error) {
	columns, err := catalog.Columns(ctx, db, o)
	if err != nil {
		return nil, err
	}
	t := &Table{Object: o, Columns: make([]Column, len(columns))}
	selection, targets := []string{"count(*)"}, []any{&t.Rows}
	for i, c := range columns {
		t.Columns[i].Column = c
		selection, targets = append(selection, exportedTypeSQL(c.Column)), append(targets, &t.Columns[i].Exported)
	}
	return t, db.QueryRow(ctx, "SELECT "+strings.Join(selection, ", ")+" FROM "+o.String()).Scan(targets...)
}
