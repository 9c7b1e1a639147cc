package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"

	"ssmpq/internal/datafile"
	"ssmpq/internal/wording"
)

// nominations reads the table as one row a person. An empty slot is no nomination.
func (t *tieTable) nominations(ctx context.Context) (ties func(from, more string) string, people string, err error) {
	friends, err := t.friendColumns()
	if err != nil {
		return nil, "", err
	}
	id, err := t.PersonColumn(t.ID, append(friends, t.used...))
	if err == nil {
		_, err = t.use(id.Name, "--id")
	}
	if err != nil {
		return nil, "", err
	}
	if friends = slices.DeleteFunc(friends, func(c column.Column) bool { return slices.Contains(t.used, c) }); len(friends) == 0 {
		return nil, "", fmt.Errorf("--nominations %s matches only columns of %s that other flags use: name the friends' columns", wording.Quote(t.Nominations), t.Name)
	}
	t.used = append(t.used, friends...)
	own, named, err := t.nominated(ctx, id, friends)
	if err == nil {
		err = t.refuseTicks(ctx, named, len(friends))
	}
	if err != nil {
		return nil, "", err
	}
	t.warnOfMixedColumns(friends)
	people = "SELECT " + own + " AS id" + t.setting + " FROM " + t.kept
	return func(from, more string) string {
		return "FROM (SELECT " + own + " AS src, unnest(" + named + ") AS dst" + more + " FROM " + from + ") WHERE dst IS NOT NULL"
	}, people, t.warnOfRespondents(ctx, people)
}

// friendColumns matches --nominations whole, since a question can hold a comma, and else as a list.
func (t *tieTable) friendColumns() (friends []column.Column, err error) {
	matching := func(pattern string) []column.Column {
		found := t.columnsWhere(func(name string) bool { return datafile.Matches(pattern, name) })
		if len(found) == 0 { // a JSON list, friends, has become friends1, friends2, …
			found = t.columnsWhere(func(name string) bool { return datafile.Matches(pattern, strings.TrimRight(name, "0123456789")) })
		}
		return found
	}
	if friends = matching(t.Nominations); len(friends) > 0 {
		return friends, nil
	}
	for pattern := range strings.SplitSeq(t.Nominations, ",") {
		found := matching(pattern)
		if len(found) == 0 {
			return nil, fmt.Errorf("no column of %s matches --nominations %s: it has %s. Give names, or a pattern such as 'friend*'", t.Name, wording.Quote(pattern), wording.Names(t.names()))
		}
		friends = append(friends, slices.DeleteFunc(found, func(c column.Column) bool { return slices.Contains(friends, c) })...)
	}
	return friends, nil
}

// nominated gives SQL for a row's own ID and for the list of those that it names, in one type.
func (t *tieTable) nominated(ctx context.Context, id column.Column, friends []column.Column) (own, named string, err error) {
	columns := []column.Column{id}
	for _, c := range friends {
		c.Type = strings.TrimSuffix(c.Type, "[]")
		if c.Type != "BOOLEAN" { // R's type for a column that nobody filled in
			columns = append(columns, c)
		}
	}
	cast, err := t.oneType(columns)
	if err != nil {
		return "", "", err
	}
	var lists []string
	for _, c := range friends {
		if item, isList := strings.CutSuffix(c.Type, "[]"); isList {
			lists = append(lists, "coalesce(list_transform("+column.Ident(c.Name)+", lambda friend: "+cast("friend", item)+"), [])")
		} else {
			lists = append(lists, "["+cast(column.Ident(c.Name), c.Type)+"]")
		}
	}
	own, named = cast(column.Ident(id.Name), id.Type), "flatten(["+strings.Join(lists, ", ")+"])"
	if slices.ContainsFunc(columns[1:], func(c column.Column) bool { return c.Type == "VARCHAR" }) {
		named, err = t.splitLists(ctx, own, named)
	}
	return own, named, err
}
