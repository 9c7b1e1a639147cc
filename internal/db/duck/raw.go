package duck

import (
	"context"
	"database/sql"
	"errors"
	"reflect"
	"sync"
	"unsafe"

	bindings "github.com/duckdb/duckdb-go-bindings"
	"github.com/duckdb/duckdb-go/v2"
)

// The driver reads a value at a time, ten times slower than whole vectors, and keeps its C handles
// private. They are reached here, in one place; the tests fail if an upgrade moves them.

var errDriverChanged = errors.New("this version of duckdb-go is not one that ssmpq can read vectors from: build with the version in ssmpq's go.mod")

// privateField follows a path of fields. The result is the zero Value if one is not there.
func privateField(value reflect.Value, path ...string) reflect.Value {
	for _, name := range path {
		if value = reflect.Indirect(value); value.Kind() != reflect.Struct {
			return reflect.Value{}
		}
		value = value.FieldByName(name)
	}
	return value
}

func handle(owner reflect.Value, path ...string) (unsafe.Pointer, error) {
	value := privateField(owner, append(path, "Ptr")...)
	if value.Kind() != reflect.UnsafePointer {
		return nil, errDriverChanged
	}
	return value.UnsafePointer(), nil
}

func rawConnection(conn *sql.Conn) (raw bindings.Connection, running statementContext, err error) {
	err = conn.Raw(func(driverConn any) (err error) {
		owner := reflect.ValueOf(driverConn)
		contexts, id := privateField(owner, "ctxStore", "m"), privateField(owner, "id")
		if !contexts.CanAddr() || contexts.Type() != reflect.TypeFor[sync.Map]() || id.Kind() != reflect.Uint64 {
			return errDriverChanged
		}
		running = statementContext{(*sync.Map)(contexts.Addr().UnsafePointer()), id.Uint()}
		raw.Ptr, err = handle(owner, "conn")
		return err
	})
	return raw, running, err
}

// statementContext is where the driver looks for the context that it gives to Go functions in SQL.
// A statement that bypasses the driver must put its own there, or they could not be cancelled.
type statementContext struct {
	byConnection *sync.Map
	connection   uint64
}

func (s statementContext) set(ctx context.Context) (forget func()) {
	s.byConnection.Store(s.connection, ctx)
	return func() { s.byConnection.Delete(s.connection) }
}

func rawCall(state *duckdb.ChunkIteratorState) (input bindings.DataChunk, output bindings.Vector, err error) {
	if input.Ptr, err = handle(reflect.ValueOf(state.GetInputChunk()), "chunk"); err == nil {
		output.Ptr, err = handle(reflect.ValueOf(state.GetResultVector()), "v", "vec")
	}
	return input, output, err
}
