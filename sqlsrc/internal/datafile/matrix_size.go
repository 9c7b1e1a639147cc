package datafile

import (
	"cmp"
	"slices"
	"strconv"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// sidesBySize tells from the matrix's size which sides are labelled, since what is left must be square.
func (c *Cells) sidesBySize() (s sides, err error) {
	width := c.width()
	for i, row := range c.rows {
		if row.width != width && (i > 0 || row.width != width-1) {
			return s, c.unevenRow(row.line, row.width)
		}
	}
	headed, err := c.isHeaded(width)
	if err != nil {
		return s, err
	}
	at := corner{row: oneIf(headed) - 1}
	body := c.rows[at.row+1:]
	hasNames := len(body) > 2 && countFunc(firstCells(body), isLabel) == len(body) && firstFlaw(firstCells(body)) == ""
	if !hasNames {
		at.column = width - len(body) - 1
	}
	if len(body) == 0 || at.column < -1 || at.column > 0 || len(c.top[0]) < width && !headed {
		return s, c.notSquare(len(body))
	}
	s = c.sidesFrom(at)
	s.pairInOrder()
	s.leaveOutTotals()
	notices := s.dropMargins()
	if len(s.rows) != len(s.columns) {
		return s, c.notSquare(len(body))
	}
	if err := c.namePeople(s, at); err != nil {
		return s, err
	}
	c.found.Add(notices...)
	return s, nil
}

func (c *Cells) notSquare(rows int) error {
	return notice.Errorf("%s is not a square matrix: it has %s of %s. Label its rows and its columns with the same people, or keep one of each "+
		"for every person ({{header}} says whether the first row is labels); for an edge list, leave out {{matrix}}",
		c.Name, wording.Count(rows, "row"), wording.Count(c.width(), "cell"))
}

func (s sides) pairInOrder() {
	for i := range min(len(s.rows), len(s.columns)) {
		s.rows[i].partner, s.columns[i].partner = s.columns[i], s.rows[i]
	}
}

func firstCells(rows []sparseRow) (cells []string) {
	for _, row := range rows {
		cells = append(cells, row.lead[0])
	}
	return cells
}

func labelsOf(side []*strip) (labels []string) {
	for _, one := range side {
		labels = append(labels, one.label)
	}
	return labels
}

// isHeaded reports whether the first row labels the columns.
func (c *Cells) isHeaded(width int) (bool, error) {
	top := c.top[0]
	// Three cells that all differ are not zeros and ones.
	topDiffers, sideDiffers := width > 3 && firstFlaw(top[1:]) == "", width > 3 && firstFlaw(firstCells(c.rows[1:])) == ""
	switch {
	case c.header != "":
		return c.header == "yes", nil
	case len(top) < width, len(c.rows) == width+1, slices.ContainsFunc(top[1:], isLabel) && !c.repeatsMarks(top[1:]):
		return true, nil
	case len(c.rows) != width:
		return topDiffers, nil
	case isLabel(top[0]), top[0] == "" && (topDiffers || sideDiffers || slices.Equal(top, []string{"", "1", "2"})):
		return true, nil
	case topDiffers && sideDiffers:
		return false, c.failAt(c.rows[0].line, "cannot tell whether the first row and column are labels or ties: %s", sayWhichHeader)
	}
	return false, nil
}

// repeatsMarks reports whether the words of the first row stand in the last too, and so are answers.
func (c *Cells) repeatsMarks(top []string) bool {
	last := c.rows[len(c.rows)-1].filled
	return len(c.rows) > 1 && slices.ContainsFunc(last, func(cell filledCell) bool {
		return cell.column > 0 && isLabel(cell.text) && slices.Contains(top, cell.text)
	})
}

// namePeople gives both sides the same people. Labels that software made up yield to the other side's.
func (c *Cells) namePeople(s sides, at corner) error {
	rows, columns := labelsOf(s.rows), labelsOf(s.columns)
	hasRows, hasColumns := at.column >= 0, at.row >= 0
	flaw := ""
	if hasRows {
		flaw = firstFlaw(rows)
	}
	if hasColumns {
		flaw = cmp.Or(flaw, firstFlaw(columns))
	}
	if flaw != "" {
		return notice.Errorf("%s has %s of %s, so it needs labels on one side, but %s: check that no row or column is missing, "+
			"and give each person a label of their own", c.Name, wording.Count(len(c.rows), "row"), wording.Count(c.width(), "cell"), flaw)
	}
	isMadeUp := !hasColumns || isNumbered(columns, "V") || hasRows && (isNumbered(columns, "X") || isNumbered(columns, ""))
	isPaired := hasRows && hasColumns && slices.ContainsFunc(labelKeys, func(key labelKey) bool { return s.pairBy(key) == nil })
	if !isPaired && hasRows && !isMadeUp && !isNumbered(rows, "") {
		return c.unmatchedLabel(s.pairBy(labelKeys[1]).label)
	}
	if !isPaired {
		s.pairInOrder()
	}
	for i, row := range s.rows {
		switch {
		case isPaired, hasRows && isMadeUp:
			row.person = row.label
		case isMadeUp:
			row.person = strconv.Itoa(i + 1)
		default:
			row.person = row.partner.label
		}
		row.partner.person = row.person
	}
	return nil
}
