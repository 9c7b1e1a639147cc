package sqlsrc

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/wording"
)

// ticked reads a column of tick boxes for each classmate: a tick names the person in the column's name.
func (t *tieTable) ticked(id column.Column, friends []column.Column, ticks *evidence.Ticks) answers {
	a := answers{idType: "VARCHAR"}
	isText := func(person string) bool { _, isInteger := intern.PlainInteger(person); return !isInteger }
	if (column.IsInteger(id.Type) || column.IsReal(id.Type)) && !slices.ContainsFunc(ticks.People, isText) {
		a.idType = id.Type
	}
	var boxes []string
	for i, c := range friends {
		cell := "coalesce(" + column.LabelText(column.Ident(c.Name), c.Type) + ", '')"
		stray := column.Literal("the tick box "+wording.Quote(c.Name)+" holds ") + " || " + cell + " || ', unlike those above it: correct it'"
		boxes = append(boxes, fmt.Sprintf("CASE WHEN %s IN (%s) THEN %s::%s WHEN %[1]s NOT IN (%[5]s) THEN error(%s) END",
			cell, literals(ticks.Ticked), column.Literal(ticks.People[i]), a.idType, literals(ticks.Empty), stray))
	}
	a.own, a.named = column.CastID(column.Ident(id.Name), id.Type, a.idType), "["+strings.Join(boxes, ", ")+"]"
	t.roles = append(t.roles, fmt.Sprintf("a tick (%s) under %s as naming %s",
		orNobody(strings.Join(labelled(ticks.Ticked), " or ")), wording.Label(friends[0].Name), wording.Label(ticks.People[0])))
	return a
}

// literals is a SQL list of the texts, which is valid even when there are none.
func literals(texts []string) string {
	if len(texts) == 0 {
		return "NULL"
	}
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = column.Literal(text)
	}
	return strings.Join(quoted, ", ")
}
