package duck

import (
	"context"
	"errors"
	"fmt"

	"github.com/duckdb/duckdb-go/v2"

	"ssmpq/internal/column"
)

// Scan passes the values of some expressions, over all the rows of a relation, to each: in no set
// order, and on several of DuckDB's threads at once. It saves the copy and the hand-over between
// threads that Stream costs. each must not use the connection.
func (db *DB) Scan(ctx context.Context, expressions, relation string, each func(Chunk) error) (err error) {
	sink := &callback{do: func(_ context.Context, arguments Chunk, _ column.Vector) error { return each(arguments) }}
	if sink.config.ResultTypeInfo, err = duckdb.NewTypeInfo(duckdb.TYPE_BOOLEAN); err != nil {
		return err
	}
	return db.execWith(ctx, sink, func(function string) string {
		return fmt.Sprintf("SELECT count(%s(%s)) FROM %s", function, expressions, relation)
	})
}

// rowGroup is the number of rows that DuckDB gives to one thread.
const rowGroup = 122_880

// insertInParallel fills and compresses rows on all cores, and keeps their order. Only the scan of a
// table can do both, so a table of row numbers drives it.
func (db *DB) insertInParallel(ctx context.Context, table TableName, rows int, columns []column.Series) (err error) {
	source := &callback{do: func(_ context.Context, arguments Chunk, result column.Vector) error {
		numbers := column.Values[int32](arguments.Columns[0])
		if int(numbers[len(numbers)-1]-numbers[0]) != len(numbers)-1 {
			return errors.New("DuckDB asked for rows out of order")
		}
		for i, col := range columns {
			col.Write(result.Field(i), 0, int(numbers[0]))
		}
		return nil
	}}
	if source.config.ResultTypeInfo, err = structOfSeries(columns); err != nil {
		return err
	}
	numbers := db.TempName("rows")
	return db.execWith(ctx, source, func(function string) string {
		return fmt.Sprintf(`CREATE TEMP TABLE %[1]s AS SELECT range::INTEGER AS number FROM range(%[2]d);
			INSERT INTO %[3]s SELECT fields.* FROM (SELECT %[4]s(number) AS fields FROM temp.%[1]s);
			DROP TABLE temp.%[1]s`, numbers, rows, table, function)
	})
}
