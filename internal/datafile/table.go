package datafile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/wording"
)

// MaxColumns limits a table's width. A matrix is not bound by it.
const MaxColumns = 16_384

// Table is a grid read as named columns.
type Table struct {
	*Grid
	Layout
	Columns []string // distinct in any letter case; column1, column2, … where the file names none

	header []string // as written, in step with the rows
	body   []Record // the sample below the header
	keep   []int    // the cell of each column
	width  int      // the cells that a row may fill
	least  int      // the cells that a row must have
	loose  bool     // tabs separate, and no cell holds a space, so spaces may separate too

	listed   bool // it is KONECT's or Matrix Market's, whose columns are listColumns
	promised int  // the rows that Matrix Market's size line announces
}

// Table finds the header and the columns.
func (g *Grid) Table() (*Table, error) {
	t := &Table{Grid: g, header: g.keys, body: g.sample}
	err := t.readArchiveHeader()
	if err == nil && !t.listed && g.options.Role == Ties && g.looksLikeMatrix() {
		err = fmt.Errorf("%s looks like an adjacency matrix, not a list of ties: add --matrix", g.Name)
	}
	if err == nil && t.header == nil && !t.listed {
		err = t.readHeader()
	}
	if err != nil {
		return nil, err
	}
	if t.Headless = t.header == nil && !t.listed; t.header != nil {
		t.nameColumns()
	} else {
		t.numberColumns()
	}
	if len(t.Columns) > MaxColumns {
		return nil, fmt.Errorf("%s has %d columns, and the limit is %d. If it is an adjacency matrix, add --matrix", g.Name, len(t.Columns), MaxColumns)
	}
	t.loose = g.text != nil && g.text.separator == '\t' &&
		!slices.ContainsFunc(t.body, func(r Record) bool { return len(r.Cells) == t.width && slices.ContainsFunc(r.Cells, hasSpace) })
	return t, nil
}

func hasSpace(cell string) bool { return strings.Contains(cell, " ") }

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
		t.header, t.body = t.body[0].Cells, t.body[1:]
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
	if skip == 0 && len(t.body) > 1 && (!slices.ContainsFunc(t.body[0].Cells, isContent) || t.restatesHeader(t.body[0].Cells)) {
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
		if hasLetter(cell) && cell != t.header[i] && lettersAndDigits(cell) == lettersAndDigits(t.header[i]) {
			restated++
		}
	}
	return restated > 1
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
	if len(t.body) == 0 || t.isEmpty(len(t.header)) || !counted && !(quoted && t.isDistinct(0)) {
		return
	}
	t.header = append([]string{""}, t.header...)
	t.notes = append(t.notes, "has one cell more in each row than in its header, so the first was taken for R's row names")
}

func (t *Table) nameColumns() {
	t.width = len(t.header)
	taken := map[string]bool{}
	for i, name := range t.header {
		if name == "" {
			name = "column" + strconv.Itoa(i+1)
			t.unnamed = append(t.unnamed, name)
		} else {
			t.least = i + 1
		}
		name = strings.ReplaceAll(name, "\x00", "")
		unique := name
		for repeat := 2; taken[strings.ToLower(unique)]; repeat++ {
			unique = fmt.Sprintf("%s_%d", name, max(repeat, i+1))
		}
		if unique != name && len(t.notes) < 3 {
			t.notes = append(t.notes, fmt.Sprintf("has more than one column named %s, so column %d is called %s", wording.Quote(name), i+1, wording.Quote(unique)))
		}
		taken[strings.ToLower(unique)] = true
		t.Columns, t.keep = append(t.Columns, unique), append(t.keep, i)
	}
}

// numberColumns names the columns of a file with no header, and leaves out the empty ones.
func (t *Table) numberColumns() {
	t.width = commonWidth(t.body)
	for i := range t.width {
		if !t.isEmpty(i) {
			t.keep, t.least = append(t.keep, i), i+1
			name := "column" + strconv.Itoa(len(t.keep))
			if t.listed && len(t.keep) <= len(listColumns) {
				name = listColumns[len(t.keep)-1]
			}
			t.Columns = append(t.Columns, name)
		}
	}
}

func (t *Table) isEmpty(cell int) bool {
	return !slices.ContainsFunc(t.body, func(r Record) bool { return cell < len(r.Cells) && r.Cells[cell] != "" })
}

func (t *Table) isDistinct(cell int) bool {
	seen := make(map[string]bool, len(t.body))
	for _, r := range t.body {
		seen[r.Cells[cell]] = true
	}
	return len(seen) == len(t.body)
}

// HasDecimalCommas reports whether a comma in a number surely marks its decimals, as it does where semicolons separate.
func (t *Table) HasDecimalCommas() bool { return t.text != nil && t.text.separator == ';' }
