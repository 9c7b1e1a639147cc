package network

import (
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/input"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

func (r *Reading) unusedColumn(code notice.Code, name, facts string, args ...any) notice.Notice {
	return notice.Warning(code, "%s has a column %s that no setting uses, %s", r.source.Name, wording.Quote(name), notice.Textf(facts, args...))
}

func (r *Reading) unusedWaves(name string) notice.Notice {
	return r.unusedColumn("unused-waves", name, "so all its waves were merged into one network.").
		Advise("To plan on one, give {{wave-column=%s}}.", name)
}

func (r *Reading) unusedGroups(name string) notice.Notice {
	return r.unusedColumn("unused-groups", name, "so an ID is the same person wherever it stands.").
		Advise("If IDs restart in each, give {{group=%s}}.", name)
}

func (r *Reading) weightless(name string, rows int64) notice.Notice {
	return notice.Warning("weightless-ties", "%s has a weight of zero or less in %s of its column %s.",
		r.source.Name, wording.Count(rows, "row"), wording.Quote(name)).
		Advise("Every row counts as a tie: to leave these out, give %s.", r.narrowedTo(column.IdentIfNeeded(name)+" > 0"))
}

// warningOf words what the cells of an edge list's column show, with the setting that would settle it.
func (r *Reading) warningOf(f evidence.Finding) notice.Notice {
	values := wording.QuotedExamples(f.Values)
	switch f.Role {
	case evidence.Separates:
		return r.unusedColumn("merged-networks", f.Column,
			"and the same IDs stand under several of its values (%s). All were merged into one network.", values).
			Advise("%s", r.howToSeparate(f.Column, f.Values[0]))
	case evidence.PicksPairs:
		return r.unusedColumn("every-pair", f.Column, "and a row for nearly every pair of people.").
			Advise("Every row counts as a tie: if that column (%s) says which pairs are ties, give %s or the like.",
				values, r.narrowedTo(likeTies(f)))
	case evidence.SortsTies:
		return r.unusedColumn("other-ties", f.Column, "and its rows with %s do not look like friendships.", values).
			Advise("Every row counts as a tie: to leave these out, give %s.", r.narrowedTo(likeTies(f)))
	}
	return r.furtherFriends(f.Values).Advise("If each row is one person and their friends, give {{id=%s}} and {{nominations=%s}}.",
		r.Person.Name, nominationsOf(input.Names(r.Friends), f.Values))
}

func (r *Reading) furtherFriends(names []string) notice.Notice {
	return notice.Warning("further-friends", "%s has %s that no setting uses, %s, which %s further people.", r.source.Name,
		wording.Pick(len(names), "a column", "columns"), wording.Names(names), wording.Pick(len(names), "names", "name"))
}

// nominationsOf lists columns as the setting takes them. In a list, a question's own comma has to be written as ?.
func nominationsOf(lists ...[]string) string {
	patterns := slices.Concat(lists...)
	for i, pattern := range patterns {
		patterns[i] = strings.ReplaceAll(pattern, ",", "?")
	}
	return strings.Join(patterns, ",")
}

// howToSeparate offers the settings that are still free for a column that parts the rows.
func (r *Reading) howToSeparate(name, value string) notice.Text {
	asGroup := notice.Textf("If IDs restart in each, give {{group=%s}}", name)
	if r.grouped() {
		asGroup = notice.Textf("If IDs restart in each, join it to %s in a query, and give {{group}} that column", wording.Label(r.Group.Name))
	}
	var asWaves notice.Text
	if !r.inWaves() {
		asWaves = notice.Textf("if they are waves, {{wave-column=%s}}", name)
	}
	one := r.narrowedTo(column.IdentIfNeeded(name) + " = " + column.Literal(value))
	return notice.Join("; ", asGroup, asWaves, notice.Textf("to keep one, %s.", one))
}

// likeTies is a condition for the rows that look like ties.
func likeTies(f evidence.Finding) string {
	name := column.IdentIfNeeded(f.Column)
	isZeroOrLess := func(value string) bool { number, ok := label.Number(value); return ok && number <= 0 }
	switch {
	case slices.ContainsFunc(f.Values, isZeroOrLess):
		return name + " > 0"
	case f.Keep != "":
		return name + " = " + column.Literal(f.Keep)
	case f.Role == evidence.PicksPairs:
		return name + " = " + column.Literal(f.Values[0])
	}
	list := column.Literal(f.Values[0])
	for _, value := range f.Values[1:] {
		list += ", " + column.Literal(value)
	}
	return name + " NOT IN (" + list + ")"
}

// narrowedTo keeps the condition that the user already gave.
func (r *Reading) narrowedTo(condition string) notice.Text {
	if r.spec.Where != "" {
		condition = "(" + r.spec.Where + ") AND " + condition
	}
	return notice.Textf("{{where=%s}}", condition)
}
