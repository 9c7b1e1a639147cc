package grid

import (
	"math"
	"strconv"
)

type kind uint8

const (
	null kind = iota
	text
	number
	boolean
	nested
)

// A Cell is one typed value. The zero Cell is NULL.
type Cell struct {
	kind  kind
	exact string // what csv and json hold
	shown string // what people see, when that differs from exact
	json  string // a nested value's JSON
}

// Null returns a cell with no value.
func Null() Cell { return Cell{} }

// Text returns a cell of text.
func Text(s string) Cell { return Cell{kind: text, exact: s} }

// Bool returns a cell that reads true or false.
func Bool(b bool) Cell { return Cell{kind: boolean, exact: strconv.FormatBool(b)} }

// Int returns a cell with a whole number.
func Int[T ~int | ~int32 | ~int64](n T) Cell { return Number(strconv.FormatInt(int64(n), 10)) }

// Number returns a cell with a number that is already written out, such as a DECIMAL.
func Number(digits string) Cell { return Cell{kind: number, exact: digits} }

// Float returns a cell that people see rounded to that many decimals, and that csv and json hold exactly.
// NaN is NULL.
func Float(x float64, decimals int) Cell {
	if math.IsNaN(x) {
		return Null()
	}
	return Number(strconv.FormatFloat(x, 'g', -1, 64)).Shown(strconv.FormatFloat(x, 'f', decimals, 64))
}

// Nested returns a cell with a list, struct or map, given as text and as JSON.
func Nested(text, json string) Cell { return Cell{kind: nested, exact: text, json: json} }

// Shown returns the cell with another wording for people, such as "<0.001". The csv and json formats ignore it.
func (c Cell) Shown(s string) Cell {
	c.shown = s
	return c
}

// String returns the exact value as text, which is empty for NULL.
func (c Cell) String() string { return c.exact }

// IsNull reports whether the cell has no value.
func (c Cell) IsNull() bool { return c.kind == null }

// IsText reports whether the cell holds text, as opposed to a number, a truth value or NULL.
func (c Cell) IsText() bool { return c.kind == text || c.kind == nested }

func (c Cell) display() string {
	switch {
	case c.shown != "":
		return Escape(c.shown)
	case c.kind == null:
		return "NULL"
	}
	return Escape(c.exact)
}
