package datafile

import (
	"iter"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// strip is a row or a column of a matrix.
type strip struct {
	label   string
	number  int // of its line or column in the file, from 1
	cells   []stripCell
	isBare  bool   // a row with nothing beside its label, not even zeros
	partner *strip // the same person's column or row; or nil
	margin  margin
	person  string
}

// stripCell is a cell that is not zero.
type stripCell struct {
	across *strip
	text   string
}

// margin says how sure it is that a strip is nobody's.
type margin int

const (
	notMargin margin = iota
	likelyMargin
	plainMargin
)

// kept gives the cells that are in no margin.
func (s *strip) kept() iter.Seq[stripCell] {
	return func(yield func(stripCell) bool) {
		for _, cell := range s.cells {
			if cell.across.margin == notMargin && !yield(cell) {
				return
			}
		}
	}
}

func (s *strip) leaveOut(m margin) {
	s.margin = m
	if s.partner != nil && s.partner.label == s.label && s.label != "" {
		s.partner.margin = m
	}
}

// sides are a matrix's rows and columns.
type sides struct{ rows, columns []*strip }

// corner is the row that labels the columns, and the column that labels the rows. Either is -1 if there is none.
type corner struct{ row, column int }

// sidesFrom takes all that lies below and to the right of a corner.
func (c *Cells) sidesFrom(at corner) (s sides) {
	body, width := c.rows[at.row+1:], c.width()
	var labels []string
	if at.row >= 0 {
		labels = c.labelsIn(at.row)
	}
	for _, row := range body {
		width = max(width, row.width)
	}
	for column, name := range pad(labels, width)[at.column+1:] {
		s.columns = append(s.columns, &strip{label: name, number: at.column + column + 2})
	}
	for _, r := range body {
		row := &strip{number: r.line}
		if at.column >= 0 && at.column < len(r.lead) {
			row.label = r.lead[at.column]
		}
		for _, cell := range r.filled {
			if cell.column > at.column {
				column := s.columns[cell.column-at.column-1]
				row.cells, column.cells = append(row.cells, stripCell{column, cell.text}), append(column.cells, stripCell{row, cell.text})
			}
		}
		row.isBare = row.cells == nil && !r.hasZeros
		s.rows = append(s.rows, row)
	}
	return s
}

func (c *Cells) width() int { return c.rows[len(c.rows)/2].width }

// labelsIn gives one of the first rows, in step with the others: R's write.table leaves out the corner.
func (c *Cells) labelsIn(row int) []string {
	if len(c.top[row]) == c.width()-1 {
		return slices.Concat([]string{""}, c.top[row])
	}
	return slices.Clone(c.top[row])
}

// findSides goes by the labels where both sides share them, and else by the size, since the matrix must be square.
func (c *Cells) findSides() (sides, error) {
	at, key, found := c.findSharedLabels()
	if !found {
		return c.sidesBySize()
	}
	s, err := c.sidesByLabel(at, key)
	if err == nil {
		return s, nil
	}
	if s, sizeErr := c.sidesBySize(); sizeErr == nil { // one side's labels only count from 0 or 1
		return s, nil
	}
	return s, err
}

func (c *Cells) sidesByLabel(at corner, key labelKey) (sides, error) {
	s := c.sidesFrom(at)
	s.pairBy(key)
	if err := c.checkPaired(s, at, key); err != nil {
		return s, err
	}
	s.leaveOutMargins()
	notices := s.dropMargins()
	rowless, columnless := nameUnpaired(s.columns, key.column), nameUnpaired(s.rows, asWritten)
	if flaw := firstFlaw(slices.Concat(rowless, columnless)); flaw != "" {
		return s, notice.Errorf("%s has rows or columns among its people's with no label of their own, since %s: label or delete them", c.Name, flaw)
	}
	if len(rowless) > 0 && len(columnless) > 0 {
		return s, c.unmatchedLabel(rowless[0])
	}
	for _, row := range s.rows {
		if row.partner != nil {
			row.person, row.partner.person = row.label, row.label
		}
	}
	c.found.Add(notices...)
	c.found.Add(lacking("row", rowless, "naming nobody"), lacking("column", columnless, "named by nobody"))
	if at.row > 0 {
		c.found.Add(notice.Note("titles", "has its matrix's labels in %s %d, and what stands above them was left out", c.Unit, c.rows[at.row].line))
	}
	return s, nil
}

// checkPaired refuses a person's row that is cut short, and a second row or column for one person.
func (c *Cells) checkPaired(s sides, at corner, key labelKey) error {
	paired := map[string]bool{}
	for i, row := range s.rows {
		if row.partner == nil {
			continue
		}
		if width := c.rows[at.row+1+i].width; width != c.width() {
			return c.unevenRow(row.number, width)
		}
		paired[key.both(row.label)] = true
	}
	for _, row := range s.rows {
		if row.partner == nil && paired[key.both(row.label)] {
			return c.failAt(row.number, "there is more than one row for %s: keep one, or give each person a label of their own", wording.Quote(row.label))
		}
	}
	for _, column := range s.columns {
		if column.partner == nil && paired[key.ofColumn(column.label)] {
			return notice.Errorf("%s has more than one column for %s: keep those of one question, and give each person a label of their own",
				c.Name, wording.Quote(key.column(column.label)))
		}
	}
	return nil
}

// nameUnpaired takes the strips that have no partner for people, and lists them.
func nameUnpaired(side []*strip, nameOf func(label string) string) (people []string) {
	for _, one := range side {
		if one.partner == nil {
			one.person = nameOf(one.label)
			people = append(people, one.person)
		}
	}
	return people
}

func lacking(unit string, people []string, as string) notice.Notice {
	if len(people) == 0 {
		return notice.Notice{}
	}
	return notice.Warning("matrix-absentees", "has no %s for %s (%s), who %s as %s",
		unit, wording.Count(len(people), "person"), wording.QuotedExamples(people), wording.Pick(len(people), "counts", "count"), as).
		Advise("If that is no person, delete it from the matrix.")
}

func (c *Cells) unevenRow(line, width int) error {
	return c.failAt(line, "the row has %s where the matrix has %d: give every row the same cells", wording.Count(width, "cell"), c.width())
}

func (c *Cells) unmatchedLabel(column string) error {
	return notice.Errorf("%s has a column %s and no row of that name: label the rows and the columns with the same people", c.Name, wording.Quote(column))
}
