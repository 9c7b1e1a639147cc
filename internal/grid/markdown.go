package grid

import (
	"bufio"
	"regexp"
	"slices"
	"strings"
)

// markdownEncoder writes a GitHub table, padded to the widths of its first rows.
type markdownEncoder struct {
	out     *bufio.Writer
	columns []string
	head    [][]Cell
	layout  *layout
}

func (e *markdownEncoder) add(row []Cell) error {
	if e.layout != nil {
		e.line(texts(row, markdownText))
		return nil
	}
	if e.head = append(e.head, slices.Clone(row)); len(e.head) == sampleRows {
		e.begin()
	}
	return nil
}

func (e *markdownEncoder) finish() error {
	if e.layout == nil {
		e.begin()
	}
	return nil
}

func (e *markdownEncoder) begin() {
	e.layout = newLayout(e.columns, e.head, markdownText)
	e.line(e.layout.header)
	for i, width := range e.layout.widths {
		e.out.WriteString("|" + strings.Repeat("-", width+1))
		if e.layout.right[i] {
			e.out.WriteByte(':')
		} else {
			e.out.WriteByte('-')
		}
	}
	e.out.WriteString("|\n")
	for _, row := range e.layout.rows {
		e.line(row)
	}
}

func (e *markdownEncoder) line(cells []string) { e.layout.writeLine(e.out, cells, "|") }

// markup matches what Markdown would act on. An underscore inside a word is plain text.
var markup = regexp.MustCompile("[\\\\|*`<\\[\\]&~$]|\\b_+|_+\\b")

func markdownText(cell Cell) string {
	if !cell.IsText() {
		return cell.display()
	}
	return markup.ReplaceAllStringFunc(cell.display(), func(run string) string {
		return `\` + strings.Join(strings.Split(run, ""), `\`)
	})
}
