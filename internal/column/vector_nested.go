package column

import (
	"errors"
	"unsafe"
)

// listEntry is DuckDB's list_entry_t: where a list's items stand in the child vector.
type listEntry struct{ first, length uint64 }

func (v *Vector) entries() []listEntry { return unsafe.Slice((*listEntry)(v.data), v.rows) }

// List places the items of the list in a row: n of them, from first on. NULL has none.
func (v *Vector) List(row int) (items Vector, first, n int) {
	items = NewVector(v.host.Items())
	if v.IsNull(row) {
		return items, 0, 0
	}
	entry := v.entries()[row]
	return items, int(entry.first), int(entry.length)
}

// Field is one field of a vector of structs.
func (v *Vector) Field(i int) Vector {
	return NewVector(v.host.Field(i), v.rows)
}

// SetList writes a list of structs, after those of earlier rows.
func (v *Vector) SetList(row, n int, fields []Series) error {
	_, first := v.host.Items()
	if !v.host.ResizeItems(first + n) {
		return errors.New("DuckDB has no room for the result")
	}
	v.entries()[row] = listEntry{uint64(first), uint64(n)}
	items := NewVector(v.host.Items())
	for i, field := range fields {
		field.Write(items.Field(i), first, -first)
	}
	return nil
}
