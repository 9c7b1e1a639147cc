package sqlsrc

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/evidence"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/wording"
)

func (t *Table) warn(format string, args ...any) {
	t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...))
}

// judgeRows tests a sample of a nomination table. It gives advice on a column that tells repeated IDs apart, or "".
func (t *tieTable) judgeRows(s sample, id column.Column, friends []column.Column) (advice string) {
	own, table := s.columns[id], t.nominationsIn(s, friends)
	if table.HasStrangeStart(own) {
		t.warn("The first row of %s, for %s, shares no ID with any other. If it is a second row of headings, delete it.", t.Name, wording.Quote(own.Cells[0]))
	}
	t.warnOfFurtherSlots(table.FurtherSlots(own, s.of(t.columnsBesides(t.used))))
	var unused []evidence.Column
	for _, c := range t.columnsBesides(t.used) {
		unused = append(unused, s.labels(c))
		if s.whole && heading.IsGroup(c.Name) && table.IsHarmlessGroup(own) {
			t.cleared = append(t.cleared, c)
		}
	}
	if separator := table.Separator(own, unused); separator.Name != "" {
		return fmt.Sprintf("The column %s tells them apart. %s", wording.Quote(separator.Name), t.flags().Separating(separator.Name, separator.Keys[0]))
	}
	return ""
}

func (t *tieTable) warnOfFurtherSlots(names []string) {
	if len(names) == 0 {
		return
	}
	t.warn("%s has %s that no flag uses, %s, which %s further people who name the respondent back. If they are friends too, give --nominations %s.",
		t.Name, wording.Pick(len(names), "a column", "columns"), wording.Names(names), wording.Pick(len(names), "names", "name"),
		wording.ShellWord(t.widerNominations(names)))
}

// widerNominations adds columns to --nominations. In a list, a question's own comma has to be written as ?.
func (t *tieTable) widerNominations(names []string) string {
	given := []string{t.Nominations}
	if len(t.columnsMatching(t.Nominations)) == 0 {
		given = strings.Split(t.Nominations, ",")
	}
	patterns := slices.Concat(given, names)
	for i, pattern := range patterns {
		patterns[i] = strings.ReplaceAll(pattern, ",", "?")
	}
	return strings.Join(patterns, ",")
}

// warnOfRespondents points out a form filled in twice, and a respondent whose ID is a missing code.
func (t *tieTable) warnOfRespondents(ctx context.Context, people, separator string) error {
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
		advice := cmp.Or(separator, "If the rows are different schools or waves, give --group or --wave-column.")
		t.warn("%s has more than one row for %s (%s), whose nominations were pooled. %s",
			t.Name, wording.Count(len(twice), "ID"), wording.QuotedExamples(twice), advice)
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
