package schema

import (
	"fmt"
	"reflect"
	"time"

	"ssmpq/internal/column"
)

// Rows makes a table of structs, whose fields stand for columns as [column.Fields] says. A nil pointer, NaN and ""
// are NULL. Fields that are no column of the table are passed over, and more may give other columns, such as IDs.
func Rows[Row any](o *Object, rows []Row, more ...column.Series) Table {
	fields, all := column.Fields[Row](), reflect.ValueOf(rows)
	for _, c := range o.Columns {
		if field, found := fields.Find(c.Name); found {
			more = append(more, c.series(func(row int) reflect.Value {
				return reflect.Indirect(all.Index(row).FieldByIndex(field))
			}))
		}
	}
	return o.Fill(len(rows), more...)
}

// series reads the column from a field, whose value is not valid where it is a nil pointer.
func (c Column) series(field func(row int) reflect.Value) column.Series {
	switch c.Type {
	case "INTEGER":
		return nullable(c, column.Integers, field, func(v reflect.Value) int32 { return int32(v.Int()) })
	case "BIGINT":
		return nullable(c, column.Bigints, field, reflect.Value.Int)
	case "DOUBLE":
		return nullable(c, column.Measures, field, reflect.Value.Float)
	case "BOOLEAN":
		return nullable(c, column.Booleans, field, reflect.Value.Bool)
	case "TIMESTAMP":
		return nullable(c, column.Texts, field, func(v reflect.Value) string {
			return v.Interface().(time.Time).UTC().Format("2006-01-02 15:04:05.000000")
		}).As(c.Type)
	}
	return nullable(c, column.Optional, field, func(v reflect.Value) string { return fmt.Sprint(v) })
}

func nullable[T any](c Column, series func(string, func(int) T) column.Series,
	field func(int) reflect.Value, convert func(reflect.Value) T,
) column.Series {
	return series(c.Name, func(row int) (value T) {
		if v := field(row); v.IsValid() {
			return convert(v)
		}
		return value
	}).NullAlsoWhere(func(row int) bool { return !field(row).IsValid() })
}
