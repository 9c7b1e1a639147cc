package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// skipSubheaders passes over what can stand between a header and its rows: the questions and import
// IDs of Qualtrics, a rule of dashes, or units in brackets.
func (t *Table) skipSubheaders() {
	skip := 0
	for i, r := range t.body[:min(len(t.body), 2)] {
		if strings.HasPrefix(firstFilled(r.Cells), `{"ImportId"`) {
			skip = i + 1
		}
	}
	if skip == 0 && len(t.body) > 1 && (!slices.ContainsFunc(t.body[0].Cells, isContent) || t.restatesHeader(t.body[0].Cells) || t.describesNumbers() || t.describesColumns()) {
		skip = 1
	}
	if skip > 0 {
		t.found.Add(notice.Warning("subheader", "has %s below its header, taken for part of it: %s", wording.Count(skip, t.Unit), wording.Quote(firstFilled(t.body[0].Cells))))
		t.body = t.body[skip:]
	}
}

// restatesHeader spots the row of questions in a Qualtrics workbook, which has Start Date under StartDate.
func (t *Table) restatesHeader(cells []string) bool {
	restated := 0
	for i, cell := range cells[:min(len(cells), len(t.header))] {
		if hasLetter(cell) && cell != t.header[i] && heading.Letters(cell) == heading.Letters(t.header[i]) {
			restated++
		}
	}
	return restated > 1
}

// describesNumbers spots a row of questions or variable labels: phrases above columns of nothing but numbers.
func (t *Table) describesNumbers() bool {
	if first := t.body[0].Cells; slices.ContainsFunc(first, isNumber) || !slices.ContainsFunc(first, hasSpace) {
		return false
	}
	described := 0
	for i, cell := range t.body[0].Cells {
		numbers, others := 0, 0
		for _, r := range t.body[1:] {
			if i < len(r.Cells) && isNumber(r.Cells[i]) {
				numbers++
			} else if i < len(r.Cells) && !isBlank(r.Cells[i]) {
				others++
			}
		}
		if hasLetter(cell) && !label.IsUsualCode(cell) && numbers > 1 && others == 0 {
			described++
		}
	}
	return described > 1
}

// describesColumns spots a second row of headings by its cells alone: most are unlike all those below them,
// and none could be an answer, being a number or standing again further down.
func (t *Table) describesColumns() bool {
	first, below := t.body[0].Cells, t.body[1:]
	if len(below) < 2 {
		return false
	}
	if len(first) > 1 && first[0] == t.header[0] && first[0] != "" && t.Unit == "row" && !t.repeatsHeader(first) {
		return true // its heading is merged down over both rows
	}
	if slices.ContainsFunc(first, isNumber) {
		return false
	}
	described := map[string]bool{}
	for i, cell := range first[:min(len(first), len(t.header))] {
		restates := cell != "" && heading.Letters(cell) == heading.Letters(t.header[i])
		if !restates && isWord(cell) && stands(cell, below) {
			return false
		}
		if restates || hasLetter(cell) && !label.IsUsualCode(cell) && shapeOf(below, i).isUnlike(cell) {
			described[cell] = true
		}
	}
	return (len(described) > 1 && len(described)*2 > filled(first) || t.numbersFriends(first, below)) && !t.repeatsHeader(first)
}

// numbersFriends spots headings such as First friend and Second friend: above the friends' columns, cells
// that all start or end alike, in a way that no cell below them does.
func (t *Table) numbersFriends(first []string, below []Record) bool {
	var cells []string
	for i, name := range t.header[:min(len(first), len(t.header))] {
		if t.options.holdsFriends(name) {
			cells = append(cells, first[i])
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
		if countFunc(cells, has) == len(cells) && !has(first[0]) &&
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
