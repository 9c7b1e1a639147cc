package sqlsrc

import (
	"context"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// typed gives a text column the type that all its answers have.
func (t *Table) typed(ctx context.Context, db *duck.DB, name string) (typedColumn, error) {
	const mostWords = 10_000
	cell := column.Ident(name)
	if t.readInParallel {
		cell = "nfc_normalize(trim(" + cell + `, e' \t' || chr(160)))`
	}
	kinds := cellKinds{decimalCommas: t.decimalCommas}
	var words []string
	err := db.Stream(ctx, "SELECT "+cell+" FROM (SELECT DISTINCT "+column.Ident(name)+" FROM "+t.SQL+") WHERE "+cell+" IS NOT NULL", func(c duck.Chunk) error {
		for row := range c.Rows {
			text := c.Columns[0].Text(row)
			if t.readInParallel && label.Tidy(text) != text { // such as a number in other digits
				return errReadByLine
			}
			// A code that is a number stays one, so that the missing code 9 does not blank the ninth grade.
			_, isNumber := label.Number(text)
			if !isNumber && t.missing.Has(text) {
				kinds.addBlank(text)
				continue
			}
			kinds.add(text)
			if !isNumber && len(words) < mostWords {
				words = append(words, strings.Clone(text))
			}
		}
		return nil
	})
	if err != nil {
		return typedColumn{}, err
	}
	kinds.addBlank("")
	sqlType := kinds.sqlType()
	col := typedColumn{Name: name, Value: kinds.cast(cell, sqlType), stray: kinds.stray(), isText: sqlType == "VARCHAR" && len(words) > 0}
	if kinds.all == 0 {
		col.Value = "NULL"
	}
	if col.isText {
		slices.Sort(words)
		err = t.warnOfSpellings(ctx, name, slices.Compact(words))
	}
	return col, err
}

// warnOfSpellings points out the exp that arm = 'Exp' would leave out.
func (t *Table) warnOfSpellings(ctx context.Context, name string, words []string) error {
	pairs, err := label.LookAlikes(ctx, &intern.Dictionary{Texts: words})
	if len(pairs) > 0 {
		t.notify(notice.Warning("values-alike", "The column %s of %s has values that look alike, which a condition tells apart: %s.",
			wording.Quote(name), t.Name, wording.PairExamples(pairs)).Advise("If they are the same, spell them the same."))
	}
	return err
}
