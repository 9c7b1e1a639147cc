package sqlsrc

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"ssmpq/internal/duck"
	"ssmpq/internal/intern"
	"ssmpq/internal/label"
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
	var typed []typedColumn
	advice := fmt.Sprintf("Its columns are %s, and text goes in 'single quotes'", wording.Names(t.names()))
	for _, c := range t.Columns {
		if !t.Text || !refersTo(condition, c.Name) {
			continue
		}
		column, err := t.typed(ctx, db, c.Name)
		if err != nil {
			return "", unreadable(ctx, t.Name, err)
		}
		if typed = append(typed, column); column.stray != "" {
			advice = fmt.Sprintf("The column %s is text, because it holds %s: if that means no answer, add it to --missing", wording.Quote(c.Name), wording.Quote(column.stray))
		}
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

// refersTo reports whether a column's name stands in some SQL as a word.
func refersTo(condition, name string) bool {
	spelled := regexp.QuoteMeta(strings.ToValidUTF8(strings.ReplaceAll(name, `"`, `""`), "?"))
	return condition != "" && regexp.MustCompile(`(?i)(^|[^\pL\pN_])`+spelled+`($|[^\pL\pN_])`).MatchString(condition)
}

// cellKinds counts a column's distinct answers by what they can be read as.
type cellKinds struct{ answers, integers, numbers, booleans, dates int }

var thousands = regexp.MustCompile(`^-?[1-9]\d{0,2},\d{3}$`)

// typed gives a text column the type that all its answers have. A code that is a number stays one,
// so that --missing 9 does not blank the ninth grade.
func (t *Table) typed(ctx context.Context, db *duck.DB, name string) (typedColumn, error) {
	cell := "trim(" + duck.Ident(name) + ")"
	var kinds cellKinds
	var words, blanks []string
	ambiguous, decimalCommas := false, t.decimalCommas
	err := db.Stream(ctx, "SELECT DISTINCT "+cell+" FROM "+t.SQL+" WHERE "+cell+" IS NOT NULL", func(c duck.Chunk) error {
		for row := range c.Rows {
			text := c.Columns[0].Text(row)
			_, isNumber := label.Number(text)
			if !isNumber && t.missing.Has(text) {
				blanks = append(blanks, duck.Literal(strings.Clone(text)))
				continue
			}
			if kinds.add(text, isNumber); !isNumber && len(words) < 3 {
				words = append(words, strings.Clone(text))
			} else if isNumber && strings.Contains(text, ",") {
				ambiguous, decimalCommas = true, decimalCommas || !thousands.MatchString(text)
			}
		}
		return nil
	})
	column := typedColumn{Name: name, Value: "(CASE WHEN " + cell + " NOT IN (" + strings.Join(append(blanks, "''"), ", ") + ") THEN " + cell + " END)"}
	switch kinds.answers {
	case 0:
		column.Value = "NULL"
	case kinds.integers:
		column.Value += "::BIGINT"
	case kinds.numbers:
		if decimalCommas || !ambiguous {
			column.Value = "replace(" + column.Value + ", ',', '.')::DOUBLE"
		}
	case kinds.booleans:
		column.Value += "::BOOLEAN"
	case kinds.dates:
		column.Value += "::DATE"
	default:
		if kinds.numbers > 0 && len(words) > 0 {
			column.stray = slices.Min(words)
		}
	}
	return column, err
}

func (k *cellKinds) add(text string, isNumber bool) {
	k.answers++
	if _, ok := intern.PlainInteger(text); ok {
		k.integers++
		k.numbers++
	} else if isNumber && !label.IsDigits(text) { // 007 is a label, and so are 20 digits
		k.numbers++
	} else if strings.EqualFold(text, "true") || strings.EqualFold(text, "false") {
		k.booleans++
	} else if _, err := time.Parse(time.DateOnly, text); err == nil {
		k.dates++
	}
}
