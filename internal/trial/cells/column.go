// Package cells holds a table's columns in memory as coded text, so that each distinct value is
// cleaned, typed or matched once, however many rows hold it.
package cells

import (
	"slices"
	"strings"

	"ssmpq/internal/column"
)

// Column is one column. Its methods return new ones and leave it as it is.
type Column struct {
	column.Column
	Raw    bool     // as typed into a text file or workbook, and so to be cleaned
	Values []string // distinct; Values[Null] is ""
	Codes  []int32  // each row's place in Values
	Order  []string // that of the labels, where the source had an ENUM
}

// Null is the code of a row with no value.
const Null = 0

// A Builder fills a Column row by row.
type Builder struct {
	Column *Column
	codes  map[string]int32
}

// NewBuilder starts a column with no rows.
func NewBuilder(c column.Column, raw bool) *Builder {
	return &Builder{&Column{Column: c, Raw: raw, Values: []string{""}}, map[string]int32{}}
}

// Texts makes a column of labels that are already clean. "" is NULL.
func Texts(name string, rows int, value func(row int) string) *Column {
	b := NewBuilder(column.Column{Name: name, Type: "VARCHAR"}, false)
	for row := range rows {
		if text := value(row); text != "" {
			b.Add(text)
		} else {
			b.AddNull()
		}
	}
	return b.Column
}

// Add appends a row, and keeps a copy of its value.
func (b *Builder) Add(value string) { b.Column.Codes = append(b.Column.Codes, b.code(value)) }

// AddNull appends a row with no value.
func (b *Builder) AddNull() { b.Column.Codes = append(b.Column.Codes, Null) }

func (b *Builder) code(value string) int32 {
	code, known := b.codes[value]
	if !known {
		value, code = strings.Clone(value), int32(len(b.Column.Values))
		b.codes[value], b.Column.Values = code, append(b.Column.Values, value)
	}
	return code
}

// Len is the number of rows.
func (c *Column) Len() int { return len(c.Codes) }

// At is a row's value. It is "" for NULL, and in a nil column.
func (c *Column) At(row int) string {
	if c == nil {
		return ""
	}
	return c.Values[c.Codes[row]]
}

// IsNull reports whether a row has no value.
func (c *Column) IsNull(row int) bool { return c.Codes[row] == Null }

// Distinct lists the values by first appearance.
func (c *Column) Distinct() []string { return c.Values[1:] }

// FirstRow is the first row whose value meets a test, or -1.
func (c *Column) FirstRow(meets func(value string) bool) int {
	if at := slices.IndexFunc(c.Distinct(), meets); at >= 0 {
		return slices.Index(c.Codes, int32(at+1))
	}
	return -1
}

// Map replaces each value, or makes it NULL where change says that it is not to be kept.
func (c *Column) Map(change func(value string) (changed string, keep bool)) *Column {
	b, codes := NewBuilder(c.Column, c.Raw), make([]int32, len(c.Values))
	for i, value := range c.Distinct() {
		if changed, keep := change(value); keep {
			codes[i+1] = b.code(changed)
		}
	}
	b.Column.Codes = make([]int32, c.Len())
	for row, code := range c.Codes {
		b.Column.Codes[row] = codes[code]
	}
	return b.Column
}

// Take keeps the given rows, in that order, and the values that occur in them.
func (c *Column) Take(rows []int) *Column {
	if c == nil {
		return nil
	}
	taken := &Column{Column: c.Column, Raw: c.Raw, Values: []string{""}, Codes: make([]int32, len(rows))}
	codes := make([]int32, len(c.Values))
	for i, row := range rows {
		old := c.Codes[row]
		if old != Null && codes[old] == Null {
			codes[old], taken.Values = int32(len(taken.Values)), append(taken.Values, c.Values[old])
		}
		taken.Codes[i] = codes[old]
	}
	return taken
}

// As is the same column in another SQL type, to which a table will cast its values.
func (c *Column) As(sqlType string) *Column {
	cast := *c
	cast.Type = sqlType
	return &cast
}

// Series supplies the column to a table, in its own type.
func (c *Column) Series() column.Series {
	return column.Texts(c.Name, c.At).NullWhere(c.IsNull).As(c.Type)
}
