package duck

import (
	"errors"
	"unsafe"

	bindings "github.com/duckdb/duckdb-go-bindings"
)

// listEntry is DuckDB's list_entry_t: where a list's items stand in the child vector.
type listEntry struct{ first, length uint64 }

func (v *Vector) entries() []listEntry { return unsafe.Slice((*listEntry)(v.data), v.rows) }

// List places the items of the list in a row: n of them, from first on. NULL has none.
func (v *Vector) List(row int) (items Vector, first, n int) {
	items = newVector(bindings.ListVectorGetChild(v.raw), int(bindings.ListVectorGetSize(v.raw)))
	if v.IsNull(row) {
		return items, 0, 0
	}
	entry := v.entries()[row]
	return items, int(entry.first), int(entry.length)
}

// Field is one field of a vector of structs.
func (v *Vector) Field(i int) Vector {
	return newVector(bindings.StructVectorGetChild(v.raw, bindings.IdxT(i)), v.rows)
}

// setList writes a list of structs, after those of earlier rows.
func (v *Vector) setList(row, n int, fields []Series) error {
	first := int(bindings.ListVectorGetSize(v.raw))
	size := bindings.IdxT(first + n)
	if bindings.ListVectorReserve(v.raw, size) == bindings.StateError || bindings.ListVectorSetSize(v.raw, size) == bindings.StateError {
		return errors.New("DuckDB has no room for the result")
	}
	v.entries()[row] = listEntry{uint64(first), uint64(n)}
	items := newVector(bindings.ListVectorGetChild(v.raw), first+n)
	for i, field := range fields {
		field.write(items.Field(i), first, -first)
	}
	return nil
}
