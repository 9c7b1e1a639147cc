// Package console is where a command speaks: results on standard output; notes, warnings and
// progress on standard error.
package console

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"

	"ssmpq/internal/grid"
	"ssmpq/internal/notice"
)

// Console is a command's three streams, and the format that the user wants results in.
type Console struct {
	In     io.Reader
	Out    io.Writer
	Err    io.Writer
	Format grid.Format

	mutex    sync.Mutex // keeps the progress line out of other output
	progress *Progress
}

// Printer prints tables as results.
func (c *Console) Printer() grid.Printer {
	c.clearProgress()
	return grid.NewPrinter(c.Out, c.Format)
}

// Print prints a table as a result.
func (c *Console) Print(t *grid.Table) error { return c.Printer().Print(t) }

// Say prints prose that belongs to the result. Beside CSV or JSON it goes to standard error.
func (c *Console) Say(format string, args ...any) {
	if c.Format.ForPeople() {
		c.write(c.Out, "", format, args)
	} else {
		c.write(c.Err, "", format, args)
	}
}

// Note tells of something that is not wrong, but is worth knowing.
func (c *Console) Note(format string, args ...any) { c.write(c.Err, "Note: ", format, args) }

// Warn tells of things that may make the result wrong.
func (c *Console) Warn(warnings ...string) {
	for _, warning := range warnings {
		c.write(c.Err, "Warning: ", "%s", []any{warning})
	}
}

// Tell shows the warnings among some notices, and then the notes.
func (c *Console) Tell(notices notice.List) {
	c.Warn(notices.Warnings().Strings()...)
	for _, note := range notices.Notes() {
		c.Note("%s", note)
	}
}

// Fail tells why the command stopped.
func (c *Console) Fail(err error) { c.write(c.Err, "Error: ", "%v", []any{err}) }

// write keeps line ends and spells out other control characters, which may come from users' files.
func (c *Console) write(w io.Writer, label, format string, args []any) {
	c.clearProgress()
	lines := strings.Split(label+fmt.Sprintf(format, args...), "\n")
	width := terminalWidth(w)
	for i, line := range lines {
		lines[i] = wrap(grid.Escape(line), width)
	}
	fmt.Fprintln(w, strings.Join(lines, "\n"))
}

// wrap breaks prose between words. An indented line is a command or a quotation, and stays whole.
func wrap(line string, width int) string {
	if width == 0 || strings.HasPrefix(line, " ") {
		return line
	}
	const readable = 100
	var out strings.Builder
	column := 0
	for i, word := range strings.Split(line, " ") {
		length := len([]rune(word))
		if i > 0 && column+1+length > min(width, readable) {
			out.WriteByte('\n')
			column = 0
		} else if i > 0 {
			out.WriteByte(' ')
			column++
		}
		out.WriteString(word)
		column += length
	}
	return out.String()
}

// terminalWidth is 0 for a pipe or a file.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}
