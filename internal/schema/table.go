package schema

import (
	"fmt"
	"slices"

	"ssmpq/internal/column"
)

// Table is the rows of a declared table, which are worked out as DuckDB asks for them.
type Table struct {
	Name    string
	Rows    int
	Columns []column.Series
}

// Fill makes the table from the values of its columns, which it puts in their declared order. A column that is not
// given is NULL, or absent if it is optional. A name or type that is not declared is the program's fault, and panics.
func (o *Object) Fill(rows int, values ...column.Series) Table {
	for _, s := range values {
		if c, found := o.Column(s.Name); !found || !c.takes(s.Type) {
			panic(fmt.Sprintf("the table %s declares no column %s %s", o.Name, s.Name, s.Type))
		}
	}
	t := Table{Name: o.Name, Rows: rows}
	for _, c := range o.Columns {
		if at := slices.IndexFunc(values, func(s column.Series) bool { return s.Name == c.Name }); at >= 0 {
			t.Columns = append(t.Columns, values[at])
		} else if !c.Optional {
			t.Columns = append(t.Columns, column.Nulls(c.Name, c.Type))
		}
	}
	return t
}

// takes allows a count that has outgrown INTEGER.
func (c Column) takes(sqlType string) bool {
	return c.Type == SourceType || c.Type == sqlType || c.Type == "INTEGER" && sqlType == "BIGINT"
}

// Layout gives the names and types of the table's columns.
func (t Table) Layout() []column.Column {
	columns := make([]column.Column, len(t.Columns))
	for i, s := range t.Columns {
		columns[i] = s.Column
	}
	return columns
}

// Chain puts the rows of tables that have the same columns one after another.
func Chain(parts ...Table) Table {
	whole := Table{Name: parts[0].Name}
	lengths := make([]int, len(parts))
	for i, part := range parts {
		lengths[i] = part.Rows
		whole.Rows += part.Rows
	}
	for c := range parts[0].Columns {
		series := make([]column.Series, len(parts))
		for i, part := range parts {
			series[i] = part.Columns[c]
		}
		whole.Columns = append(whole.Columns, column.Chain(series, lengths))
	}
	return whole
}
