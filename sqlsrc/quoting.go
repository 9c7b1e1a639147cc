package sqlsrc

import (
	"regexp"

	"ssmpq/internal/column"
)

var plainName = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)

// sqlWord is a column's name for a condition that a message suggests.
func sqlWord(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return column.Ident(name)
}
