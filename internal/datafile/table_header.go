package datafile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

func (t *Table) readHeader() error {
	if t.text != nil && t.options.Header != "no" && t.judge(0) != isHeader {
		if names := t.text.commentedHeader(); len(names) == len(t.sample[0].Cells) && t.isCommentedHeader(names) {
			t.header = names
			return nil
		}
	}
	start, headed, err := t.findHeader()
	if err != nil {
		return err
	}
	t.noteTitles(t.sample[:start])
	if t.body = t.sample[start:]; headed {
		t.header, t.body = t.body[0].spread(), t.body[1:]
		if t.options.Header == "" && t.header[0] == "0" {
			t.notes = append(t.notes, "starts with 0 and 1, taken for the names that pandas gives to columns. If they are people, add --header=false")
		}
		t.skipSubheaders()
		t.allowRowNames()
	}
	return nil
}

func (t *Table) isCommentedHeader(names []string) bool {
	evidence := t.options.evidence(names)
	return evidence >= strongEvidence || evidence > 0 && t.text.separator != spaces && !slices.ContainsFunc(names, isNumber) ||
		t.options.Header == "yes" && t.judge(0) == isData
}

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
		t.notes = append(t.notes, fmt.Sprintf("has %s below its header, taken for part of it: %s", wording.Count(skip, t.Unit), wording.Quote(firstFilled(t.body[0].Cells))))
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
	return len(described) > 1 && len(described)*2 > filled(first) && !t.repeatsHeader(first)
}

// spread gives a heading that is merged across several columns to each of them: Friends, Friends_2, Friends_3.
func (r Record) spread() []string {
	cells := r.Cells
	name, repeat := "", 0
	for _, at := range r.spanned {
		if cells = pad(cells, at+1); !slices.Contains(r.spanned, at-1) {
			name, repeat = cells[at-1], 1
		}
		if repeat++; name != "" {
			cells[at] = name + "_" + strconv.Itoa(repeat)
		}
	}
	return cells
}

func isContent(cell string) bool {
	inner := strings.Trim(cell, "()[]")
	return strings.Trim(cell, "-:=+") != "" && (len(inner) != len(cell)-2 || hasDigit(inner))
}

// allowRowNames follows R's write.table, whose header has no cell above the row names.
func (t *Table) allowRowNames() {
	quoted, counted := true, true
	for i, r := range t.body {
		if len(r.Cells) != len(t.header)+1 {
			return
		}
		quoted = quoted && r.quoted
		counted = counted && r.Cells[0] == strconv.Itoa(i+1)
	}
	if len(t.body) == 0 || t.isEmpty(len(t.header)) || !counted && (!quoted || !t.isDistinct(0)) {
		return
	}
	t.header = append([]string{""}, t.header...)
	t.notes = append(t.notes, "has one cell more in each row than in its header, so the first was taken for R's row names")
}
