package duck

import (
	"context"
	"fmt"
	"sync/atomic"

	bindings "github.com/duckdb/duckdb-go-bindings"
	"github.com/duckdb/duckdb-go/v2"

	"ssmpq/internal/column"
)

// callback is a scalar SQL function that works on whole vectors.
type callback struct {
	config  duckdb.ScalarFuncConfig
	do      func(ctx context.Context, arguments Chunk, result column.Vector) error
	bind    duckdb.ScalarBinderFn
	failure atomic.Pointer[error] // the first, as Go gave it; DuckDB keeps only its words
}

func (c *callback) Config() duckdb.ScalarFuncConfig { return c.config }

func (c *callback) Executor() duckdb.ScalarFuncExecutor {
	return duckdb.ScalarFuncExecutor{ChunkContextExecutor: c.execute, ScalarBinder: c.bind}
}

func (c *callback) execute(ctx context.Context, state *duckdb.ChunkIteratorState) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // in DuckDB it would end the process
			err = fmt.Errorf("a bug in ssmpq: %v", cause)
		}
		if err != nil {
			c.failure.CompareAndSwap(nil, &err)
		}
	}()
	input, output, err := rawCall(state)
	if err != nil {
		return err
	}
	arguments := Chunk{Rows: int(bindings.DataChunkGetSize(input)), Columns: make([]column.Vector, state.ColumnCount())}
	for i := range arguments.Columns {
		arguments.Columns[i] = newVector(bindings.DataChunkGetVector(input, bindings.IdxT(i)), arguments.Rows)
	}
	return c.do(ctx, arguments, newVector(output, arguments.Rows))
}

// execWith runs the statement that is written around a function of any arguments, made for it alone.
func (db *DB) execWith(ctx context.Context, c *callback, statement func(function string) string) (err error) {
	defer func() { c.do = nil }() // a function cannot be unregistered, and would keep all that it can reach
	if c.config.VariadicTypeInfo, err = duckdb.NewTypeInfo(duckdb.TYPE_ANY); err != nil {
		return err
	}
	c.config.Volatile, c.config.SpecialNullHandling = true, true
	// Given no context here, the driver sets one on the first call, unguarded against the other threads.
	c.bind = func(ctx context.Context, _ []duckdb.ScalarUDFArg) (context.Context, error) { return ctx, nil }
	name := db.TempName("callback")
	if err := duckdb.RegisterScalarUDF(db.conn, name, c); err != nil {
		return err
	}
	err = db.Exec(ctx, statement(name))
	if failure := c.failure.Load(); failure != nil {
		return *failure
	}
	return err
}
