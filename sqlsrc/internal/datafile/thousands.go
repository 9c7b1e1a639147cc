package datafile

import (
	"regexp"
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// thousandsMark is a way to group a number's digits.
type thousandsMark struct {
	marks   string
	grouped *regexp.Regexp
}

var (
	dotMark   = thousandsMark{".", regexp.MustCompile(`^-?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`)}
	commaMark = thousandsMark{",", regexp.MustCompile(`^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`)}
	spaceMark = thousandsMark{" \u00a0\u202f'’", regexp.MustCompile(`^-?[1-9]\d{0,2}([ \x{a0}\x{202f}'’]\d{3})+([.,]\d+)?$`)}
)

// numberStyle is what the numbers of a column, or of a whole file, show of their marks.
type numberStyle struct {
	decimalComma, decimalPoint bool // some number can be read no other way
	hundreds                   bool // some number has three digits and no mark
}

// styleOf is not ok for a column that holds more than a few words.
func (t *Table) styleOf(cell int) (s numberStyle, ok bool) {
	numbers, words := 0, 0
	for _, r := range t.body {
		if cell >= len(r.Cells) || isBlank(r.Cells[cell]) {
			continue
		}
		text := r.Cells[cell]
		dots, commas := strings.Count(text, "."), strings.Count(text, ",")
		switch {
		case dots > 0 && dotMark.grouped.MatchString(text):
			s.decimalComma = s.decimalComma || commas > 0 || dots > 1
		case commas > 0 && commaMark.grouped.MatchString(text):
			s.decimalPoint = s.decimalPoint || dots > 0 || commas > 1
		case isNumber(text):
			s.decimalComma, s.decimalPoint = s.decimalComma || commas > 0, s.decimalPoint || dots > 0
			s.hundreds = s.hundreds || dots+commas == 0 && len(text) == 3
		case !spaceMark.grouped.MatchString(text):
			words++
		}
		numbers++
	}
	return s, words*4 < numbers
}

// findThousands decides, for each column of numbers in a text file, which mark groups their digits. The whole
// file decides: beside 19,5 the number 1.200 is twelve hundred. IDs are labels, and are left alone.
func (t *Table) findThousands() {
	if t.text == nil || t.header == nil {
		return
	}
	var file numberStyle
	styles := map[int]numberStyle{}
	ends := heading.TiePairs(t.Columns)
	for column, name := range t.Columns {
		isEnd := slices.ContainsFunc(ends, func(pair [2]int) bool { return slices.Contains(pair[:], column) })
		if isEnd || heading.IsID(name) || t.options.expects(name) || t.options.Role == Ties && len(t.Columns) < 3 {
			continue
		}
		if s, ok := t.styleOf(t.keep[column]); ok {
			styles[column] = s
			file.decimalComma, file.decimalPoint = file.decimalComma || s.decimalComma, file.decimalPoint || s.decimalPoint
		}
	}
	t.thousands = make([]thousandsMark, len(t.Columns))
	for column := range t.Columns {
		if s, isNumbers := styles[column]; isNumbers {
			t.chooseMark(column, s, file)
		}
	}
}

func (t *Table) chooseMark(column int, s, file numberStyle) {
	measures := t.options.Role == Measures || t.options.Role == People // elsewhere, 102,103 is likelier a list
	dots, commas, spaced := t.example(column, dotMark), t.example(column, commaMark), t.example(column, spaceMark)
	example := ""
	switch {
	case dots != "" && !s.decimalPoint && (file.decimalComma || t.HasDecimalCommas() && !file.decimalPoint && s.hundreds):
		t.thousands[column], example = dotMark, dots
	case commas != "" && measures && !s.decimalComma && (s.decimalPoint || file.decimalPoint && !file.decimalComma):
		t.thousands[column], example = commaMark, commas
	case spaced != "" && measures:
		t.thousands[column], example = spaceMark, spaced
	case dots != "" && measures && !s.decimalPoint && !file.decimalPoint && (s.hundreds || t.HasDecimalCommas()):
		t.found.Add(notice.Warning("doubtful-dot", "has numbers such as %s in its column %s, whose dot was read as a decimal point",
			dots, wording.Quote(t.Columns[column])).Advise("If it marks thousands, save the file without it."))
	}
	if example != "" {
		t.found.Add(notice.Warning("thousands", "marks thousands in its column %s, so %s was read as %s",
			wording.Quote(t.Columns[column]), example, t.thousands[column].drop(example)))
	}
}

// example is the first of a column's cells whose digits could be grouped by a mark, or "".
func (t *Table) example(column int, mark thousandsMark) string {
	for _, r := range t.body {
		if cell := t.keep[column]; cell < len(r.Cells) && mark.drop(r.Cells[cell]) != r.Cells[cell] {
			return r.Cells[cell]
		}
	}
	return ""
}

func (m thousandsMark) drop(cell string) string {
	if !strings.ContainsAny(cell, m.marks) || !m.grouped.MatchString(cell) {
		return cell
	}
	return strings.Join(strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(m.marks, r) }), "")
}

func (t *Table) hasThousands() bool {
	return slices.ContainsFunc(t.thousands, func(m thousandsMark) bool { return m.marks != "" })
}

func (t *Table) dropThousands(cells []string) {
	for column, mark := range t.thousands {
		cells[column] = mark.drop(cells[column])
	}
}
