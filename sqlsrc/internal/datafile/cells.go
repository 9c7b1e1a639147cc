package datafile

import (
	"strings"
	"unicode"

	"ssmpq/internal/network/label"
)

func isNumber(cell string) bool {
	_, ok := label.Number(cell)
	return ok
}

func hasSpace(cell string) bool  { return strings.Contains(cell, " ") }
func isBlank(cell string) bool   { return label.Missing{}.Has(cell) }
func isWord(cell string) bool    { return !isBlank(cell) && !isNumber(cell) }
func hasLetter(cell string) bool { return isWord(cell) && strings.ContainsFunc(cell, unicode.IsLetter) }
func hasDigit(cell string) bool  { return strings.ContainsFunc(cell, unicode.IsDigit) }

func countFunc(cells []string, holds func(string) bool) int {
	count := 0
	for _, cell := range cells {
		if holds(cell) {
			count++
		}
	}
	return count
}

func filled(cells []string) int {
	return countFunc(cells, func(cell string) bool { return cell != "" })
}

func firstFilled(cells []string) string {
	for _, cell := range cells {
		if cell != "" {
			return cell
		}
	}
	return ""
}

// answersIn lists the cells of a column that are not blank.
func answersIn(rows []Record, column int) (answers []string) {
	for _, r := range rows {
		if column < len(r.Cells) && !isBlank(r.Cells[column]) {
			answers = append(answers, r.Cells[column])
		}
	}
	return answers
}

func commonWidth(records []Record) int {
	widths := make([]int, len(records))
	for i, r := range records {
		widths[i] = len(r.Cells)
	}
	width, _ := commonest(widths)
	return width
}

func countRagged(records []Record) (count int) {
	width := commonWidth(records)
	for _, r := range records {
		if len(r.Cells) != width {
			count++
		}
	}
	return count
}

func greatestWidth(records []Record) (width int) {
	for _, r := range records {
		width = max(width, len(r.Cells))
	}
	return width
}

func pad(cells []string, width int) []string {
	return append(cells, make([]string, max(width-len(cells), 0))...)
}

// padToWidest gives a sheet's rows the empty cells that a workbook does not store.
func padToWidest(records []Record) {
	width := greatestWidth(records)
	for i := range records {
		records[i].Cells = pad(records[i].Cells, width)
	}
}
