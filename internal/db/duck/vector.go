package duck

import (
	"unsafe"

	bindings "github.com/duckdb/duckdb-go-bindings"

	"ssmpq/internal/column"
)

// vector is the embedded DuckDB's column.Host.
type vector struct{ raw bindings.Vector }

func newVector(raw bindings.Vector, rows int) column.Vector {
	return column.NewVector(vector{raw}, rows)
}

func (v vector) Data() unsafe.Pointer { return bindings.VectorGetData(v.raw) }

func (v vector) Validity() unsafe.Pointer { return bindings.VectorGetValidity(v.raw) }

func (v vector) MakeValidityWritable() { bindings.VectorEnsureValidityWritable(v.raw) }

func (v vector) AssignText(row int, value string) {
	bindings.VectorAssignStringElementLen(v.raw, bindings.IdxT(row), unsafe.Slice(unsafe.StringData(value), len(value)))
}

func (v vector) Field(i int) column.Host {
	return vector{bindings.StructVectorGetChild(v.raw, bindings.IdxT(i))}
}

func (v vector) Items() (column.Host, int) {
	return vector{bindings.ListVectorGetChild(v.raw)}, int(bindings.ListVectorGetSize(v.raw))
}

func (v vector) ResizeItems(n int) bool {
	size := bindings.IdxT(n)
	return bindings.ListVectorReserve(v.raw, size) != bindings.StateError && bindings.ListVectorSetSize(v.raw, size) != bindings.StateError
}

// typeOfKind gives the driver's name for each kind of series.
var typeOfKind = [...]bindings.Type{
	column.Boolean: bindings.TypeBoolean,
	column.Integer: bindings.TypeInteger,
	column.Bigint:  bindings.TypeBigInt,
	column.Double:  bindings.TypeDouble,
	column.Varchar: bindings.TypeVarchar,
	column.Any:     bindings.TypeAny,
}
