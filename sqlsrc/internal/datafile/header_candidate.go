package datafile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"ssmpq/internal/network/label"
)

// candidate is a row of the sample that is tried as the header, and so is compared with the rows below it.
type candidate struct {
	*Grid
	Record
	subheader
	below []Record // less the subheader, which would make a header look like one more row
}

func (g *Grid) candidateAt(i int) candidate {
	sub := g.findSubheader(g.sample[i].Cells, g.sample[i+1:])
	return candidate{g, g.sample[i], sub, g.sample[i+1+len(sub.rows):]}
}

// verdict is what a row is taken to be.
type verdict int

const (
	unsure verdict = iota
	isHeader
	isData
)

func (c candidate) judge() verdict {
	evidence, numbers := c.evidence(), countFunc(c.Cells, isNumber)
	echoes, recurs := c.echoes()
	switch {
	case c.isPlainlyHeadings, c.isPandasDefault():
		return isHeader
	case evidence >= strongEvidence && (echoes < 2 || !recurs && slices.ContainsFunc(c.Cells, c.options.expects)):
		return isHeader
	case numbers == 0 && c.wordsAboveNumbers() > 2*echoes:
		return isHeader
	case evidence >= strongEvidence && !recurs: // node1, node2 above node7, node9
		return unsure
	case evidence < strongEvidence && evidence > echoes && (numbers == 0 || isUsualName(firstFilled(c.Cells)) && !hasDigit(firstFilled(c.Cells))):
		return isHeader
	case echoes == 0 && numbers > 0 && c.options.Role == Measures && hasLetter(c.Cells[0]):
		return unsure
	case echoes > 0, numbers > 0:
		return isData
	}
	return unsure
}

// isContinued tells a header with a second row of headings from a title above a header.
func (c candidate) isContinued() bool {
	if len(c.rows) == 0 || filled(c.Cells) < 2 {
		return false
	}
	second := c.rows[0].Cells
	return c.isPlainlyHeadings || filled(c.Cells) >= filled(second) && countFunc(second, hasSpace) > countFunc(c.Cells, hasSpace)
}

func (c candidate) evidence() int {
	if c.isContinued() {
		return max(c.options.evidence(c.Cells), c.options.evidence(c.rows[0].Cells))
	}
	return c.options.evidence(c.Cells)
}

// echoes counts the words in the row that come again below it, or that are built like those in their
// column (S017 above S204). A column's name does neither. recurs is true if any does the first.
func (c candidate) echoes() (count int, recurs bool) {
	echoed := map[int]bool{}
	words, patterns := map[string]int{}, map[int]string{}
	for column, cell := range c.Cells {
		if isWord(cell) {
			words[cell] = column
			if hasDigit(cell) {
				patterns[column] = pattern(cell)
			}
		}
	}
	for _, below := range c.below {
		if len(echoed) >= len(words) && (recurs || len(words) == 0) {
			break
		}
		if slices.Equal(below.Cells, c.Cells) {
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

// wordsAboveNumbers counts the different words that stand above a column of numbers, or that have no digit
// and stand above IDs or dates that all have one.
func (c candidate) wordsAboveNumbers() int {
	words := map[string]bool{}
	for column, cell := range c.Cells {
		if !isWord(cell) {
			continue
		}
		answers := slices.DeleteFunc(answersIn(c.below, column), func(answer string) bool { return answer == cell })
		if len(answers) > 0 && (countFunc(answers, isNumber)*10 >= len(answers)*9 || countFunc(answers, hasDigit) == len(answers) && !hasDigit(cell)) {
			words[cell] = true
		}
	}
	return len(words)
}

// isPandasDefault spots the header 0, 1, … that pandas gives a frame with no names: above its row
// numbers, or above IDs that are nothing like 0 and 1.
func (c candidate) isPandasDefault() bool {
	cells, below := c.Cells, c.below
	if len(below) < 2 || len(cells) < 2 || c.text != nil && c.text.separator == spaces {
		return false
	}
	if cells[0] == "" {
		return len(cells) > 2 && cells[1] == "0" && isNumbered(cells[1:], "") && below[0].Cells[0] == "0" && below[1].Cells[0] == "1"
	}
	isSmall := func(cell string) bool { return len(cell) < 3 && label.IsDigits(cell) }
	return cells[0] == "0" && isNumbered(cells, "") && !slices.ContainsFunc(below, func(r Record) bool {
		return slices.ContainsFunc(r.Cells[:min(len(r.Cells), 2)], isSmall)
	})
}
