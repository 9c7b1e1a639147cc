package datafile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// sides are the people along a matrix's edges.
type sides struct {
	body          []sparseRow
	indent        int // 1 if each row starts with its label
	rows, columns []string
}

// labels tells from the matrix's size which sides are labelled, since what is left must be square.
func (c *Cells) labels() (s sides, err error) {
	width := c.rows[len(c.rows)/2].width
	for i, row := range c.rows {
		if row.width != width && (i > 0 || row.width != width-1) {
			return s, c.failAt(row.line, "the row has %s where the matrix has %d: give every row the same cells", wording.Count(row.width, "cell"), width)
		}
	}
	headed, err := c.isHeaded(width)
	if err != nil {
		return s, err
	}
	if s.body = c.rows; headed {
		s.body = c.rows[1:]
	}
	size := len(s.body)
	if s.indent = width - size; size == 0 || s.indent < 0 || s.indent > 1 || len(c.top) < size+s.indent && !headed {
		return s, notice.Errorf("%s is not a square matrix: it has %s of %s. Keep one row and one column for each person, "+
			"and at most one of each for labels ({{header}} says whether the first row is labels); for an edge list, leave out {{matrix}}", c.Name, wording.Count(size, "row"), wording.Count(width, "cell"))
	}
	if s.indent == 1 {
		s.rows = firstCells(s.body)
	}
	if headed && len(c.top) >= size {
		s.columns = c.top[len(c.top)-size:]
	}
	for _, labels := range [][]string{s.rows, s.columns} {
		if flaw := firstFlaw(labels); flaw != "" {
			return s, fmt.Errorf("%s has %s of %s, so it needs labels on one side, but %s: check that no row or column is missing, and give each person a label of their own",
				c.Name, wording.Count(len(c.rows), "row"), wording.Count(width, "cell"), flaw)
		}
	}
	return s, c.reconcile(&s)
}

func firstCells(rows []sparseRow) (cells []string) {
	for _, row := range rows {
		cells = append(cells, row.first)
	}
	return cells
}

// isHeaded reports whether the first row labels the columns.
func (c *Cells) isHeaded(width int) (bool, error) {
	isName := func(cell string) bool {
		_, known := cellWeight(cell)
		return !known && !isBlank(cell) && !label.IsUsualCode(cell)
	}
	// Three cells that all differ are not zeros and ones.
	topDiffers, sideDiffers := width > 3 && firstFlaw(c.top[1:]) == "", width > 3 && firstFlaw(firstCells(c.rows[1:])) == ""
	switch corner := c.top[0]; {
	case c.header != "":
		return c.header == "yes", nil
	case len(c.top) < width, len(c.rows) == width+1, slices.ContainsFunc(c.top[1:], isName):
		return true, nil
	case len(c.rows) != width:
		return topDiffers, nil
	case isName(corner), corner == "" && (topDiffers || sideDiffers || slices.Equal(c.top, []string{"", "1", "2"})):
		return true, nil
	case topDiffers && sideDiffers:
		return false, c.failAt(c.rows[0].line, "cannot tell whether the first row and column are labels or ties: %s", sayWhichHeader)
	}
	return false, nil
}

func firstFlaw(labels []string) string {
	seen := make(map[string]bool, len(labels))
	for _, name := range labels {
		if isBlank(name) {
			return "one is blank"
		} else if seen[name] {
			return wording.Quote(name) + " stands twice"
		} else if slices.Contains(totalWords, name) {
			return wording.Quote(name) + " is no person"
		}
		seen[name] = true
	}
	return ""
}

// reconcile gives both sides the same people. Labels that software made up yield to the other side's.
func (c *Cells) reconcile(s *sides) error {
	if s.rows == nil && (s.columns == nil || isNumbered(s.columns, "V")) {
		for i := range s.body {
			s.rows = append(s.rows, strconv.Itoa(i+1))
		}
		s.columns = nil
	}
	if s.rows == nil || s.columns == nil {
		s.rows = append(s.rows, s.columns...)
		s.columns = s.rows
		return nil
	}
	matched, stranger := matchLabels(s.rows, s.columns)
	switch {
	case matched != nil:
		s.columns = matched
	case isNumbered(s.columns, "V"), isNumbered(s.columns, "X"), isNumbered(s.columns, ""):
		s.columns = s.rows
	case isNumbered(s.rows, ""):
		s.rows = s.columns
	default:
		return fmt.Errorf("%s has a column %s and no row of that name: label the rows and the columns with the same people", c.Name, wording.Quote(stranger))
	}
	return nil
}

// matchLabels spells each column as its row does, though R has made X7 of 7 and Ann.Lee of Ann Lee.
func matchLabels(rows, columns []string) (matched []string, stranger string) {
	exact := func(name string) string { return name }
	mangled := func(name string) string {
		if digits, ok := label.Whole(name); ok {
			return digits
		}
		return heading.Letters(strings.TrimPrefix(name, "X"))
	}
	for _, key := range []func(string) string{exact, mangled} {
		unused := make(map[string]string, len(rows))
		for _, name := range rows {
			unused[key(name)] = name
		}
		matched = nil
		for _, name := range columns {
			row, found := unused[key(name)]
			if !found {
				stranger = name
				break
			}
			delete(unused, key(name))
			matched = append(matched, row)
		}
		if len(matched) == len(columns) {
			return matched, ""
		}
	}
	return nil, stranger
}

// isNumbered reports whether labels count up from 0 or 1, after a prefix.
func isNumbered(labels []string, prefix string) bool {
	first := 1
	if len(labels) > 0 && labels[0] == prefix+"0" {
		first = 0
	}
	for i, name := range labels {
		if name != prefix+strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
