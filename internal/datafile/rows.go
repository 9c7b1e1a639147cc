package datafile

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/wording"
)

// totalWords open a row of totals.
var totalWords = []string{"Total", "TOTAL", "total", "Grand Total"}

// Each passes on every row, with one cell for each column. A row of another shape is refused.
func (t *Table) Each(do func(Record) error) error {
	var rows, repeats int
	var last Record
	err := t.each(t.body, func(r Record) error {
		if t.repeatsHeader(r.Cells) {
			repeats++
			return nil
		}
		cells, err := t.fit(r)
		if err != nil {
			return err
		}
		rows, last = rows+1, r
		return do(Record{Line: r.Line, Cells: cells})
	})
	if err != nil {
		return err
	}
	if repeats > 0 {
		t.notes = append(t.notes, fmt.Sprintf("repeats its header on %s, left out of its rows", wording.Count(repeats, t.Unit)))
	}
	if rows > 1 && slices.Contains(totalWords, strings.TrimRight(last.Cells[0], "s:")) {
		return t.failAt(last.Line, "%s opens a row of totals, which is no person: delete the row", wording.Quote(last.Cells[0]))
	}
	return t.checkCount(rows)
}

func (t *Table) repeatsHeader(cells []string) bool {
	return t.header != nil && t.keys == nil && slices.Equal(cells, t.header)
}

func (t *Table) fit(r Record) ([]string, error) {
	cells := r.Cells
	if t.Unit == "row" {
		cells = pad(cells, t.width)
	}
	if t.loose && (len(cells) != t.width || cells[t.width-1] == "") {
		if parts := strings.Fields(strings.Join(cells, " ")); len(parts) == t.width && (len(cells) != t.width || !slices.ContainsFunc(parts, isWord)) {
			cells = parts
		}
	}
	if len(cells) == t.width && len(t.keep) == t.width {
		return cells, nil
	}
	kept := make([]string, len(t.keep))
	for column, cell := range t.keep {
		if cell < len(cells) {
			kept[column] = cells[cell]
		}
	}
	if len(cells) < t.least || filled(kept) < filled(cells) {
		return nil, t.misshapen(r, t.width)
	}
	return kept, nil
}

func (g *Grid) misshapen(r Record, width int) error {
	advice := "mend or delete the row"
	if g.text != nil && g.text.separator != oneColumn {
		advice = fmt.Sprintf("give every row the same cells, separated by %s, with quotes around a cell that holds the separator", g.text.separator)
	}
	return g.failAt(r.Line, "the row has %s (%s) where the table has %d: %s",
		wording.Count(len(r.Cells), "cell"), wording.Quote(strings.Join(r.Cells, " | ")), width, advice)
}

// Plain describes delimited text so regular that any CSV reader finds the same rows in it.
type Plain struct {
	Separator string
	Skip      int   // the lines above the first row
	Width     int   // the cells in each row
	Keep      []int // the cell of each column
	Columns   []string
	Empty     []int    // the cells that no column keeps
	Alarms    []string // first cells that need care: the header's, and those of a row of totals
}

// Plain is nil for a small file, and for one whose first rows needed any care.
func (t *Table) Plain() *Plain {
	if t.whole || t.text == nil || len(t.body) == 0 || t.promised > 0 || t.text.lateComments > 0 {
		return nil
	}
	decoder := t.text.lines.decoder
	if t.text.lines.file.content != nil || decoder.named != "" || decoder.isWestern || t.text.separator == oneColumn ||
		slices.ContainsFunc(t.body, func(r Record) bool { return len(r.Cells) != t.width }) {
		return nil
	}
	p := &Plain{Separator: string(rune(t.text.separator)), Skip: t.body[0].Line - 1, Width: t.width, Keep: t.keep, Columns: t.Columns, Alarms: totalWords}
	for cell := range t.width {
		if !slices.Contains(t.keep, cell) {
			p.Empty = append(p.Empty, cell)
		}
	}
	if t.header != nil {
		p.Alarms = append([]string{t.header[0], "\ufeff" + t.header[0]}, totalWords...)
	}
	return p
}
