package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

// subheader is what stands between a header and its rows: the questions and import IDs of Qualtrics, the choices
// of SurveyMonkey, variable labels, a rule of dashes, or units in brackets.
type subheader struct {
	rows              []Record
	isPlainlyHeadings bool // no row of answers could look like it
}

// findSubheader looks at the rows beneath a row that may be a header.
func (g *Grid) findSubheader(header []string, rows []Record) subheader {
	for i, r := range rows[:min(len(rows), 2)] {
		if strings.HasPrefix(firstFilled(r.Cells), `{"ImportId"`) {
			return subheader{rows[:i+1], filled(header) > 1}
		}
	}
	if len(rows) == 0 || slices.Equal(rows[0].Cells, header) {
		return subheader{}
	}
	second, below := rows[0].Cells, rows[1:]
	if fillsGaps(header, second, below) {
		return subheader{rows[:1], true}
	}
	isMergedDown := g.Unit == "row" && len(below) > 1 && isWord(second[0]) && second[0] == header[0] && !stands(second[0], below)
	if isMergedDown || len(below) > 0 && !slices.ContainsFunc(second, isContent) {
		return subheader{rows: rows[:1]}
	}
	if slices.ContainsFunc(second, isNumber) {
		return subheader{}
	}
	k := sortCells(header, second, below)
	switch {
	case k.restated > 1 && k.restated+k.amongNumbers > 2*k.answers && k.reworded+k.amongNumbers > 0:
		return subheader{rows[:1], true}
	case k.amongNumbers > max(2*k.answers, 1) && len(below) > 1 && slices.ContainsFunc(second, hasSpace):
		return subheader{rows: rows[:1]}
	case k.answers > 0 || len(below) < 2:
	case k.unlike > 1 && 2*k.unlike > filled(second), lacksKey(header, second, below) && len(header) > 2, g.numbersFriends(header, second, below):
		return subheader{rows: rows[:1]}
	}
	return subheader{}
}

// lacksKey reports whether a row is blank in a first column that every later row fills, as an ID does.
func lacksKey(header, second []string, below []Record) bool {
	return header[0] != "" && second[0] == "" && len(below) > 1 && len(answersIn(below, 0)) == len(below)
}

// fillsGaps spots SurveyMonkey's layout, in which a question stands above its first column only, and the second
// row names each of its columns. Such a name stands again below only where it is ticked, and so is all that its column holds.
func fillsGaps(header, second []string, below []Record) bool {
	if filled(header) < 2 || !lacksKey(header, second, below) || slices.ContainsFunc(header, isNumber) {
		return false
	}
	gaps := 0
	for column, cell := range second {
		isGap := column >= len(header) || header[column] == ""
		answers := answersIn(below, column)
		times := countFunc(answers, func(answer string) bool { return answer == cell })
		switch {
		case isGap && cell == "" && len(answers) > 0, times > 0 && times < len(answers) && !isGap:
			return false
		case isGap && cell != "":
			gaps++
		}
	}
	return gaps > 0
}

// cellTally counts the different words of a row by how they compare with their heading and with the rows below.
type cellTally struct {
	answers      int // stand again below
	restated     int // repeat their heading, as Progress does, or Start Date under StartDate
	reworded     int // those of them that are spelled otherwise
	amongNumbers int // stand in a column that has nothing else but numbers or dates
	unlike       int // are restated, or are unlike the rest of their column in any way
}

func sortCells(header, second []string, below []Record) (k cellTally) {
	columns := map[string]int{}
	for column, cell := range second[:min(len(second), len(header))] {
		if hasLetter(cell) && !label.IsUsualCode(cell) {
			columns[cell] = column
		}
	}
	for _, r := range below {
		for _, cell := range r.Cells {
			if _, found := columns[cell]; found {
				delete(columns, cell)
				k.answers++
			}
		}
	}
	for cell, column := range columns {
		shape := shapeOf(below, column)
		isRestated := heading.Letters(cell) == heading.Letters(header[column])
		k.restated += oneIf(isRestated)
		k.reworded += oneIf(isRestated && cell != header[column])
		k.amongNumbers += oneIf(!isRestated && shape.cells > 0 && shape.numbers == shape.cells)
		k.unlike += oneIf(isRestated || shape.isUnlike(cell))
	}
	return k
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// numbersFriends spots headings such as First friend and Second friend: above the friends' columns, cells
// that all start or end alike, in a way that no cell below them does.
func (g *Grid) numbersFriends(header, second []string, below []Record) bool {
	var cells []string
	for i, name := range header[:min(len(second), len(header))] {
		if g.options.holdsFriends(name) {
			cells = append(cells, second[i])
		}
	}
	if len(cells) < 2 || filled(cells) < len(cells) || cells[0] == cells[1] {
		return false
	}
	letters := []rune(cells[0])
	half := max((len(letters)+1)/2, 2)
	if len(letters) <= half {
		return false
	}
	for _, frame := range []string{string(letters[:half]), string(letters[len(letters)-half:])} {
		has := func(cell string) bool { return strings.Contains(cell, frame) }
		if countFunc(cells, has) == len(cells) && !has(second[0]) &&
			!slices.ContainsFunc(below, func(r Record) bool { return slices.ContainsFunc(r.Cells, has) }) {
			return true
		}
	}
	return false
}

func isContent(cell string) bool {
	inner := strings.Trim(cell, "()[]")
	return strings.Trim(cell, "-:=+") != "" && (len(inner) != len(cell)-2 || hasDigit(inner))
}
