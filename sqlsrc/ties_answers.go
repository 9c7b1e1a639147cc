package sqlsrc

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording"
)

func (t *Table) warn(format string, args ...any) {
	t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...))
}

// warnOfRespondents points out a form filled in twice, and a respondent whose ID is a missing code.
func (t *tieTable) warnOfRespondents(ctx context.Context, people string) error {
	codes := "NULL"
	for _, code := range t.missing.Codes() {
		codes += ", " + column.Literal(code)
	}
	ids, err := duck.List[string](ctx, t.db, "SELECT DISTINCT id::VARCHAR FROM (SELECT *, count(*) AS times FROM ("+people+
		") GROUP BY ALL) WHERE id IS NOT NULL AND (times > 1 OR id::VARCHAR IN ("+codes+")) ORDER BY 1")
	if coded := slices.IndexFunc(ids, func(id string) bool { return slices.Contains(t.missing.Codes(), id) }); coded >= 0 {
		t.warn("%s has a row for %s, which is also a --missing code, so that row and every nomination of it were left out.", t.Name, wording.Quote(ids[coded]))
	}
	if twice := slices.DeleteFunc(ids, t.missing.Has); len(twice) > 0 {
		t.warn("%s has more than one row for %s (%s), whose nominations were pooled. If the rows are different schools or waves, give --group or --wave-column.",
			t.Name, wording.Count(len(twice), "ID"), wording.QuotedExamples(twice))
	}
	return unreadable(ctx, t.Name, err)
}

var digitRun = regexp.MustCompile(`\d+`)

// warnOfMixedColumns points out a pattern that has caught friend1_rating or friend_count beside friend1.
func (t *tieTable) warnOfMixedColumns(friends []column.Column) {
	frame := func(c column.Column) string { return digitRun.ReplaceAllString(strings.ToLower(c.Name), "#") }
	isAlike := func(a, b string) bool { return strings.TrimRight(a, "#._ ") == strings.TrimRight(b, "#._ ") } // pandas: friend, friend.1
	numbered := slices.IndexFunc(friends, func(c column.Column) bool { return digitRun.MatchString(c.Name) })
	if numbered < 0 || !strings.Contains(t.Nominations, "*") || strings.Contains(t.Nominations, ",") {
		return
	}
	if odd := slices.IndexFunc(friends, func(c column.Column) bool { return !isAlike(frame(c), frame(friends[numbered])) }); odd >= 0 {
		t.warn("--nominations %s matches both %s and %s. If one of them does not hold friends' IDs, narrow the pattern (? is one character), or list the columns.",
			wording.ShellWord(t.Nominations), wording.Quote(friends[numbered].Name), wording.Quote(friends[odd].Name))
	}
}

// refuseTicks keeps a column for each classmate, ticked or not, from making everyone a friend of person 1.
func (t *tieTable) refuseTicks(ctx context.Context, named string, columns int) error {
	if columns < 4 {
		return nil
	}
	cells, err := duck.List[string](ctx, t.db, "SELECT DISTINCT coalesce(lower(cell::VARCHAR), '') FROM (SELECT unnest("+named+") AS cell FROM "+t.SQL+" LIMIT 100000)")
	cells = slices.DeleteFunc(cells, t.missing.Has)
	isID := func(cell string) bool {
		return !slices.Contains(strings.Fields("0 1 0.0 1.0 true false yes no x"), cell)
	}
	if len(cells) > 0 && !slices.ContainsFunc(cells, isID) {
		return fmt.Errorf("the columns of %s that match --nominations hold only %s, not IDs. With a column for each person, it is a matrix: keep those columns and the IDs, and give --matrix",
			t.Name, wording.Names(slices.Sorted(slices.Values(cells))))
	}
	return unreadable(ctx, t.Name, err)
}
