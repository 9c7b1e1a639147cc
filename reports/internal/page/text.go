package page

import (
	"math"
	"strconv"
	"strings"

	"ssmpq/internal/grid"
)

// dagger stands for what is hidden.
const dagger = "†"

// A table's first columns are labels, and the rest are numbers.
type table struct {
	Labels int
	Head   []string
	Rows   [][]string
}

func newTable(labels int, head ...string) table { return table{Labels: labels, Head: head} }

func (t *table) add(row ...string) { t.Rows = append(t.Rows, row) }

// longestText keeps one long query or ID from swamping the page.
const longestText = 2000

// shown spells out the characters that could hide or reorder a user's text. html/template escapes the rest.
func shown(text string) string {
	if runes := []rune(text); len(runes) > longestText {
		text = string(runes[:longestText]) + "… (cut short)"
	}
	return grid.Escape(text)
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
}

// decimal writes a number with a true minus sign.
func decimal(x float64, decimals int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return "not known"
	}
	text := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	if x < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

// decimalsFor is enough decimals to show two digits of a spread, such as a standard error.
func decimalsFor(spread float64) int {
	if !(spread > 0) || math.IsInf(spread, 0) {
		return 2
	}
	return min(10, max(1, 1-int(math.Floor(math.Log10(spread)))))
}

func interval(low, high float64, decimals int) string {
	return decimal(low, decimals) + " to " + decimal(high, decimals)
}

func exactly(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// spaced picks at most this many items, evenly, with the first and the last among them.
func spaced[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	picked := make([]T, most)
	for i := range picked {
		picked[i] = items[i*(len(items)-1)/(most-1)]
	}
	return picked
}
