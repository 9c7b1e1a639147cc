package sqlsrc

import (
	"context"
	"slices"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// cellKinds sorts a text column's distinct cells by what they can be read as.
type cellKinds struct {
	all, integers, numbers, booleans, dates int
	commas, decimalCommas                   bool     // in a number; and in one where it cannot mark thousands
	words                                   []string // the first few that are no numbers
	blanks                                  []string // as SQL
}

// add keeps a code that is a number as one, so that --missing 9 does not blank the ninth grade.
func (a *cellKinds) add(cell string, missing label.Missing) {
	const mostWords = 10_000
	_, isNumber := label.Number(cell)
	if !isNumber && missing.Has(cell) {
		a.blanks = append(a.blanks, column.Literal(cell))
		return
	}
	if a.all++; !isNumber && len(a.words) < mostWords {
		a.words = append(a.words, strings.Clone(cell))
	}
	if _, ok := intern.PlainInteger(cell); ok {
		a.integers++
		a.numbers++
	} else if isNumber && !label.IsDigits(cell) { // 007 is a label, and so are 20 digits
		a.numbers++
		if strings.Contains(cell, ",") {
			a.commas, a.decimalCommas = true, a.decimalCommas || !label.MayMarkThousands(cell)
		}
	} else if strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false") {
		a.booleans++
	} else if _, err := time.Parse(time.DateOnly, cell); err == nil {
		a.dates++
	}
}

// typed gives a text column the type that all its answers have.
func (t *Table) typed(ctx context.Context, db *duck.DB, name string) (typedColumn, error) {
	cell := column.Ident(name)
	if t.readInParallel {
		cell = "nfc_normalize(trim(" + cell + `, e' \t' || chr(160)))`
	}
	a := cellKinds{decimalCommas: t.decimalCommas, blanks: []string{"''"}}
	err := db.Stream(ctx, "SELECT "+cell+" FROM (SELECT DISTINCT "+column.Ident(name)+" FROM "+t.SQL+") WHERE "+cell+" IS NOT NULL", func(c duck.Chunk) error {
		for row := range c.Rows {
			text := c.Columns[0].Text(row)
			if t.readInParallel && label.Tidy(text) != text { // such as a number in other digits
				return errReadByLine
			}
			a.add(text, t.missing)
		}
		return nil
	})
	if err != nil {
		return typedColumn{}, err
	}
	col := typedColumn{Name: name, Value: "(CASE WHEN " + cell + " NOT IN (" + strings.Join(a.blanks, ", ") + ") THEN " + cell + " END)"}
	switch {
	case a.all == 0:
		col.Value = "NULL"
	case a.all == a.integers:
		col.Value += "::BIGINT"
	case a.all == a.numbers && (a.decimalCommas || !a.commas):
		col.Value = "replace(" + col.Value + ", ',', '.')::DOUBLE"
	case a.all == a.booleans:
		col.Value += "::BOOLEAN"
	case a.all == a.dates:
		col.Value += "::DATE"
	case len(a.words) > 0:
		slices.Sort(a.words)
		col.isText = true
		if a.numbers > 0 {
			col.stray = a.words[0]
		}
		err = t.warnOfSpellings(ctx, name, slices.Compact(a.words))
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
