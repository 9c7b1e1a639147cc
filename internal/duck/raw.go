package duck

import (
	"database/sql"
	"errors"
	"reflect"
	"unsafe"

	bindings "github.com/duckdb/duckdb-go-bindings"
)

// The driver reads a value at a time, ten times slower than whole vectors, and keeps its C handles
// private. They are reached here, in one place; this package's tests fail if an upgrade moves them.

var errDriverChanged = errors.New("this version of duckdb-go is not one that ssmpq can read vectors from: build with the version in ssmpq's go.mod")

func handle(owner any, field string) (unsafe.Pointer, error) {
	value := reflect.Indirect(reflect.ValueOf(owner))
	for _, name := range []string{field, "Ptr"} {
		if value.Kind() != reflect.Struct {
			return nil, errDriverChanged
		}
		value = value.FieldByName(name)
	}
	if value.Kind() != reflect.UnsafePointer {
		return nil, errDriverChanged
	}
	return value.UnsafePointer(), nil
}

func rawConnection(conn *sql.Conn) (raw bindings.Connection, err error) {
	err = conn.Raw(func(driverConn any) (err error) {
		raw.Ptr, err = handle(driverConn, "conn")
		return err
	})
	return raw, err
}
