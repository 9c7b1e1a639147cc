package sqlsrc

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

var (
	isoOpening  = regexp.MustCompile(`^\d{4}-\d\d-\d\d`)
	textLiteral = regexp.MustCompile(`'([^']*)'`)
	hasDigit    = regexp.MustCompile(`\d`)
)

// columnPattern matches a column's name as SQL may spell it.
func columnPattern(name string) string {
	return `(?:\w+\.)?"?` + regexp.QuoteMeta(strings.ToValidUTF8(strings.ReplaceAll(name, `"`, `""`), "?")) + `"?`
}

// refuseNumbersAsDates explains a condition that compares a column of numbers, such as a spreadsheet's count of
// days, with a date. DuckDB's own error would name neither.
func (t *Table) refuseNumbersAsDates(ctx context.Context, db *duck.DB, c typedColumn, condition string) error {
	const relation, date = `\s*(?:[<>=!]+|\s(?:not\s+)?between)\s*`, `(?:date\s*)?'\d{4}-\d\d-\d\d[^']*'`
	word := columnPattern(c.Name)
	pattern := `(?i)(?:^|\(|\b(?:and|or|not|when)\s)\s*(?:` + word + relation + date + `|` + date + relation + word + `(?:$|[^\pL\pN_]))`
	if !regexp.MustCompile(pattern).MatchString(condition) {
		return nil
	}
	seen, err := db.Describe(ctx, "(SELECT "+cmp.Or(c.Value, column.Ident(c.Name))+" FROM "+t.SQL+")")
	if err != nil || c.Value == "NULL" || !column.IsWhole(seen[0].Type) && !column.IsReal(seen[0].Type) {
		return unreadable(ctx, t.Name, err)
	}
	return fmt.Errorf("%q compares the column %s of %s with a date, but it holds numbers. If they are a spreadsheet's days, "+
		"write DATE '1899-12-30' + floor(%s)::INTEGER in its place", condition, wording.Quote(c.Name), t.Name, column.IdentIfNeeded(c.Name))
}

// treatsAsDate reports whether a condition orders a column, matches it to an ISO date, or gives it to a function
// of dates. One that reads it with strptime, or matches it as it is spelled, wants its text.
func treatsAsDate(condition, name string) bool {
	word := columnPattern(name)
	const before, after, order = `(?:^|[^\pL\pN_])`, `(?:$|[^\pL\pN_])`, `(?:<=|>=|<[^>]|>)`
	return regexp.MustCompile(`(?i)` + strings.Join([]string{
		before + word + `\s*(?:` + order + `|(?:not\s+)?between\b|(?:::|as\s)\s*(?:date|timestamp))`,
		`(?:<=|>=|<|[^<]>|\bbetween\s)\s*` + word + after,
		before + word + `\s*(?:[!=]?=|<>|(?:not\s+)?in\s*\()\s*(?:date\s*)?'\d{4}-\d\d-\d\d`,
		`\b(?:year|month|day|week|quarter|age|epoch|date_?(?:diff|part|sub|trunc))\s*\((?:[^()]*,)?\s*` + word + after,
	}, "|")).MatchString(condition)
}

// dated gives SQL for a column of text as dates, since as text 13/01/2025 comes before 30/09/2024. It is ""
// for a column that holds none, or only ISO dates, which sort rightly as they are.
func (t *Table) dated(ctx context.Context, db *duck.DB, name, condition string) (string, error) {
	spellings, err := duck.List[string](ctx, db, "SELECT DISTINCT coalesce("+column.Ident(name)+", '') FROM "+t.SQL+" ORDER BY 1")
	if err != nil {
		return "", unreadable(ctx, t.Name, err)
	}
	spellings = slices.DeleteFunc(spellings, t.missing.Has)
	cells := make([]string, len(spellings))
	for i, spelling := range spellings {
		cells[i] = label.Tidy(spelling)
	}
	literals := dateLiterals(condition)
	holdsDates := slices.ContainsFunc(cells, label.IsDate) || literals != nil && slices.ContainsFunc(cells, hasDigit.MatchString)
	if !holdsDates || !slices.ContainsFunc(cells, func(cell string) bool { return !isoOpening.MatchString(cell) }) {
		return "", nil
	}
	if at := slices.IndexFunc(literals, func(text string) bool { return !label.IsYearFirst(text) }); at >= 0 {
		return "", fmt.Errorf("%q compares the dates in the column %s of %s with %s: write that with the year first, as in '2024-12-31'",
			condition, wording.Quote(name), t.Name, column.Literal(literals[at]))
	}
	dates, err := label.ReadDates(cells)
	if err != nil {
		return "", notice.Errorf("cannot compare the column %s of %s as dates: %w. Give its format in the condition, as in strptime(%s, '%%d/%%m/%%Y'), "+
			"and add any cell that means no answer to {{missing}}", wording.Quote(name), t.Name, err, column.IdentIfNeeded(name))
	}
	return t.storeDates(ctx, db, name, spellings, dates)
}

func dateLiterals(condition string) (literals []string) {
	for _, found := range textLiteral.FindAllStringSubmatch(condition, -1) {
		if label.IsDate(found[1]) {
			literals = append(literals, found[1])
		}
	}
	return literals
}

func (t *Table) storeDates(ctx context.Context, db *duck.DB, name string, spellings []string, dates []time.Time) (string, error) {
	sqlType, layout := "DATE", time.DateOnly
	if slices.ContainsFunc(dates, func(date time.Time) bool { return !date.Truncate(24 * time.Hour).Equal(date) }) {
		sqlType, layout = "TIMESTAMP", time.DateTime
	}
	table := duck.Temp(db.TempName("dates"))
	t.loaded = append(t.loaded, table)
	err := db.Create(ctx, table, len(dates),
		column.Texts("ssmpq_spelling", func(row int) string { return spellings[row] }),
		column.Texts("ssmpq_date", func(row int) string { return dates[row].Format(layout) }).As(sqlType))
	return "(SELECT ssmpq_date FROM " + table.String() + " WHERE ssmpq_spelling = " + column.Ident(name) + ")", err
}
