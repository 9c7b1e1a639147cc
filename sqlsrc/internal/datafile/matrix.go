package datafile

import (
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Matrix is an adjacency matrix as a list.
type Matrix struct {
	People  []string
	Ties    []Tie
	Notices notice.List
	Valued  notice.Notice // of cells other than 0 and 1; or zero
}

// Tie is a cell that is not zero. To is "" if the cell holds no answer.
type Tie struct{ From, To, Weight string }

// Cells holds a matrix, less its zeros, until its size shows which sides have labels.
type Cells struct {
	place
	header string   // yes, no or ""
	top    []string // the first row, whole
	rows   []sparseRow
}

type sparseRow struct {
	line, width int
	first       string
	filled      []filledCell
}

type filledCell struct {
	column int
	text   string
}

// NewCells starts a matrix whose columns have names.
func NewCells(name string, columns []string) *Cells {
	c := &Cells{place: place{Name: name, Unit: "row"}, header: "yes"}
	c.add(Record{Cells: columns})
	return c
}

// Add copies a row.
func (c *Cells) Add(cells []string) { c.add(Record{Line: len(c.rows), Cells: cells}) }

func (c *Cells) add(r Record) {
	if c.rows == nil {
		c.top = slices.Clone(r.Cells)
	}
	row := sparseRow{line: r.Line, width: len(r.Cells), first: strings.Clone(r.Cells[0])}
	for column, cell := range r.Cells {
		if cell != "" && cell != "0" && cell != "0.0" && cell != "0.000000000000000000e+00" {
			row.filled = append(row.filled, filledCell{column, strings.Clone(cell)})
		}
	}
	c.rows = append(c.rows, row)
}

// Matrix reads the whole grid as an adjacency matrix, with labels on both sides, one side or none.
func (g *Grid) Matrix(missing label.Missing) (*Matrix, error) {
	c := &Cells{place: g.place, header: g.options.Header}
	if g.keys != nil {
		c.header = "yes"
		c.add(Record{Cells: g.keys})
	}
	body := g.sample
	for len(body) > 2 && g.keys == nil && g.isMatrixTitle(body[0], body[len(body)-1]) {
		body = body[1:]
	}
	g.noteTitles(g.sample[:len(g.sample)-len(body)])
	left, right := emptyMargins(body)
	width := len(body[len(body)-1].Cells)
	err := g.each(body, func(r Record) error {
		if g.Unit != "line" {
			r.Cells = pad(r.Cells, width)
		}
		if end := len(r.Cells) - right; left < end && filled(r.Cells[left:end]) == filled(r.Cells) {
			r.Cells = r.Cells[left:end]
		}
		c.add(r)
		return nil
	})
	if err != nil {
		return nil, err
	}
	m, err := c.Matrix(missing)
	if err == nil {
		m.Notices = g.Notices()
	}
	return m, err
}

// isMatrixTitle is true of a lone phrase, or of words too few to label the columns.
func (g *Grid) isMatrixTitle(r, last Record) bool {
	return hasLetter(firstFilled(r.Cells)) && len(last.Cells) > 2 && (filled(r.Cells) == 1 || len(r.Cells) < len(last.Cells)-1)
}

// emptyMargins counts the empty columns on each side, unless blanks may be the matrix's zeros.
func emptyMargins(rows []Record) (left, right int) {
	top := rows[0].Cells
	left, right = len(top), len(top)
	for _, r := range rows {
		first := slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })
		last := len(r.Cells) - 1
		for r.Cells[last] == "" {
			last--
		}
		left, right = min(left, first), min(right, len(r.Cells)-1-last)
	}
	if filled(top) < len(top)-left-right-1 {
		return 0, 0
	}
	return left, right
}

// Matrix finds the labels, and lists the cells that are not zero.
func (c *Cells) Matrix(missing label.Missing) (*Matrix, error) {
	sides, err := c.labels()
	if err != nil {
		return nil, err
	}
	m := &Matrix{People: sides.rows}
	values := map[string]int{}
	for i, row := range sides.body {
		for _, cell := range row.filled {
			if cell.column < sides.indent {
				continue
			}
			tie := Tie{From: sides.rows[i], To: sides.columns[cell.column-sides.indent], Weight: cell.text}
			weight, known := cellWeight(cell.text)
			switch {
			case tie.From == tie.To && (!known || missing.Has(cell.text) || !isNumber(cell.text)), known && weight == 0:
				continue // the diagonal is often struck out
			case missing.Has(cell.text):
				tie.To = ""
			case !known:
				return nil, c.failAt(row.line, "the cell %s in column %d is not a number: mend it, or add it to {{missing}} if it means no answer", wording.Quote(cell.text), cell.column+1)
			case weight == 1:
				tie.Weight = "1"
			default:
				values[cell.text]++
			}
			m.Ties = append(m.Ties, tie)
		}
	}
	if len(values) > 0 {
		m.Valued = notice.Warning("valued-matrix", "%s has cells other than 0 and 1 (%s), and each counts as a tie.",
			c.Name, wording.Examples(slices.Sorted(maps.Keys(values)), len(values))).
			Advise("Give {{missing}} for codes that mean no answer, or choose ties with {{where=weight > 0}}.")
	}
	return m, nil
}

// cellWeight reads a number, or a mark that people put for a tie or for none.
func cellWeight(cell string) (weight float64, known bool) {
	if weight, known = label.Number(cell); known {
		return weight, true
	}
	switch strings.ToLower(cell) {
	case "true", "yes", "x", "✓", "✔":
		return 1, true
	case "", "false", "no", "-", "–", "—", ".":
		return 0, true
	}
	return 0, false
}
