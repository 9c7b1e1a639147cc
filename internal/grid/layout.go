package grid

import (
	"bufio"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
)

// sampleRows is how many rows set the column widths of a streamed table. Later cells may overhang.
const sampleRows = 1000

// A layout is a table as text, with each column's width and alignment.
type layout struct {
	header []string
	rows   [][]string
	widths []int
	right  []bool
}

func newLayout(columns []string, rows [][]Cell, show func(Cell) string) *layout {
	l := &layout{right: make([]bool, len(columns))}
	for i, name := range columns {
		l.header = append(l.header, show(Text(name)))
		l.right[i] = slices.ContainsFunc(rows, func(row []Cell) bool { return row[i].kind == number })
	}
	for _, row := range rows {
		l.rows = append(l.rows, texts(row, show))
	}
	l.measure()
	return l
}

func texts(row []Cell, show func(Cell) string) []string {
	out := make([]string, len(row))
	for i, cell := range row {
		out[i] = show(cell)
	}
	return out
}

func (l *layout) measure() {
	l.widths = make([]int, len(l.header))
	for i, name := range l.header {
		l.widths[i] = width(name)
		for _, row := range l.rows {
			l.widths[i] = max(l.widths[i], width(row[i]))
		}
	}
}

// width counts terminal columns as tablewriter does, with a short cut for ASCII.
func width(s string) int {
	if strings.ContainsFunc(s, func(r rune) bool { return r > '~' }) {
		return twwidth.Width(s)
	}
	return len(s)
}

func (l *layout) writeLine(out *bufio.Writer, cells []string, bar string) {
	for i, cell := range cells {
		padding := strings.Repeat(" ", max(0, l.widths[i]-width(cell)))
		before, after := "", padding
		if l.right[i] {
			before, after = padding, ""
		}
		for _, part := range [...]string{bar, " ", before, cell, after, " "} {
			out.WriteString(part)
		}
	}
	out.WriteString(bar + "\n")
}
