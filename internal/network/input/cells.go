package input

import (
	"math"
	"strconv"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
)

// The SQL types in which a host delivers a column. Numbers stay numbers, since spelling them is slow.
const (
	asIntegers = "BIGINT"
	asFloats   = "DOUBLE"
	asTexts    = "VARCHAR"
	asLists    = "VARCHAR[]"
)

// Delivery is the SQL type to which a host casts a column of this type, for [VectorCells].
func Delivery(sqlType string) string {
	switch {
	case column.IsInteger(sqlType):
		return asIntegers
	case column.IsFloat(sqlType):
		return asFloats
	case strings.HasSuffix(sqlType, "[]"):
		return asLists
	}
	return asTexts
}

// Cells is a run of one column's values. The zero Cells is NULL in every row.
type Cells struct {
	delivery string // of the vector; "" for texts that Go holds
	sqlType  string // in the source
	isReal   bool
	vector   column.Vector
	texts    []string
	first    int
}

// VectorCells views a vector, which holds a column of the given type as [Delivery] says.
func VectorCells(v column.Vector, sqlType string) Cells {
	return Cells{delivery: Delivery(sqlType), sqlType: sqlType, isReal: column.IsReal(sqlType), vector: v}
}

// TextCells makes cells of some texts, of which "" is NULL.
func TextCells(texts []string) Cells { return Cells{texts: texts} }

// From leaves out the rows before the given one.
func (c Cells) From(row int) Cells {
	c.first += row
	return c
}

// Integers is the first n values in place, if they are all integers and none is NULL. Otherwise it is nil.
func (c *Cells) Integers(n int) []int64 {
	if c.delivery != asIntegers || c.vector.MayHoldNull(c.first, n) {
		return nil
	}
	return column.Values[int64](c.vector)[c.first : c.first+n]
}

// IsNull reports whether a row has no value. NaN is none.
func (c *Cells) IsNull(row int) bool {
	at := c.first + row
	switch {
	case c.delivery == "":
		return c.texts == nil || c.texts[at] == ""
	case c.vector.IsNull(at):
		return true
	case c.delivery == asFloats:
		return math.IsNaN(column.Values[float64](c.vector)[at])
	}
	return c.isReal && strings.HasSuffix(c.vector.Text(at), "nan")
}

// Integer gives a value that was delivered as a number, and is whole.
func (c *Cells) Integer(row int) (int64, bool) {
	switch {
	case c.delivery == asIntegers && !c.IsNull(row):
		return column.Values[int64](c.vector)[c.first+row], true
	case c.delivery == asFloats && !c.IsNull(row):
		value := column.Values[float64](c.vector)[c.first+row]
		return int64(value), value == math.Trunc(value) && math.Abs(value) < 1e18
	}
	return 0, false
}

// Number reads a value as a number, in which false is 0 and true is 1.
func (c *Cells) Number(row int) (float64, bool) {
	switch {
	case c.IsNull(row):
		return 0, false
	case c.delivery == asIntegers:
		return float64(column.Values[int64](c.vector)[c.first+row]), true
	case c.delivery == asFloats:
		return column.Values[float64](c.vector)[c.first+row], true
	}
	switch text := label.Trim(c.Text(row)); {
	case strings.EqualFold(text, "false"):
		return 0, true
	case strings.EqualFold(text, "true"):
		return 1, true
	default:
		return label.Number(text)
	}
}

// Text spells a value as [column.LabelText] does, so the float 7 is "7". NULL is "", and a list has an item on
// each line. The text lasts only as long as the batch: clone it to keep it.
func (c *Cells) Text(row int) string {
	at := c.first + row
	switch {
	case c.IsNull(row):
		return ""
	case c.delivery == "":
		return c.texts[at]
	case c.delivery == asIntegers:
		return strconv.FormatInt(column.Values[int64](c.vector)[at], 10)
	case c.delivery == asFloats:
		return FloatText(column.Values[float64](c.vector)[at], c.sqlType)
	case c.delivery == asLists:
		return strings.Join(c.AppendItems(nil, row), "\n")
	case c.isReal:
		if digits, isWhole := label.Whole(c.vector.Text(at)); isWhole {
			return digits
		}
	}
	return c.vector.Text(at)
}

// AppendItems appends a row's value, or each item of its list, unless that is NULL.
func (c *Cells) AppendItems(texts []string, row int) []string {
	if c.IsNull(row) {
		return texts
	}
	if c.delivery != asLists {
		return append(texts, c.Text(row))
	}
	vector, first, n := c.vector.List(c.first + row)
	items := Cells{delivery: asTexts, isReal: column.IsReal(strings.TrimSuffix(c.sqlType, "[]")), vector: vector, first: first}
	for i := range n {
		texts = items.AppendItems(texts, i)
	}
	return texts
}

// FloatText spells a FLOAT or a DOUBLE as DuckDB does, but a whole number without its point.
func FloatText(value float64, sqlType string) string {
	bits := 64
	if sqlType == "FLOAT" {
		bits = 32
	}
	switch size := math.Abs(value); {
	case size == 0:
		return "0"
	case math.IsInf(value, 0):
		return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(value, 'f', 0, 64), "+"))
	case size >= 1e38 || size < 1e-4:
		return strconv.FormatFloat(value, 'e', -1, bits)
	case value == math.Trunc(value):
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, bits)
}

// Repeats reports whether a row has the number that the row before it has. That is quicker than spelling both.
func (c *Cells) Repeats(row int) bool {
	value, isInteger := c.Integer(row)
	previous, wasInteger := c.Integer(row - 1)
	return isInteger && wasInteger && value == previous
}
