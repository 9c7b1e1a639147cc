package column

import (
	"math"
	"slices"
	"unsafe"
)

// Vector is a run of one column's values, in DuckDB's memory. Its reader must know its type,
// which a cast in the query settles.
type Vector struct {
	host  Host
	rows  int
	data  unsafe.Pointer
	valid []uint64 // nil when no value is NULL
}

// Host is the DuckDB vector behind a Vector. The embedded driver and the loadable extension each
// reach the C interface in their own way, and this is all that the rest of ssmpq needs of either.
type Host interface {
	Data() unsafe.Pointer
	Validity() unsafe.Pointer // nil when no value is NULL
	MakeValidityWritable()
	AssignText(row int, value string)
	Field(i int) Host           // of a vector of structs
	Items() (items Host, n int) // of a vector of lists: those of all its rows together
	ResizeItems(n int) (ok bool)
}

// NewVector views the first rows of a flat vector.
func NewVector(host Host, rows int) Vector {
	v := Vector{host: host, rows: rows, data: host.Data()}
	if mask := host.Validity(); mask != nil {
		v.valid = unsafe.Slice((*uint64)(mask), (rows+63)/64)
	}
	return v
}

// Fixed lists the Go types of BOOLEAN, INTEGER, BIGINT and DOUBLE.
type Fixed interface {
	~bool | ~int32 | ~int64 | ~float64
}

// Values is the vector's own memory. The value at a NULL means nothing.
func Values[T Fixed](v Vector) []T { return unsafe.Slice((*T)(v.data), v.rows) }

// Len is the number of values.
func (v Vector) Len() int { return v.rows }

// MayHoldNull is false only when none of the n values from row first on is NULL.
func (v Vector) MayHoldNull(first, n int) bool {
	return v.valid != nil && slices.ContainsFunc(v.valid[first/64:(first+n+63)/64], func(word uint64) bool { return word != math.MaxUint64 })
}

// IsNull reports whether the value in a row is NULL.
func (v *Vector) IsNull(row int) bool {
	return v.valid != nil && v.valid[row>>6]>>(row&63)&1 == 0
}

// text is DuckDB's string_t: up to 12 bytes in place, or 4 of them and a pointer to them all.
type text struct {
	length uint32
	inline [inlineBytes]byte
}

const inlineBytes = 12

// Text is a VARCHAR value that is not NULL. It lasts as long as the vector: clone it to keep it.
func (v *Vector) Text(row int) string {
	t := &unsafe.Slice((*text)(v.data), v.rows)[row]
	if t.length <= inlineBytes {
		return unsafe.String(&t.inline[0], t.length)
	}
	return unsafe.String(*(**byte)(unsafe.Pointer(&t.inline[4])), t.length)
}

// SetText writes a VARCHAR value, which must be valid UTF-8.
func (v *Vector) SetText(row int, value string) {
	if len(value) > inlineBytes {
		v.host.AssignText(row, value)
		return
	}
	t := &unsafe.Slice((*text)(v.data), v.rows)[row]
	*t = text{length: uint32(len(value))}
	copy(t.inline[:], value)
}

// SetNull writes a NULL.
func (v *Vector) SetNull(row int) {
	if v.valid == nil {
		v.host.MakeValidityWritable()
		*v = NewVector(v.host, v.rows)
	}
	v.valid[row>>6] &^= 1 << (row & 63)
}

// setNullFrom writes a NULL in a row and in all those after it, 64 at a time.
func (v *Vector) setNullFrom(row int) {
	if row >= v.rows {
		return
	}
	v.SetNull(row)
	v.valid[row>>6] &= 1<<(row&63) - 1
	clear(v.valid[row>>6+1:])
	if past := v.rows & 63; past > 0 { // a list's later items share the last word, and must stay valid
		v.valid[len(v.valid)-1] |= math.MaxUint64 << past
	}
}
