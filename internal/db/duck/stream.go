package duck

import (
	"context"
	"errors"
	"time"

	bindings "github.com/duckdb/duckdb-go-bindings"

	"ssmpq/internal/column"
)

// Chunk is up to 2,048 rows of a result, a duck.Vector for each column. It lasts for one callback.
type Chunk struct {
	Rows    int
	Columns []column.Vector
}

// Stream runs one query and passes its result to each, a chunk at a time, without holding it all.
// each must not use the connection.
func (db *DB) Stream(ctx context.Context, query string, each func(Chunk) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	defer db.interruptWhenDone(ctx)()
	var statement bindings.PreparedStatement
	defer bindings.DestroyPrepare(&statement)
	if bindings.Prepare(db.raw, query, &statement) == bindings.StateError {
		return failure(ctx, bindings.PrepareError(statement))
	}
	var result bindings.Result
	defer bindings.DestroyResult(&result)
	if bindings.ExecutePreparedStreaming(statement, &result) == bindings.StateError {
		return failure(ctx, bindings.ResultError(&result))
	}
	columns := make([]column.Vector, bindings.ColumnCount(&result))
	for ctx.Err() == nil {
		chunk := bindings.FetchChunk(result)
		if chunk.Ptr == nil {
			// The end and a failure halfway look alike, but for the message.
			if message := bindings.ResultError(&result); message != "" {
				return failure(ctx, message)
			}
			break
		}
		rows := int(bindings.DataChunkGetSize(chunk))
		for i := range columns {
			columns[i] = newVector(bindings.DataChunkGetVector(chunk, bindings.IdxT(i)), rows)
		}
		err := each(Chunk{Rows: rows, Columns: columns})
		bindings.DestroyDataChunk(&chunk)
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func failure(ctx context.Context, message string) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return errors.New(message)
}

// interruptWhenDone stops the running query when the context ends, until the result is called.
func (db *DB) interruptWhenDone(ctx context.Context) (stop func()) {
	forget := db.running.set(ctx)
	finished, gone := make(chan struct{}), make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		defer close(gone)
		for { // DuckDB forgets an interrupt that comes between two steps of a query
			bindings.Interrupt(db.raw)
			select {
			case <-finished:
				return
			case <-time.After(100 * time.Millisecond):
			}
		}
	})
	return func() {
		forget()
		close(finished)
		if !cancel() {
			<-gone
		}
	}
}
