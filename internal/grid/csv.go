package grid

import (
	"bufio"
	"strings"
)

// csvEncoder follows DuckDB: NULL is an empty field and the empty string is "".
// encoding/csv cannot tell the two apart.
type csvEncoder struct {
	out      *bufio.Writer
	terminal bool
}

func newCSV(out *bufio.Writer, columns []string, terminal bool) *csvEncoder {
	e := &csvEncoder{out: out, terminal: terminal}
	header := make([]Cell, len(columns))
	for i, name := range columns {
		header[i] = Text(name)
	}
	e.line(header)
	return e
}

func (e *csvEncoder) add(row []Cell) error {
	e.line(row)
	return nil
}

func (e *csvEncoder) finish() error { return nil }

func (e *csvEncoder) line(row []Cell) {
	for i, cell := range row {
		if i > 0 {
			e.out.WriteByte(',')
		}
		e.out.WriteString(e.field(cell))
	}
	e.out.WriteByte('\n')
}

func (e *csvEncoder) field(cell Cell) string {
	s := cell.exact
	if !cell.IsText() {
		return s
	}
	if e.terminal {
		s = Escape(s)
	}
	// Semicolons and tabs are quoted too, since spreadsheets in many countries split on them.
	if s == "" || strings.ContainsAny(s, "\",;\t\r\n") || s != strings.TrimSpace(s) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}
