package duck

import (
	"context"
	"fmt"

	bindings "github.com/duckdb/duckdb-go-bindings"
)

// Series is a named column whose values Go supplies, by row number.
type Series struct {
	Column
	kind bindings.Type
	fill func(v *Vector, first int)
	null func(row int) bool
}

func fixedSeries[T Fixed](name, sqlType string, kind bindings.Type, value func(row int) T) Series {
	return Series{Column: Column{name, sqlType}, kind: kind, fill: func(v *Vector, first int) {
		values := Values[T](*v)
		for i := range values {
			values[i] = value(first + i)
		}
	}}
}

// Integers is an INTEGER column.
func Integers(name string, value func(row int) int32) Series {
	return fixedSeries(name, "INTEGER", bindings.TypeInteger, value)
}

// Bigints is a BIGINT column.
func Bigints(name string, value func(row int) int64) Series {
	return fixedSeries(name, "BIGINT", bindings.TypeBigInt, value)
}

// Doubles is a DOUBLE column.
func Doubles(name string, value func(row int) float64) Series {
	return fixedSeries(name, "DOUBLE", bindings.TypeDouble, value)
}

// Booleans is a BOOLEAN column.
func Booleans(name string, value func(row int) bool) Series {
	return fixedSeries(name, "BOOLEAN", bindings.TypeBoolean, value)
}

// Texts is a VARCHAR column.
func Texts(name string, value func(row int) string) Series {
	return Series{Column: Column{name, "VARCHAR"}, kind: bindings.TypeVarchar, fill: func(v *Vector, first int) {
		for i := range v.rows {
			v.SetText(i, value(first+i))
		}
	}}
}

// NullWhere makes the column NULL in some rows. Their values are still asked for.
func (s Series) NullWhere(null func(row int) bool) Series {
	s.null = null
	return s
}

// As gives the column another SQL type in a table, to which DuckDB casts the values.
func (s Series) As(sqlType string) Series {
	s.Type = sqlType
	return s
}

// write fills a vector with the values from row first on.
func (s Series) write(v Vector, first int) {
	s.fill(&v, first)
	if s.null != nil {
		for i := range v.rows {
			if s.null(first + i) {
				v.SetNull(i)
			}
		}
	}
}

// TableName places a table. A temporary one is in the catalog temp and the schema main.
type TableName struct{ Catalog, Schema, Name string }

// Temp names a temporary table.
func Temp(name string) TableName { return TableName{"temp", "main", name} }

// String is the name, quoted for SQL.
func (t TableName) String() string { return Ident(t.Catalog, t.Schema, t.Name) }

// Create makes a table of the series' names and types, and fills it.
func (db *DB) Create(ctx context.Context, table TableName, rows int, columns ...Series) error {
	statement := "CREATE TABLE " + table.String()
	if table.Catalog == "temp" {
		statement = "CREATE TEMP TABLE " + Ident(table.Name)
	}
	separator := " ("
	for _, c := range columns {
		statement += separator + Ident(c.Name) + " " + c.Type
		separator = ", "
	}
	if err := db.Exec(ctx, statement+")"); err != nil {
		return err
	}
	return db.Append(ctx, table, rows, columns...)
}

// Append adds rows to a table, a vector at a time; the series are its columns, in order.
// A failure can leave some rows behind, so a table that lasts is filled inside a transaction.
func (db *DB) Append(ctx context.Context, table TableName, rows int, columns ...Series) error {
	var appender bindings.Appender
	defer bindings.AppenderDestroy(&appender)
	failed := func() error {
		err := fmt.Errorf("cannot write %s: %s", table.Name, bindings.AppenderError(appender))
		bindings.AppenderClear(appender)
		return err
	}
	if bindings.AppenderCreateExt(db.raw, table.Catalog, table.Schema, table.Name, &appender) == bindings.StateError {
		return failed()
	}
	chunk := newChunk(columns)
	defer bindings.DestroyDataChunk(&chunk)
	for first, size := 0, int(bindings.VectorSize()); first < rows; first += size {
		if err := ctx.Err(); err != nil {
			bindings.AppenderClear(appender)
			return err
		}
		count := min(size, rows-first)
		bindings.DataChunkReset(chunk)
		for i, c := range columns {
			c.write(newVector(bindings.DataChunkGetVector(chunk, bindings.IdxT(i)), count), first)
		}
		bindings.DataChunkSetSize(chunk, bindings.IdxT(count))
		if bindings.AppendDataChunk(appender, chunk) == bindings.StateError {
			return failed()
		}
	}
	if bindings.AppenderFlush(appender) == bindings.StateError {
		return failed()
	}
	return nil
}

func newChunk(columns []Series) bindings.DataChunk {
	types := make([]bindings.LogicalType, len(columns))
	for i, c := range columns {
		types[i] = bindings.CreateLogicalType(c.kind)
		defer bindings.DestroyLogicalType(&types[i])
	}
	return bindings.CreateDataChunk(types)
}
