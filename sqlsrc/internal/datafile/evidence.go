package datafile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

// strongEvidence is a pair of usual names, or a name that a flag asks for.
const strongEvidence = 100

// evidence scores a row by how much it reads like a header.
func (o Options) evidence(cells []string) int {
	score := 0
	var words []string
	for _, cell := range cells {
		if cell == "" || isNumber(cell) {
			continue
		}
		words = append(words, cell)
		if o.expects(cell) {
			score += strongEvidence
		} else if isUsualName(cell) {
			score++
		}
	}
	if len(words) > 1 && slices.ContainsFunc(TiePairs(words), func(pair [2]int) bool { return len(words[pair[0]]) > 1 }) {
		score += strongEvidence
	}
	return score
}

func (o Options) expects(name string) bool {
	return slices.ContainsFunc(o.Expect, func(pattern string) bool { return strings.Trim(pattern, "*?") != "" && heading.Matches(pattern, name) })
}

func (o Options) holdsFriends(name string) bool {
	return slices.ContainsFunc(o.Friends, func(pattern string) bool { return heading.Matches(pattern, name) })
}

// headsFriends reports whether a row names the friends' columns, below which rows may be shorter.
func (o Options) headsFriends(cells []string) bool {
	return len(cells) > 1 && o.holdsFriends(cells[len(cells)-1]) && o.expects(cells[len(cells)-1])
}

// echoes counts the words in a row that come again below it, or that are built like those in their
// column (S017 above S204). A column's name does neither. recurs is true if any does the first.
func (g *Grid) echoes(i int) (count int, recurs bool) {
	row := g.sample[i].Cells
	echoed := map[int]bool{}
	words, patterns := map[string]int{}, map[int]string{}
	for column, cell := range row {
		if isWord(cell) {
			words[cell] = column
			if strings.ContainsFunc(cell, unicode.IsDigit) {
				patterns[column] = pattern(cell)
			}
		}
	}
	for _, below := range g.sample[i+1:] {
		if len(echoed) >= len(words) && (recurs || len(words) == 0) {
			break
		}
		if slices.Equal(below.Cells, row) {
			continue // files joined end to end repeat their header
		}
		for column, cell := range below.Cells {
			if from, found := words[cell]; found {
				echoed[from], recurs = true, true
			}
			if want, found := patterns[column]; found && !echoed[column] && !label.IsDigits(cell) && pattern(cell) == want {
				echoed[column] = true
			}
		}
	}
	return len(echoed), recurs
}

// pattern reduces S017 to S0, and a hash or a UUID to its length.
func pattern(cell string) string {
	if len(cell) >= 6 && strings.Trim(cell, "0123456789abcdefABCDEF-") == "" {
		return fmt.Sprint(len(cell))
	}
	letters := []rune(cell)
	for i, r := range letters {
		if unicode.IsDigit(r) {
			letters[i] = '0'
		}
	}
	return string(slices.CompactFunc(letters, func(a, b rune) bool { return a == '0' && b == '0' }))
}

// headsNumbers reports whether a word stands above a column of numbers, or one with no digit above IDs that all have one.
func (g *Grid) headsNumbers(i int) bool {
	for column, cell := range g.sample[i].Cells {
		if !isWord(cell) {
			continue
		}
		answers, numbers, numbered := 0, 0, 0
		for _, below := range g.sample[i+1:] {
			if column < len(below.Cells) && !isBlank(below.Cells[column]) && below.Cells[column] != cell {
				answers++
				numbers += countFunc(below.Cells[column:column+1], isNumber)
				numbered += countFunc(below.Cells[column:column+1], hasDigit)
			}
		}
		if answers > 0 && (numbers*10 >= answers*9 || numbered == answers && !hasDigit(cell)) {
			return true
		}
	}
	return false
}
