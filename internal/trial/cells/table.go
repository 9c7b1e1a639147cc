package cells

import (
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
)

// Table is a source's rows, or a stored table's.
type Table struct {
	Name     string    // for messages
	Names    []string  // of all its columns
	Columns  []*Column // those that were read
	Codebook column.Codebook
	Notices  notice.List // of how it was read
}

// NewTable has all of its columns read.
func NewTable(name string, columns ...*Column) *Table {
	t := &Table{Name: name, Columns: columns}
	for _, c := range columns {
		t.Names = append(t.Names, c.Name)
	}
	return t
}

// Find gives the column of exactly that name, or nil.
func (t *Table) Find(name string) *Column {
	if at := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Name == name }); at >= 0 {
		return t.Columns[at]
	}
	return nil
}
