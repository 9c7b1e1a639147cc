// Package grid prints one typed table as a box, CSV, JSON or Markdown.
//
// A short table is built and then printed:
//
//	t := grid.New("arm", "people", "mean")
//	t.Add(grid.Text("Exp"), grid.Int(406), grid.Float(9.8731, 2))
//	err := grid.NewPrinter(os.Stdout, format).Print(t)
//
// A long one is streamed through Printer.Start.
package grid

import (
	"bufio"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"
)

// A Table is a header and rows of cells.
type Table struct {
	Columns []string
	Rows    [][]Cell
}

// New returns a table with these columns and no rows.
func New(columns ...string) *Table { return &Table{Columns: columns} }

// Add appends a row.
func (t *Table) Add(row ...Cell) { t.Rows = append(t.Rows, row) }

// A Printer prints tables in one format.
type Printer struct {
	Out    io.Writer
	Format Format
	// Width is the terminal's width, to which a box is fitted, or 0 when Out is not a terminal.
	// On a terminal, no format prints a control character raw.
	Width int
	// MaxRows, when positive, cuts a longer box down to its first rows and the row count.
	MaxRows int
	// Wrap makes a box that is too wide wrap its text, where it would otherwise shorten it.
	Wrap bool
	// PlainBorders draws a box with + - and |.
	PlainBorders bool
}

// NewPrinter returns a printer that is fitted to out, if that is a terminal.
func NewPrinter(out io.Writer, format Format) Printer {
	p := Printer{Out: out, Format: format}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.Width, p.PlainBorders = 80, boxLinesAreWide
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			p.Width = width
		}
	}
	return p
}

// Print prints a whole table.
func (p Printer) Print(t *Table) error {
	stream := p.Start(t.Columns)
	for _, row := range t.Rows {
		if err := stream.Add(row); err != nil {
			return err
		}
	}
	return stream.Close()
}

// A Stream prints a table row by row, in bounded memory.
type Stream struct {
	out     *bufio.Writer
	encoder encoder
	columns int
}

// An encoder writes to a bufio.Writer, which keeps the first write error for the Stream to find.
type encoder interface {
	add(row []Cell) error
	finish() error
}

// Start begins a table with these columns. Nothing is certain to be written until Close.
func (p Printer) Start(columns []string) *Stream {
	s := &Stream{out: bufio.NewWriterSize(p.Out, 64<<10), columns: len(columns)}
	switch p.Format {
	case CSV:
		s.encoder = newCSV(s.out, columns, p.Width > 0)
	case JSON:
		s.encoder = newJSON(s.out, columns)
	case Markdown:
		s.encoder = &markdownEncoder{out: s.out, columns: columns}
	default:
		s.encoder = &boxEncoder{out: s.out, columns: columns, printer: p}
	}
	return s
}

// Add prints a row. The caller may reuse the slice.
func (s *Stream) Add(row []Cell) error {
	if len(row) != s.columns {
		return fmt.Errorf("grid: a row of %d cells in a table of %d columns", len(row), s.columns)
	}
	if err := s.encoder.add(row); err != nil {
		return err
	}
	_, err := s.out.Write(nil)
	return err
}

// Omit counts rows past MaxRows, without the cost of making their cells.
func (s *Stream) Omit(rows int) {
	if box, ok := s.encoder.(*boxEncoder); ok {
		box.count += rows
	}
}

// Close ends the table.
func (s *Stream) Close() error {
	if err := s.encoder.finish(); err != nil {
		return err
	}
	return s.out.Flush()
}
