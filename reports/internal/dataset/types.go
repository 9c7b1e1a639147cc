package dataset

import (
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/db/duck"
)

var (
	narrowInteger = regexp.MustCompile(`^(U?TINYINT|U?SMALLINT)$`)
	wideInteger   = regexp.MustCompile(`^(U?INTEGER|U?BIGINT|U?HUGEINT|BIGNUM|DECIMAL\(\d+,0\))$`)
	decimal       = regexp.MustCompile(`^DECIMAL\(\d+,\d+\)$`)
	nested        = regexp.MustCompile(`^(STRUCT|MAP|UNION)\(|\]$`)
	fileSafeName  = regexp.MustCompile(`^[a-z0-9_]+$`)
)

// idKinds says what each column of IDs identifies. Columns of one kind must join, so they share a type.
var idKinds = map[string]string{
	"participant_id": "person", "member_1": "person", "member_2": "person", "member_3": "person",
	"friend_1": "person", "friend_2": "person", "removed_by": "person", "group_id": "group",
}

// exportedTypeSQL is an aggregate that names the plainest type that holds all of a column's values exactly.
// R reads BIGINT as integer64, which breaks lmer, and the least INTEGER as NA.
func exportedTypeSQL(c duck.Column) string {
	name, isID := duck.Ident(c.Name), idKinds[c.Name] != ""
	always := func(condition string) string { return "coalesce(bool_and(" + condition + "), true)" }
	fitsInteger := always(name + "::DOUBLE BETWEEN -2147483647 AND 2147483647")
	switch {
	case c.Type == "BOOLEAN":
		return "'BOOLEAN'"
	case c.Type == "DOUBLE" || c.Type == "FLOAT":
		return "'DOUBLE'"
	case narrowInteger.MatchString(c.Type):
		return "'INTEGER'"
	case wideInteger.MatchString(c.Type) && isID:
		return fmt.Sprintf("if(%s, 'INTEGER', 'VARCHAR')", fitsInteger)
	case wideInteger.MatchString(c.Type):
		// R and spreadsheets write 15 digits of a double.
		return fmt.Sprintf("if(%s, 'INTEGER', if(%s, 'DOUBLE', 'VARCHAR'))", fitsInteger, always("abs("+name+"::DOUBLE) < 1e15"))
	case decimal.MatchString(c.Type) && !isID:
		return fmt.Sprintf("if(%s, 'DOUBLE', 'VARCHAR')", always(fmt.Sprintf("TRY_CAST(%s::DOUBLE AS %s) IS NOT DISTINCT FROM %[1]s", name, c.Type)))
	}
	return "'VARCHAR'"
}

// agreeOnIDs makes every column of one kind of ID text, if any of them must be.
func (ts Tables) agreeOnIDs() {
	columns, needsText := map[string][]*Column{}, map[string]bool{}
	for _, t := range ts {
		for i, c := range t.Columns {
			if kind := idKinds[c.Name]; kind != "" {
				columns[kind] = append(columns[kind], &t.Columns[i])
				needsText[kind] = needsText[kind] || c.Exported == "VARCHAR"
			}
		}
	}
	for kind, all := range columns {
		for _, c := range all {
			if needsText[kind] {
				c.Exported = "VARCHAR"
			}
		}
	}
}

// value is the column in its exported type. Lists and structs become JSON.
func (c Column) value() string {
	value := "t." + duck.Ident(c.Name)
	if nested.MatchString(c.Type) {
		value = "to_json(" + value + ")"
	}
	return value + "::" + c.Exported
}

// TypeName is the exported type, as the dictionary calls it.
func (c Column) TypeName() string {
	if nested.MatchString(c.Type) {
		return "json"
	}
	return strings.ToLower(strings.Replace(c.Exported, "VARCHAR", "text", 1))
}
