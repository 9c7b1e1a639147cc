package sqlsrc

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording"
)

func isFloat(sqlType string) bool {
	return sqlType == "DOUBLE" || sqlType == "FLOAT" || strings.HasPrefix(sqlType, "DECIMAL")
}

func isNested(sqlType string) bool {
	return strings.HasSuffix(sqlType, "]") || slices.ContainsFunc([]string{"STRUCT", "MAP", "UNION"}, func(kind string) bool { return strings.HasPrefix(sqlType, kind) })
}

// idCast gives the SQL that brings a value from any of some ID columns to one type.
type idCast func(value, sqlType string) string

// oneType chooses the type that loses no ID. pandas and R store a column of integers that has gaps as
// floats, so floats beside integers are integers; any other mixture is text.
func (t *Table) oneType(columns []duck.Column) (idCast, error) {
	var types []string
	for _, c := range columns {
		if isNested(c.Type) {
			return nil, fmt.Errorf("the column %s of %s is a %s, which cannot be an ID. For a list of each person's friends, give --id and --nominations",
				wording.Quote(c.Name), t.Name, c.Type)
		}
		if c.Type != `"NULL"` && !slices.Contains(types, c.Type) {
			types = append(types, c.Type)
		}
	}
	others := slices.DeleteFunc(slices.Clone(types), func(sqlType string) bool { return slices.Contains(integerTypes, sqlType) })
	switch {
	case len(types) == 1:
		return func(value, _ string) string { return value + "::" + types[0] }, nil
	case len(others) < len(types) && !slices.ContainsFunc(others, func(sqlType string) bool { return !isFloat(sqlType) }):
		return wholeNumber, nil
	}
	return labelText, nil
}

func wholeNumber(value, sqlType string) string {
	if !isFloat(sqlType) {
		return value + "::BIGINT"
	}
	return fmt.Sprintf(`CASE WHEN isnan(%[1]s) THEN NULL WHEN %[1]s = trunc(%[1]s) THEN %[1]s::BIGINT
		WHEN %[1]s IS NOT NULL THEN error('the ID ' || %[1]s || ' is not a whole number, as those in another column are: check the ID columns') END`, value)
}
