package duck

import (
	"context"
	"database/sql"
	"fmt"
	"math"
	"reflect"

	"ssmpq/internal/column"
)

// Rows runs a query into structs. Each column goes to its field, as [column.Fields] says, and must have one.
// NULL is nil in a pointer, NaN in a float64, and otherwise the zero value.
func Rows[Row any](ctx context.Context, db *DB, query string, args ...any) (all []Row, err error) {
	var paths [][]int
	err = db.Query(ctx, query, func(rows *sql.Rows) (err error) {
		if paths == nil {
			if paths, err = fieldsOf[Row](rows); err != nil {
				return err
			}
		}
		all = append(all, *new(Row))
		return scanInto(rows, reflect.ValueOf(&all[len(all)-1]).Elem(), paths)
	}, args...)
	if err != nil {
		return nil, err
	}
	return all, nil
}

func fieldsOf[Row any](rows *sql.Rows) (paths [][]int, err error) {
	names, err := rows.Columns()
	fields := column.Fields[Row]()
	for _, name := range names {
		path, found := fields.Find(name)
		if !found {
			return nil, fmt.Errorf("%s has no field for the column %s", reflect.TypeFor[Row](), name)
		}
		paths = append(paths, path)
	}
	return paths, err
}

func scanInto(rows *sql.Rows, row reflect.Value, paths [][]int) error {
	places := make([]any, len(paths)) // a pointer to a pointer each, which Scan leaves nil for NULL
	for i, path := range paths {
		places[i] = reflect.New(reflect.PointerTo(row.FieldByIndex(path).Type())).Interface()
	}
	if err := rows.Scan(places...); err != nil {
		return err
	}
	for i, path := range paths {
		switch field, value := row.FieldByIndex(path), reflect.ValueOf(places[i]).Elem(); {
		case !value.IsNil():
			field.Set(value.Elem())
		case field.CanFloat():
			field.SetFloat(math.NaN())
		}
	}
	return nil
}
