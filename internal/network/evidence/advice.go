package evidence

import (
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// Flags are those with which an edge list was read, on which advice about it builds.
type Flags struct{ Source, From, To, Group, WaveColumn, Where string }

// Warning words a finding, with the flag that would settle it.
func (given Flags) Warning(f Finding) string {
	return fmt.Sprintf("%s has a column %s that no flag uses, %s", given.Source, wording.Quote(f.Column), given.explain(f))
}

func (given Flags) explain(f Finding) string {
	values := wording.QuotedExamples(f.Values)
	switch f.Role {
	case Separates:
		return fmt.Sprintf("and the same IDs stand under several of its values (%s). All were merged into one network. %s",
			values, given.Separating(f.Column, f.Values[0]))
	case PicksPairs:
		return fmt.Sprintf("and a row for nearly every pair of people. Every row counts as a tie: if that column (%s) says which pairs are ties, give %s or the like.",
			values, given.whereFlag(keeping(f)))
	case SortsTies:
		return fmt.Sprintf("and its rows with %s do not look like friendships. Every row counts as a tie: to leave these out, give %s.",
			values, given.whereFlag(keeping(f)))
	}
	return fmt.Sprintf("and which names people too. If each row is one person and their friends, give --id %s --nominations %s, with any further columns of friends.",
		wording.ShellWord(given.From), wording.ShellWord(given.To+","+f.Column))
}

// Separating offers the flags that are still free for a column that parts the rows.
func (given Flags) Separating(name, value string) string {
	word := wording.ShellWord(name)
	advice := "If IDs restart in each, give --group " + word
	if given.Group != "" {
		advice = "If IDs restart in each, join it to " + wording.Label(given.Group) + " in a query, and give --group that column"
	}
	if given.WaveColumn == "" {
		advice += "; if they are waves, --wave-column " + word
	}
	return advice + "; to keep one, " + given.whereFlag(column.IdentIfNeeded(name)+" = "+column.Literal(value)) + "."
}

// keeping is a condition for the rows that look like ties.
func keeping(f Finding) string {
	name := column.IdentIfNeeded(f.Column)
	isZeroOrLess := func(value string) bool { number, ok := label.Number(value); return ok && number <= 0 }
	switch {
	case slices.ContainsFunc(f.Values, isZeroOrLess):
		return name + " > 0"
	case f.Keep != "":
		return name + " = " + column.Literal(f.Keep)
	case f.Role == PicksPairs:
		return name + " = " + column.Literal(f.Values[0])
	}
	list := column.Literal(f.Values[0])
	for _, value := range f.Values[1:] {
		list += ", " + column.Literal(value)
	}
	return name + " NOT IN (" + list + ")"
}

// whereFlag keeps the condition that the user already gave.
func (given Flags) whereFlag(condition string) string {
	if given.Where != "" {
		condition = "(" + given.Where + ") AND " + condition
	}
	return "--where " + wording.ShellWord(condition)
}
