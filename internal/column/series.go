package column

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// Kind is one of the five types in which values pass between Go and DuckDB.
type Kind int

// The kinds, named after their SQL types.
const (
	Boolean Kind = iota
	Integer
	Bigint
	Double
	Varchar
	Any // only for an argument of a function, which learns the type in another way
)

// Series is a named column whose values Go supplies, by row number.
type Series struct {
	Column
	Kind  Kind // of the vector that Go fills, which DuckDB then casts to Type
	fill  func(v *Vector, from, shift int)
	null  func(row int) bool
	whole func(row int) int64 // the values again, if they are whole numbers
}

func fixedSeries[T Fixed](name, sqlType string, kind Kind, value func(row int) T) Series {
	return Series{Column: Column{name, sqlType}, Kind: kind, fill: func(v *Vector, from, shift int) {
		values := Values[T](*v)
		for i := from; i < len(values); i++ {
			values[i] = value(i + shift)
		}
	}}
}

// Integers is an INTEGER column.
func Integers(name string, value func(row int) int32) Series {
	s := fixedSeries(name, "INTEGER", Integer, value)
	s.whole = func(row int) int64 { return int64(value(row)) }
	return s
}

// Bigints is a BIGINT column.
func Bigints(name string, value func(row int) int64) Series {
	s := fixedSeries(name, "BIGINT", Bigint, value)
	s.whole = value
	return s
}

// Doubles is a DOUBLE column.
func Doubles(name string, value func(row int) float64) Series {
	return fixedSeries(name, "DOUBLE", Double, value)
}

// Booleans is a BOOLEAN column.
func Booleans(name string, value func(row int) bool) Series {
	return fixedSeries(name, "BOOLEAN", Boolean, value)
}

// Texts is a VARCHAR column.
func Texts(name string, value func(row int) string) Series {
	return Series{Column: Column{name, "VARCHAR"}, Kind: Varchar, fill: func(v *Vector, from, shift int) {
		for i := from; i < v.rows; i++ {
			v.SetText(i, value(i+shift))
		}
	}}
}

// Nulls is a column like s, with no value in any row. It costs next to nothing to fill.
func (s Series) Nulls() Series {
	return Series{Column: s.Column, Kind: s.Kind, fill: func(v *Vector, from, _ int) { v.setNullFrom(from) }}
}

// NullWhere makes the column NULL in some rows. Their values are still asked for.
func (s Series) NullWhere(null func(row int) bool) Series {
	s.null = null
	return s
}

// As gives the column another SQL type in a table, to which DuckDB casts the values.
func (s Series) As(sqlType string) Series {
	s.Type = sqlType
	return s
}

// AsText gives a column of whole numbers as their digits, and any other as it is.
func (s Series) AsText() Series {
	if s.whole == nil {
		return s
	}
	return Texts(s.Name, func(row int) string { return strconv.FormatInt(s.whole(row), 10) }).NullWhere(s.null)
}

// Write fills each place i of a vector, from one place on, with the value in row i+shift.
func (s Series) Write(v Vector, from, shift int) {
	s.fill(&v, from, shift)
	if s.null != nil {
		for i := from; i < v.rows; i++ {
			if s.null(i + shift) {
				v.SetNull(i)
			}
		}
	}
}

// Measures is a DOUBLE column that is NULL where the value is NaN.
func Measures(name string, value func(row int) float64) Series {
	return Doubles(name, value).NullWhere(func(row int) bool { return math.IsNaN(value(row)) })
}

// Optional is a VARCHAR column that is NULL where the value is "". Bytes that are not UTF-8, as in some file names, are replaced.
func Optional(name string, value func(row int) string) Series {
	valid := func(row int) string { return strings.ToValidUTF8(value(row), "\uFFFD") }
	return Texts(name, valid).NullWhere(func(row int) bool { return value(row) == "" })
}

// Nulls is a column of a type with no value in any row. An unknown type is VARCHAR.
func Nulls(name, sqlType string) Series {
	kind, isKind := map[string]Kind{"BOOLEAN": Boolean, "INTEGER": Integer, "BIGINT": Bigint, "DOUBLE": Double}[sqlType]
	if !isKind {
		kind = Varchar
	}
	return Series{Column: Column{name, cmp.Or(sqlType, "VARCHAR")}, Kind: kind}.Nulls()
}

// NullAlsoWhere is NullWhere, but keeps the rows that were NULL already.
func (s Series) NullAlsoWhere(null func(row int) bool) Series {
	already := s.null
	return s.NullWhere(func(row int) bool { return null(row) || already != nil && already(row) })
}
