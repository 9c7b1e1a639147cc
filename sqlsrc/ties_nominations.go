package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/wording"
)

// answers is a nomination table's row, as SQL.
type answers struct {
	own    string // its ID
	named  string // the list of its cells that name friends
	idType string // of both
	lists  string // a table of the cells that name several friends, with a row for each; or ""
}

// ties is SQL for src, dst and more, with a row for each nomination. An empty slot is none.
func (a answers) ties(from, more string) string {
	cells := "(SELECT " + a.own + " AS src, unnest(" + a.named + ") AS dst" + more + " FROM " + from + ")"
	if a.lists != "" {
		cells = "(SELECT ssmpq_cells.* REPLACE (CASE WHEN ssmpq_list IS NULL THEN dst ELSE ssmpq_part::" + a.idType + " END AS dst) FROM " +
			cells + " AS ssmpq_cells LEFT JOIN " + a.lists + " ON ssmpq_list = " + column.LabelText("dst", a.idType) + ")"
	}
	return "FROM " + cells + " WHERE dst IS NOT NULL"
}

// nominations reads the table as one row a person.
func (t *tieTable) nominations(ctx context.Context) (ties func(from, more string) string, people string, err error) {
	friends, err := t.friendColumns()
	if err != nil {
		return nil, "", err
	}
	s, err := t.takeSample(ctx, t.db, t.kept, slices.Concat(friends, t.columnsBesides(friends)), evidence.SampleRows)
	if err != nil {
		return nil, "", err
	}
	id, err := t.respondent(friends, s)
	if err == nil {
		_, err = t.use(id.Name, "--id")
	}
	if err != nil {
		return nil, "", err
	}
	if friends = slices.DeleteFunc(friends, func(c column.Column) bool { return slices.Contains(t.used, c) }); len(friends) == 0 {
		return nil, "", fmt.Errorf("--nominations %s matches only columns of %s that other flags use: name the friends' columns", wording.Quote(t.Nominations), t.Name)
	}
	t.used, t.id = append(t.used, friends...), id
	t.readAs("the person", id)
	t.readAs("their friends", friends...)
	a, err := t.readAnswers(ctx, id, friends, s)
	if err != nil {
		return nil, "", err
	}
	people = "SELECT " + a.own + " AS id" + t.setting + " FROM " + t.kept
	return a.ties, people, t.warnOfRespondents(ctx, people, t.judgeRows(s, id, friends))
}

// readAnswers tells from the sample whether the friends' columns hold tick boxes, IDs or lists of IDs.
func (t *tieTable) readAnswers(ctx context.Context, id column.Column, friends []column.Column, s sample) (answers, error) {
	if err := t.refuseUncalculated(friends...); err != nil {
		return answers{}, err
	}
	ticks, err := t.nominationsIn(s, friends).Ticks(s.columns[id])
	if err != nil {
		return answers{}, fmt.Errorf("the columns of %s that match --nominations %w", t.Name, err)
	}
	if ticks != nil {
		return t.ticked(id, friends, ticks), nil
	}
	t.warnOfMixedColumns(friends)
	a, err := t.nominated(id, friends)
	if err == nil {
		err = t.splitLists(ctx, &a, s.columns[id], s.of(friends))
	}
	return a, err
}

// friendColumns matches --nominations whole, since a question can hold a comma, and else as a list.
func (t *tieTable) friendColumns() (friends []column.Column, err error) {
	if friends = t.columnsMatching(t.Nominations); len(friends) > 0 {
		return friends, nil
	}
	for pattern := range strings.SplitSeq(t.Nominations, ",") {
		found := t.columnsMatching(pattern)
		if len(found) == 0 {
			return nil, fmt.Errorf("no column of %s matches --nominations %s: it has %s. Give names, or a pattern such as 'friend*'", t.Name, wording.Quote(pattern), wording.Names(t.names()))
		}
		friends = append(friends, slices.DeleteFunc(found, func(c column.Column) bool { return slices.Contains(friends, c) })...)
	}
	return friends, nil
}

func (t *tieTable) columnsMatching(pattern string) []column.Column {
	found := t.columnsWhere(func(name string) bool { return heading.Matches(pattern, name) })
	if len(found) == 0 { // a JSON list, friends, has become friends1, friends2, …
		found = t.columnsWhere(func(name string) bool { return heading.Matches(pattern, strings.TrimRight(name, "0123456789")) })
	}
	return found
}

// nominated brings a row's own ID and those that it names to one type.
func (t *tieTable) nominated(id column.Column, friends []column.Column) (answers, error) {
	columns, types := []column.Column{id}, []string{id.Type}
	for _, c := range friends {
		c.Type = strings.TrimSuffix(c.Type, "[]")
		if c.Type != "BOOLEAN" { // R's type for a column that nobody filled in
			columns, types = append(columns, c), append(types, c.Type)
		}
	}
	cast, err := t.oneType(columns)
	if err != nil {
		return answers{}, err
	}
	var lists []string
	for _, c := range friends {
		if item, isList := strings.CutSuffix(c.Type, "[]"); isList {
			lists = append(lists, "coalesce(list_transform("+column.Ident(c.Name)+", lambda friend: "+cast("friend", item)+"), [])")
		} else {
			lists = append(lists, "["+cast(column.Ident(c.Name), c.Type)+"]")
		}
	}
	named := "flatten([" + strings.Join(lists, ", ") + "])"
	return answers{own: cast(column.Ident(id.Name), id.Type), named: named, idType: column.CommonIDType(types...)}, nil
}
