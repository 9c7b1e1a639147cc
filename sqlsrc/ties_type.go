package sqlsrc

import (
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/wording"
)

// idCast gives the SQL that brings a value from any of some ID columns to one type.
type idCast func(value, sqlType string) string

// oneType brings ID columns to the one type that loses none of their IDs.
func (t *Table) oneType(columns []column.Column) (idCast, error) {
	var types []string
	for _, c := range columns {
		if column.IsNested(c.Type) {
			return nil, fmt.Errorf("the column %s of %s is a %s, which cannot be an ID. For a list of each person's friends, give --id and --nominations",
				wording.Quote(c.Name), t.Name, c.Type)
		}
		types = append(types, c.Type)
	}
	common := column.CommonIDType(types...)
	return func(value, sqlType string) string { return column.CastID(value, sqlType, common) }, nil
}
