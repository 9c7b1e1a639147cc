package dataset

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/column"
)

var fileSafeName = regexp.MustCompile(`^[a-z0-9_]+$`)

// idKinds says what each column of IDs identifies. Columns of one kind must join, so they share a type.
var idKinds = map[string]string{
	"participant_id": "person", "member_1": "person", "member_2": "person", "member_3": "person",
	"friend_1": "person", "friend_2": "person", "removed_by": "person", "stands_in_for": "person", "group_id": "group",
}

// exportedTypeSQL is an aggregate that names the plainest type that holds all of a column's values exactly.
// R reads BIGINT as integer64, which breaks lmer, and the least INTEGER as NA.
func exportedTypeSQL(c column.Column) string {
	name, isID := column.Ident(c.Name), idKinds[c.Name] != ""
	always := func(condition string) string { return "coalesce(bool_and(" + condition + "), true)" }
	fitsInteger := always(name + "::DOUBLE BETWEEN -2147483647 AND 2147483647")
	isWhole := column.IsWhole(c.Type) || column.IsDecimal(c.Type) && strings.HasSuffix(c.Type, ",0)")
	switch {
	case c.Type == "BOOLEAN":
		return "'BOOLEAN'"
	case column.IsFloat(c.Type):
		return "'DOUBLE'"
	case column.IsShort(c.Type):
		return "'INTEGER'"
	case isWhole && isID:
		return fmt.Sprintf("if(%s, 'INTEGER', 'VARCHAR')", fitsInteger)
	case isWhole:
		// R and spreadsheets write 15 digits of a double.
		return fmt.Sprintf("if(%s, 'INTEGER', if(%s, 'DOUBLE', 'VARCHAR'))", fitsInteger, always("abs("+name+"::DOUBLE) < 1e15"))
	case column.IsDecimal(c.Type) && !isID:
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
	value := cmp.Or(c.override, "t."+column.Ident(c.Name))
	if column.IsNested(c.Type) {
		value = "to_json(" + value + ")"
	}
	return value + "::" + c.Exported
}

// TypeName is the exported type, as the dictionary calls it.
func (c Column) TypeName() string {
	if column.IsNested(c.Type) {
		return "json"
	}
	return strings.ToLower(strings.Replace(c.Exported, "VARCHAR", "text", 1))
}
