package sqlsrc

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording"
	"ssmpq/queries"
)

// meets is the column that tested adds.
const meets = "ssmpq_meets"

// typedColumn is a text file's column as a condition sees it.
type typedColumn struct {
	Name, Value string
	stray       string // a word that keeps a column of numbers from being one
}

// tested is the table with one more column: whether the row meets the condition that a flag gave.
func (t *Table) tested(ctx context.Context, db *duck.DB, condition, flag string) (string, error) {
	typed, advice, err := t.typedFor(ctx, db, condition)
	if err != nil {
		return "", err
	}
	relation, err := queries.Render("source/condition.sql", struct {
		Table, Condition string
		Typed            []typedColumn
	}{t.SQL, condition, typed})
	if err != nil {
		return "", err
	}
	if err := checkSQL(ctx, db, relation); err != nil {
		return "", fmt.Errorf("cannot apply %s %q to %s: %w. %s", flag, condition, t.Name, err, advice)
	}
	return relation, nil
}

// typedFor types the columns that a user's SQL refers to. The advice is for when that SQL fails.
func (t *Table) typedFor(ctx context.Context, db *duck.DB, condition string) (typed []typedColumn, advice string, err error) {
	advice = fmt.Sprintf("Its columns are %s, and text goes in 'single quotes'", wording.Names(t.names()))
	for _, c := range t.Columns {
		if !t.Text || !refersTo(condition, c.Name) {
			continue
		}
		column, err := t.typed(ctx, db, c.Name)
		if err != nil {
			return nil, "", unreadable(ctx, t.Name, err)
		}
		if typed = append(typed, column); column.stray != "" {
			advice = fmt.Sprintf("The column %s is text, because it holds %s: if that means no answer, add it to --missing", wording.Quote(c.Name), wording.Quote(column.stray))
		}
	}
	return typed, advice, nil
}

// refersTo reports whether a column's name stands in some SQL as a word.
func refersTo(condition, name string) bool {
	spelled := regexp.QuoteMeta(strings.ToValidUTF8(strings.ReplaceAll(name, `"`, `""`), "?"))
	return condition != "" && regexp.MustCompile(`(?i)(^|[^\pL\pN_])`+spelled+`($|[^\pL\pN_])`).MatchString(condition)
}
