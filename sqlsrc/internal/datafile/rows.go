package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// totalWords open a row of totals.
var totalWords = []string{"Total", "TOTAL", "total", "Totals", "Total:", "Grand Total"}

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
		if err == nil && t.Size > 0 {
			err = t.checkIndices(r)
		}
		if err != nil {
			return err
		}
		t.noteUncalculated(r.Line, cells)
		t.dropThousands(cells)
		rows, last = rows+1, r
		return do(Record{Line: r.Line, Cells: cells})
	})
	if err != nil {
		return err
	}
	if repeats > 0 {
		t.found.Add(notice.Warning("repeated-header", "repeats its header on %s, left out of its rows", wording.Count(repeats, t.Unit)))
	}
	if rows > 1 && slices.Contains(totalWords, last.Cells[0]) {
		return t.failAt(last.Line, "%s opens a row of totals, which is no person: delete the row", wording.Quote(last.Cells[0]))
	}
	return t.checkCount(rows)
}

func (t *Table) noteUncalculated(line int, cells []string) {
	if t.Unit != "row" {
		return
	}
	for i, cell := range cells {
		if cell == uncalculated && t.Uncalculated[t.Columns[i]] == 0 {
			t.Uncalculated[t.Columns[i]] = line
		}
	}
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
	advice := notice.Textf("mend or delete the row")
	if g.text != nil && g.text.separator != oneColumn {
		advice = notice.Textf("give every row the same cells, separated by %s, with quotes around a cell that holds the separator", g.text.separator)
	}
	if g.options.Role == Ties && g.text != nil && countRagged(g.sample)*4 > len(g.sample) && len(g.sample) > 4 {
		advice = notice.Textf("%s. If each row is a person and their friends, give {{id}} and {{nominations}}: "+
			"with no header, {{id=1}} {{nominations=column*}}", advice)
	}
	return g.failAt(r.Line, "the row has %s (%s) where the table has %d: %s",
		wording.Count(len(r.Cells), "cell"), wording.Quote(strings.Join(r.Cells, " | ")), width, advice)
}
