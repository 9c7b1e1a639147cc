package sqlsrc

import (
	"context"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/sqlsrc/internal/datafile"
)

// textFiles gathers delimited text, workbooks and JSON into one table.
type textFiles struct {
	opening
	table     *Table
	columns   []string // those of the first file
	loaded    *loader  // the rows that were read line by line
	relations []string
	notices   notice.List
}

func (o opening) openText(ctx context.Context, source string, files []*datafile.File) (*Table, error) {
	f := &textFiles{opening: o, table: &Table{Name: source, Text: true, missing: o.missing}}
	for _, file := range files {
		if err := f.add(ctx, file, len(files) == 1); err != nil {
			return nil, err
		}
	}
	t := f.table
	if t.SQL = f.relations[0]; len(f.relations) > 1 {
		t.SQL = "(FROM " + strings.Join(f.relations, " UNION ALL BY NAME FROM ") + ")"
	}
	t.notifyOfFirst(f.notices)
	if f.loaded != nil {
		return t, f.loaded.flush(ctx)
	}
	return t, nil
}

func (f *textFiles) add(ctx context.Context, file *datafile.File, alone bool) error {
	grid, err := datafile.Open(ctx, file, f.Options)
	if err != nil {
		return err
	}
	defer grid.Close()
	rows, err := grid.Table()
	if err != nil {
		return err
	}
	if alone {
		f.table.Name = rows.Name
	}
	if f.columns == nil {
		f.adopt(rows)
	}
	places, err := f.align(rows)
	if err != nil {
		return err
	}
	relation := ""
	if f.allowParallel && len(f.columns) == len(f.table.Columns) {
		relation, err = plainRelation(ctx, f.db, file, rows.Plain())
	}
	if relation != "" {
		f.relations, f.table.readInParallel = append(f.relations, relation), true
		if file.Gzipped {
			f.table.packed = append(f.table.packed, file)
		}
	} else if err == nil {
		err = f.load(ctx, file, rows, places)
	}
	f.notices.Add(rows.Notices()...)
	f.table.layout.Undirected = f.table.layout.Undirected && rows.Undirected
	maps.Copy(f.table.layout.Uncalculated, rows.Uncalculated)
	return err
}

// adopt takes the table's columns from its first file.
func (f *textFiles) adopt(rows *datafile.Table) {
	t := f.table
	f.columns, t.layout, t.decimalCommas = rows.Columns, rows.Layout, rows.HasDecimalCommas()
	t.Columns = varchars(rows.Columns...)
	if f.wantsFileColumn(f.columns) {
		t.Columns = append(t.Columns, varchars(fileColumn)...)
	}
}

// align finds each of the table's columns in a file, which may order them differently.
func (f *textFiles) align(rows *datafile.Table) (places []int, err error) {
	for i, name := range f.columns {
		at := i
		if i >= len(rows.Columns) || rows.Columns[i] != name {
			at = input.PlaceOf(rows.Columns, name)
		}
		if at < 0 {
			return nil, unlikeFiles(f.table.Name, rows.Name, name)
		}
		places = append(places, at)
	}
	for i, name := range rows.Columns {
		if len(rows.Columns) > len(places) && !slices.Contains(places, i) {
			return nil, unlikeFiles(f.table.Name, "the first", name)
		}
	}
	return places, nil
}

func (f *textFiles) load(ctx context.Context, file *datafile.File, rows *datafile.Table, places []int) (err error) {
	if f.loaded == nil {
		if f.loaded, err = newLoader(ctx, f.db, f.table.Columns); err != nil {
			return err
		}
		f.relations, f.table.loaded = append(f.relations, f.loaded.name.String()), []duck.TableName{f.loaded.name}
	}
	cells := slices.Repeat([]string{strings.ToValidUTF8(file.Name, "?")}, len(f.table.Columns))
	return rows.Each(func(r datafile.Record) error {
		for i, at := range places {
			cells[i] = r.Cells[at]
		}
		return f.loaded.add(ctx, cells...)
	})
}

func varchars(names ...string) []column.Column {
	columns := make([]column.Column, len(names))
	for i, name := range names {
		columns[i] = column.Column{Name: name, Type: "VARCHAR"}
	}
	return columns
}
