// Package trialdb loads and saves a trial's tables: the allocation, the panel and the models. The steps that make them
// are in internal/trial, and know no database.
package trialdb

import (
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/trial/cells"
)

// Read loads some columns of anything that can follow FROM, in its row order. NaN is read as NULL. raw says that
// the cells are as typed into a text file or workbook.
func Read(ctx context.Context, db *duck.DB, relation string, columns []column.Column, raw bool) ([]*cells.Column, error) {
	if len(columns) == 0 {
		return nil, nil
	}
	list, builders, read := make([]string, len(columns)), make([]*cells.Builder, len(columns)), make([]*cells.Column, len(columns))
	for i, c := range columns {
		builders[i] = cells.NewBuilder(c, raw)
		read[i], list[i] = builders[i].Column, column.Ident(c.Name)
		if c.Type != "VARCHAR" {
			list[i] += "::VARCHAR"
		}
		if column.IsFloat(c.Type) {
			list[i] = "CASE WHEN NOT " + column.IsNaN(column.Ident(c.Name)) + " THEN " + list[i] + " END"
		} else if column.IsEnum(c.Type) || c.Type == column.NullType {
			read[i].Type = "VARCHAR"
		}
	}
	return read, db.Stream(ctx, "SELECT "+strings.Join(list, ", ")+" FROM "+relation, func(chunk duck.Chunk) error {
		for i, b := range builders {
			for v, row := &chunk.Columns[i], 0; row < chunk.Rows; row++ {
				if v.IsNull(row) {
					b.AddNull()
				} else {
					b.Add(v.Text(row))
				}
			}
		}
		return nil
	})
}

// ReadSome makes a table of a relation with these columns. It loads the wanted ones, with the order of any ENUM.
func ReadSome(ctx context.Context, db *duck.DB, relation string, columns []column.Column, raw bool, wanted []string) (*cells.Table, error) {
	t := new(cells.Table)
	for _, c := range columns {
		t.Names = append(t.Names, c.Name)
	}
	columns = slices.DeleteFunc(slices.Clone(columns), func(c column.Column) bool { return !slices.Contains(wanted, c.Name) })
	var err error
	t.Columns, err = Read(ctx, db, relation, columns, raw)
	for i, c := range columns {
		if err == nil && column.IsEnum(c.Type) {
			t.Columns[i].Order, err = duck.List[string](ctx, db, "SELECT unnest(enum_range(NULL::"+c.Type+"))::VARCHAR")
		}
	}
	return t, err
}

// readTable loads the named columns of a stored table or a query in brackets or, given none, them all.
func readTable(ctx context.Context, db *duck.DB, relation string, names ...string) (*cells.Table, error) {
	columns, err := db.Describe(ctx, relation)
	if err != nil {
		return nil, err
	}
	if names == nil {
		for _, c := range columns {
			names = append(names, c.Name)
		}
	}
	return ReadSome(ctx, db, relation, columns, false, names)
}

// Altered finds the labels that do not come back the same from a cast to a SQL type.
func Altered(ctx context.Context, db *duck.DB, sqlType string, labels []string) (map[string]bool, error) {
	table := duck.Temp(db.TempName("labels"))
	if err := db.Create(ctx, table, len(labels), column.Texts("label", func(row int) string { return labels[row] })); err != nil {
		return nil, err
	}
	cast, err := readTable(ctx, db, "(SELECT try_cast(label AS "+sqlType+") AS label FROM "+table.String()+" ORDER BY rowid)")
	if err != nil {
		return nil, err
	}
	altered, back := map[string]bool{}, cast.Find("label").Labels()
	for row, given := range labels {
		if back.At(row) != given {
			altered[given] = true
		}
	}
	return altered, nil
}
