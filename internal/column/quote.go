package column

import (
	"regexp"
	"slices"
	"strings"
)

// Ident quotes a name, or the parts of a qualified name, for SQL.
func Ident(parts ...string) string {
	quoted := make([]string, len(parts))
	for i, part := range parts {
		quoted[i] = `"` + strings.ReplaceAll(part, `"`, `""`) + `"`
	}
	return strings.Join(quoted, ".")
}

// Literal quotes text for SQL.
func Literal(text string) string {
	quoted := "'" + strings.ReplaceAll(text, "'", "''") + "'"
	if strings.Contains(text, "\x00") { // a NUL would end the statement at the C interface
		return "(" + strings.ReplaceAll(quoted, "\x00", "' || chr(0) || '") + ")"
	}
	return quoted
}

var plainName = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)

// IdentIfNeeded spells a name as a person would type it: in quotes unless it is a single word and no keyword.
func IdentIfNeeded(name string) string {
	if plainName.MatchString(name) && !slices.Contains(keywords, strings.ToLower(name)) {
		return name
	}
	return Ident(name)
}
