package duck

import (
	"math"
	"slices"
	"unsafe"

	bindings "github.com/duckdb/duckdb-go-bindings"
)

// Vector is a run of one column's values, in DuckDB's memory. Its reader must know its type,
// which a cast in the query settles.
type Vector struct {
	raw   bindings.Vector
	rows  int
	data  unsafe.Pointer
	valid []uint64 // nil when no value is NULL
}

func newVector(raw bindings.Vector, rows int) Vector {
	v := Vector{raw: raw, rows: rows, data: bindings.VectorGetData(raw)}
	if mask := bindings.VectorGetValidity(raw); mask != nil {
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
		bindings.VectorAssignStringElementLen(v.raw, bindings.IdxT(row), unsafe.Slice(unsafe.StringData(value), len(value)))
		return
	}
	t := &unsafe.Slice((*text)(v.data), v.rows)[row]
	*t = text{length: uint32(len(value))}
	copy(t.inline[:], value)
}

// SetNull writes a NULL.
func (v *Vector) SetNull(row int) {
	if v.valid == nil {
		bindings.VectorEnsureValidityWritable(v.raw)
		*v = newVector(v.raw, v.rows)
	}
	v.valid[row>>6] &^= 1 << (row & 63)
}
