package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
)

// Matrix is an adjacency matrix as a list.
type Matrix struct {
	People  []string // those with a row, and any others who are in no tie
	Ties    []Tie
	Notices notice.List
}

// Tie is a cell that is not zero. To is "" if the cell holds no answer.
type Tie struct{ From, To, Weight string }

// Reading is what the user said about a matrix's cells.
type Reading struct {
	Missing   label.Missing
	Condition string // the SQL that chooses ties by their weight; "" if none does
}

// Cells holds a sheet, less its zeros, until it is known where its labels and its matrix are.
type Cells struct {
	place
	header string     // yes, no or ""
	top    [][]string // the first rows, whole
	rows   []sparseRow
	found  notice.List // each follows the file's name
}

// A matrix's labels are looked for in so many rows and columns. Qualtrics has 17 columns before its questions.
const labelRows, labelColumns = 10, 24

type sparseRow struct {
	line, width int
	lead        []string // the first cells, whole
	filled      []filledCell
	hasZeros    bool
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
	if len(c.top) < labelRows {
		c.top = append(c.top, cloneCells(r.Cells))
	}
	row := sparseRow{line: r.Line, width: len(r.Cells), lead: cloneCells(r.Cells[:min(len(r.Cells), labelColumns)])}
	for column, cell := range r.Cells {
		if cell == "0" || cell == "0.0" || cell == "0.000000000000000000e+00" {
			row.hasZeros = true
		} else if cell != "" {
			row.filled = append(row.filled, filledCell{column, strings.Clone(cell)})
		}
	}
	c.rows = append(c.rows, row)
}

// cloneCells keeps a few cells from holding on to their whole line, or to a vector that DuckDB reuses.
func cloneCells(cells []string) []string {
	clones := make([]string, len(cells))
	for i, cell := range cells {
		clones[i] = strings.Clone(cell)
	}
	return clones
}

// Matrix reads the whole grid as an adjacency matrix, with labels on both sides, one side or none.
func (g *Grid) Matrix(reading Reading) (*Matrix, error) {
	c := &Cells{place: g.place, header: g.options.Header}
	if g.keys != nil {
		c.header = "yes"
		c.add(Record{Cells: g.keys})
	}
	body, width := g.sample, commonWidth(g.sample)
	for len(body) > 2 && g.keys == nil && isMatrixTitle(body[0], width) {
		body = body[1:]
	}
	g.noteTitles(g.sample[:len(g.sample)-len(body)])
	left, right := emptyMargins(body)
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
	m, err := c.Matrix(reading)
	if err == nil {
		m.Notices = append(g.Notices(), m.Notices...)
	}
	return m, err
}

// isMatrixTitle is true of a lone phrase, or of words too few to label the columns.
func isMatrixTitle(r Record, width int) bool {
	return hasLetter(firstFilled(r.Cells)) && width > 2 && (filled(r.Cells) == 1 || len(r.Cells) < width-1)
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

// Matrix finds the people, and lists the cells that are not zero.
func (c *Cells) Matrix(reading Reading) (*Matrix, error) {
	s, err := c.findSides()
	if err != nil {
		return nil, err
	}
	m := new(Matrix)
	if m.Ties, err = c.ties(s.rows, reading); err != nil {
		return nil, err
	}
	named := map[string]bool{}
	for _, tie := range m.Ties {
		named[tie.To] = true
	}
	for _, row := range s.rows {
		m.People = append(m.People, row.person)
	}
	for _, column := range s.columns {
		if column.partner == nil && !named[column.person] {
			m.People = append(m.People, column.person)
		}
	}
	m.Notices = ofFile(c.Name, c.found)
	return m, nil
}
