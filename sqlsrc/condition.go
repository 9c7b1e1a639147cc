package sqlsrc

import (
	"cmp"
	"context"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/queries"
)

// meets is the column that tested adds.
const meets = "ssmpq_meets"

// typedColumn is a text file's column as a condition sees it.
type typedColumn struct {
	Name, Value string
	stray       string // a word that keeps a column of numbers from being one
	isText      bool   // some of its answers are no numbers
}

// tested is the table with one more column: whether the row meets the condition that a setting gave.
func (t *Table) tested(ctx context.Context, db *duck.DB, condition, setting string) (string, error) {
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
		return "", notice.Errorf("cannot apply %s %q to %s: %w. %s", notice.Setting(setting), condition, t.Name, err, advice)
	}
	return relation, nil
}

// typedFor types the columns that a user's SQL refers to. The advice is for when that SQL fails.
func (t *Table) typedFor(ctx context.Context, db *duck.DB, condition string) (typed []typedColumn, advice notice.Text, err error) {
	if err := t.refuseOtherCase(condition); err != nil {
		return nil, advice, err
	}
	advice = notice.Textf("Its columns are %s, and text goes in 'single quotes'", wording.Names(t.names()))
	for _, c := range t.Columns {
		if !refersTo(condition, c.Name) {
			continue
		}
		column, err := t.typedIn(ctx, db, c, condition)
		if err == nil {
			err = t.refuseNumbersAsDates(ctx, db, column, condition)
		}
		if err != nil {
			return nil, advice, err
		}
		if column.Value != "" {
			typed = append(typed, column)
		}
		if column.stray != "" {
			advice = notice.Textf("The column %s is text, because it holds %s: if that means no answer, add it to {{missing}}", wording.Quote(c.Name), wording.Quote(column.stray))
		}
	}
	return typed, advice, nil
}

// typedIn is a column as a condition sees it. Its value is "" if that is just as the source has it.
func (t *Table) typedIn(ctx context.Context, db *duck.DB, c column.Column, condition string) (seen typedColumn, err error) {
	if c.Type != "VARCHAR" {
		return typedColumn{Name: c.Name}, nil
	}
	if err := t.refuseUncalculated(c); err != nil {
		return seen, err
	}
	seen = typedColumn{Name: c.Name, isText: true}
	if t.Text {
		if seen, err = t.typed(ctx, db, c.Name); err != nil {
			return seen, unreadable(ctx, t.Name, err)
		}
	}
	if !seen.isText || !treatsAsDate(condition, c.Name) {
		return seen, nil
	}
	dates, err := t.dated(ctx, db, c.Name, condition)
	seen.Value = cmp.Or(dates, seen.Value)
	return seen, err
}

func refersTo(sql, name string) bool { return input.RefersTo(sql, name) }
