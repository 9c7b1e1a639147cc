package duck

import (
	"context"
	"fmt"

	bindings "github.com/duckdb/duckdb-go-bindings"

	"ssmpq/internal/column"
)

// TableName places a table. A temporary one is in the catalog temp and the schema main.
type TableName struct{ Catalog, Schema, Name string }

// Temp names a temporary table.
func Temp(name string) TableName { return TableName{"temp", "main", name} }

// String is the name, quoted for SQL.
func (t TableName) String() string { return column.Ident(t.Catalog, t.Schema, t.Name) }

// Create makes a table of the series' names and types, and fills it.
func (db *DB) Create(ctx context.Context, table TableName, rows int, columns ...column.Series) error {
	statement := "CREATE TABLE " + table.String()
	if table.Catalog == "temp" {
		statement = "CREATE TEMP TABLE " + column.Ident(table.Name)
	}
	separator := " ("
	for _, c := range columns {
		statement += separator + column.Ident(c.Name) + " " + c.Type
		separator = ", "
	}
	if err := db.Exec(ctx, statement+")"); err != nil {
		return err
	}
	return db.Append(ctx, table, rows, columns...)
}

// Append adds rows to a table, a vector at a time; the series are its columns, in order, and may be
// asked for their values by several goroutines at once.
// A failure can leave some rows behind, so a table that lasts is filled inside a transaction.
func (db *DB) Append(ctx context.Context, table TableName, rows int, columns ...column.Series) error {
	if rows > 2*rowGroup {
		return db.insertInParallel(ctx, table, rows, columns)
	}
	return db.AppendBatches(ctx, table, func(add Batch) error { return add(rows, columns...) })
}

// Batch adds some rows to a table. The series are its columns, in order.
type Batch func(rows int, columns ...column.Series) error

// AppendBatches is Append for rows that are not all at hand at once. It is several times faster on a
// wide table than an Append for each batch. produce must not use the connection.
func (db *DB) AppendBatches(ctx context.Context, table TableName, produce func(add Batch) error) error {
	var appender bindings.Appender
	defer bindings.AppenderDestroy(&appender)
	failed := func() error { return fmt.Errorf("cannot write %s: %s", table.Name, bindings.AppenderError(appender)) }
	if bindings.AppenderCreateExt(db.raw, table.Catalog, table.Schema, table.Name, &appender) == bindings.StateError {
		return failed()
	}
	err := produce(func(rows int, columns ...column.Series) error {
		chunk := newChunk(columns)
		defer bindings.DestroyDataChunk(&chunk)
		for first, size := 0, int(bindings.VectorSize()); first < rows && ctx.Err() == nil; first += size {
			count := min(size, rows-first)
			bindings.DataChunkReset(chunk)
			for i, c := range columns {
				c.Write(newVector(bindings.DataChunkGetVector(chunk, bindings.IdxT(i)), count), 0, first)
			}
			bindings.DataChunkSetSize(chunk, bindings.IdxT(count))
			if bindings.AppendDataChunk(appender, chunk) == bindings.StateError {
				return failed()
			}
		}
		return ctx.Err()
	})
	if err == nil && bindings.AppenderFlush(appender) == bindings.StateError {
		err = failed()
	}
	if err != nil {
		bindings.AppenderClear(appender)
	}
	return err
}

func newChunk(columns []column.Series) bindings.DataChunk {
	types := make([]bindings.LogicalType, len(columns))
	for i, c := range columns {
		types[i] = bindings.CreateLogicalType(typeOfKind[c.Kind])
		defer bindings.DestroyLogicalType(&types[i])
	}
	return bindings.CreateDataChunk(types)
}
