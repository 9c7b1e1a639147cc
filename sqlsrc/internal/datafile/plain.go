package datafile

import "slices"

// maxPlainWidth keeps the SQL that tests each cell of a row within what DuckDB will parse.
const maxPlainWidth = 250

// Plain describes delimited text so regular that any CSV reader finds the same rows in it.
type Plain struct {
	Separator string
	Skip      int // the lines above the first row
	Width     int // the cells in each row
	Columns   []string
	Keep      []int      // the cell of each column
	Empty     []int      // the cells that no column keeps
	Alarms    []string   // first cells that need care: the header's, and those of a row of totals
	First     [][]string // the first two rows, by column
}

// Plain is nil for a small file, and for one whose first rows needed any care.
func (t *Table) Plain() *Plain {
	if t.whole || t.text == nil || len(t.body) < 2 || t.Size > 0 || t.width > maxPlainWidth || t.text.lateComments > 0 || t.hasThousands() {
		return nil
	}
	decoder := t.text.lines.decoder
	if t.text.lines.file.content != nil || decoder.named != "" || decoder.isWestern || t.text.separator == oneColumn ||
		slices.ContainsFunc(t.body, func(r Record) bool { return len(r.Cells) != t.width }) {
		return nil
	}
	p := &Plain{Separator: string(rune(t.text.separator)), Skip: t.body[0].Line - 1, Width: t.width, Columns: t.Columns, Keep: t.keep, Alarms: totalWords}
	for cell := range t.width {
		if !slices.Contains(t.keep, cell) {
			p.Empty = append(p.Empty, cell)
		}
	}
	if t.header != nil {
		p.Alarms = append([]string{t.header[0], "\ufeff" + t.header[0]}, totalWords...)
	}
	for _, r := range t.body[:2] {
		cells, err := t.fit(r)
		if err != nil {
			return nil
		}
		p.First = append(p.First, cells)
	}
	return p
}
