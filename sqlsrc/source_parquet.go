package sqlsrc

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/wording"
	"ssmpq/queries"
)

func (o opening) openParquet(ctx context.Context, source string, paths []string) (*Table, error) {
	if o.Part != "" {
		return nil, fmt.Errorf("%s is a Parquet file, which holds one table: leave out #%s", paths[0], o.Part)
	}
	var exact, names []string
	for _, path := range paths {
		absolute, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		if !utf8.ValidString(absolute) || filepath.Separator == '/' && strings.Contains(absolute, `\`) && strings.ContainsAny(absolute, "*?[") {
			return nil, fmt.Errorf("DuckDB cannot open a file by the name %q: rename it, or its folder", absolute)
		}
		exact = append(exact, column.Literal(exactPath(path)))
		names = append(names, column.Literal(absolute)+": "+column.Literal(path))
	}
	list := "[" + strings.Join(exact, ", ") + "]"
	partitions := o.partitionsOf(source, paths)
	relation := fmt.Sprintf("read_parquet(%s, union_by_name = %t, %s)", list, len(paths) > 1, partitions.options())
	t, err := o.describe(ctx, source, relation)
	if err != nil {
		return nil, errors.Join(ctx.Err(), fmt.Errorf("%w. The Parquet file is damaged or cut short: copy or export it again", err))
	}
	t.partitions = slices.Collect(maps.Keys(partitions))
	selection := "*"
	index, value, err := o.pandasIndex(ctx, list, len(paths))
	if err != nil {
		return nil, unreadable(ctx, source, err)
	}
	if index != "" && input.PlaceOf(t.names(), index) < 0 {
		t.layout.Index = index
		selection = value + " AS " + column.Ident(index) + ", *"
		t.Columns = slices.Insert(t.Columns, 0, column.Column{Name: index, Type: "BIGINT"})
	}
	if o.wantsFileColumn(t.names()) {
		selection += fmt.Sprintf(", MAP {%s}[filename] AS %s", strings.Join(names, ", "), fileColumn)
		t.Columns = append(t.Columns, column.Column{Name: fileColumn, Type: "VARCHAR"})
	}
	if selection != "*" {
		t.SQL = "(SELECT " + selection + " FROM " + relation + ")"
	}
	if len(paths) > 1 {
		if err := o.refuseUnlikeFiles(ctx, source, list); err != nil {
			return nil, err
		}
	}
	return t, t.blankNaN(ctx, o.db)
}

// refuseUnlikeFiles keeps a file that lacks a column from being read as rows of NULLs.
func (o opening) refuseUnlikeFiles(ctx context.Context, source, list string) error {
	query, err := queries.Render("source/parquet_columns.sql", list)
	if err != nil {
		return err
	}
	return o.db.Query(ctx, query, func(rows *sql.Rows) error {
		var column, file string
		if err := rows.Scan(&column, &file); err != nil {
			return err
		}
		return unlikeFiles(source, file, column)
	})
}

func unlikeFiles(source, file, column string) error {
	return fmt.Errorf("the files that match %s differ in their columns: %s has no %s. Narrow the pattern, or give them the same columns", source, file, wording.Quote(column))
}
