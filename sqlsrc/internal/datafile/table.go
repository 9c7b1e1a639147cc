package datafile

import (
	"slices"
	"strconv"

	"ssmpq/internal/notice"
)

// MaxColumns limits a table's width. A matrix is not bound by it.
const MaxColumns = 16_384

// Table is a grid read as named columns.
type Table struct {
	*Grid
	Layout
	Columns []string // distinct in any letter case; column1, column2, … where the file names none

	header   []string      // as written, in step with the rows
	headings []string      // one for each column, from all the rows of the header
	renaming notice.Notice // of columns that share a name
	body     []Record      // the sample below the header
	keep     []int         // the cell of each column
	width    int           // the cells that a row may fill
	least    int           // the cells that a row must have
	loose    bool          // tabs separate, and no cell holds a space, so spaces may separate too

	thousands []thousandsMark // by column; nil where numbers are left as they are

	listed   bool // it is KONECT's or Matrix Market's, whose columns are listColumns
	promised int  // the rows that Matrix Market's size line announces
}

// Table finds the header and the columns.
func (g *Grid) Table() (*Table, error) {
	t := &Table{Grid: g, header: g.keys, headings: g.keys, body: g.sample}
	err := t.readArchiveHeader()
	if err == nil && !t.listed && g.options.Role == Ties && g.looksLikeMatrix() {
		err = notice.Errorf("%s looks like an adjacency matrix, not a list of ties: add {{matrix}}", g.Name)
	}
	if err == nil && t.header == nil && !t.listed {
		err = t.readHeader()
	}
	if err != nil {
		return nil, err
	}
	t.Headless, t.Uncalculated = t.header == nil && !t.listed, map[string]int{}
	t.skipFootnotes()
	if t.header != nil {
		t.nameColumns()
	} else {
		t.numberColumns()
	}
	if len(t.Columns) > MaxColumns {
		return nil, notice.Errorf("%s has %d columns, and the limit is %d. If it is an adjacency matrix, add {{matrix}}", g.Name, len(t.Columns), MaxColumns)
	}
	t.Undirected = t.Undirected || t.hasUndirectedType()
	short := t.allowShortRows()
	t.loose = g.text != nil && g.text.separator == '\t' &&
		!slices.ContainsFunc(t.body, func(r Record) bool {
			return (short || len(r.Cells) == t.width) && slices.ContainsFunc(r.Cells, hasSpace)
		})
	t.findThousands()
	return t, nil
}

func (t *Table) nameColumns() {
	t.width = len(t.headings)
	t.Columns, t.renaming = t.NameColumns(t.Name, t.headings)
	for i, name := range t.headings {
		t.keep = append(t.keep, i)
		if name != "" {
			t.least = i + 1
		}
	}
}

// Notices tell what was assumed or passed over in the rows read so far.
func (t *Table) Notices() notice.List {
	notices := t.Grid.Notices()
	notices.Add(t.renaming)
	return notices
}

// numberColumns names the columns of a file with no header, and leaves out the empty ones.
func (t *Table) numberColumns() {
	t.width = commonWidth(t.body)
	if t.options.Role == Nominations {
		t.width = greatestWidth(t.body)
	}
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

// allowShortRows lets a row stop after its last friend, where only friends' columns follow. It reports whether it did.
func (t *Table) allowShortRows() bool {
	least := t.least
	for column := len(t.Columns) - 1; column > 0 && t.holdsFriends(t.Columns[column]); column-- {
		t.least = min(t.least, t.keep[column])
	}
	return t.least < least
}

func (t *Table) holdsFriends(name string) bool {
	question, isShared := t.Questions[name]
	return t.options.holdsFriends(name) || isShared && t.options.holdsFriends(question)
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
