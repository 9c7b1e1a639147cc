package sqlsrc

import (
	"math"
	"slices"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/network/intern"
	"ssmpq/internal/network/label"
)

// cellKinds counts a text column's answers by what they can be read as.
type cellKinds struct {
	all, integers, numbers, booleans, dates int
	small                                   int  // whole numbers that an INTEGER holds
	words                                   int  // all that are no numbers
	commas, decimalCommas                   bool // in a number; and in one where it cannot mark thousands
	firstWord                               string
	blanks                                  []string // the spellings of no answer
}

func (k *cellKinds) addBlank(cell string) {
	if !slices.Contains(k.blanks, cell) {
		k.blanks = append(k.blanks, strings.Clone(cell))
	}
}

func (k *cellKinds) add(cell string) {
	k.all++
	if whole, ok := intern.PlainInteger(cell); ok {
		k.integers++
		k.addNumber(float64(whole))
		return
	}
	number, isNumber := label.Number(cell)
	switch {
	case !isNumber:
		k.addWord(cell)
	case !label.IsDigits(cell): // 007 is a label, and so are 20 digits
		k.addNumber(number)
		if strings.Contains(cell, ",") {
			k.commas, k.decimalCommas = true, k.decimalCommas || !label.MayMarkThousands(cell)
		}
	}
}

func (k *cellKinds) addNumber(number float64) {
	k.numbers++
	if number == math.Trunc(number) && math.Abs(number) <= math.MaxInt32 {
		k.small++
	}
}

func (k *cellKinds) addWord(cell string) {
	if k.words == 0 || cell < k.firstWord {
		k.firstWord = strings.Clone(cell)
	}
	k.words++
	if strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false") {
		k.booleans++
	} else if k.dates == k.words-1 && isISODate(cell) {
		k.dates++
	}
}

func isISODate(cell string) bool {
	_, err := time.Parse(time.DateOnly, cell)
	return err == nil
}

// sqlType is the type that all the answers have.
func (k *cellKinds) sqlType() string {
	switch {
	case k.all == 0:
	case k.all == k.integers:
		return "BIGINT"
	case k.all == k.numbers && (k.decimalCommas || !k.commas):
		return "DOUBLE"
	case k.all == k.booleans:
		return "BOOLEAN"
	case k.all == k.dates:
		return "DATE"
	}
	return "VARCHAR"
}

// storedType is sqlType for a table that is kept, given the type that the file declares, or "".
func (k *cellKinds) storedType(declared string) string {
	sqlType := k.sqlType()
	isNumber := sqlType == "BIGINT" || sqlType == "DOUBLE"
	switch {
	case declared == "VARCHAR", declared == "DOUBLE" && isNumber:
		return declared
	case isNumber && k.small == k.all:
		return "INTEGER"
	}
	return sqlType
}

// stray is a word that keeps a column with numbers from being one of numbers, or "".
func (k *cellKinds) stray() string {
	if k.numbers == 0 {
		return ""
	}
	return k.firstWord
}

// cast is SQL for a cell as one of those types. It does no more than these cells need, since a panel has thousands of columns.
func (k *cellKinds) cast(cell, sqlType string) string {
	value := cell
	if len(k.blanks) > 0 {
		var blanks []string
		for _, blank := range k.blanks {
			blanks = append(blanks, column.Literal(blank))
		}
		value = "(CASE WHEN " + cell + " NOT IN (" + strings.Join(blanks, ", ") + ") THEN " + cell + " END)"
	}
	switch {
	case sqlType == "VARCHAR":
		return value
	case k.commas:
		value = "replace(" + value + ", ',', '.')"
	}
	if sqlType == "INTEGER" && k.integers < k.all {
		value += "::DOUBLE"
	}
	return value + "::" + sqlType
}
