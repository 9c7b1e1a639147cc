package grid

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"
)

// boxEncoder draws with tablewriter. Its streaming mode cuts cells that outgrow their column,
// so the rows after the sample are drawn here, whole.
type boxEncoder struct {
	out     *bufio.Writer
	columns []string
	printer Printer
	rows    [][]Cell
	count   int
	open    *layout // set once the top of a long table has been drawn
}

func (e *boxEncoder) add(row []Cell) error {
	e.count++
	limit := e.printer.MaxRows
	switch {
	case e.open != nil:
		e.open.writeLine(e.out, texts(row, Cell.display), e.printer.borders().Column())
	case limit <= 0 || e.count <= limit:
		e.rows = append(e.rows, slices.Clone(row))
		if limit <= 0 && e.count > sampleRows {
			e.open = newLayout(e.columns, e.rows, Cell.display)
			return e.draw(e.open, tw.Off)
		}
	}
	return nil
}

func (e *boxEncoder) finish() error {
	if e.open != nil {
		lines := e.printer.borders()
		rules := make([]string, len(e.open.widths))
		for i, width := range e.open.widths {
			rules[i] = strings.Repeat(lines.Row(), width+2)
		}
		_, err := e.out.WriteString(lines.BottomLeft() + strings.Join(rules, lines.BottomMid()) + lines.BottomRight() + "\n")
		return err
	}
	var notes []string
	if e.count > len(e.rows) {
		notes = append(notes, fmt.Sprintf("%d rows (the first %d shown)", e.count, len(e.rows)))
	}
	l := newLayout(e.columns, e.rows, Cell.display)
	if e.printer.Width > 0 {
		notes = append(notes, l.fit(e.printer.Width, e.printer.Wrap)...)
	}
	if err := e.draw(l, tw.On); err != nil {
		return err
	}
	if len(notes) > 0 {
		e.out.WriteString(strings.Join(notes, "; ") + "\n")
	}
	return nil
}

func (e *boxEncoder) draw(l *layout, bottom tw.State) error {
	alignment := tw.CellAlignment{PerColumn: slices.Repeat([]tw.Align{tw.AlignLeft}, len(l.header))}
	for i, right := range l.right {
		if right {
			alignment.PerColumn[i] = tw.AlignRight
		}
	}
	table := tablewriter.NewTable(e.out,
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithTrimLine(tw.Off),
		tablewriter.WithHeaderAlignmentConfig(alignment),
		tablewriter.WithRowAlignmentConfig(alignment),
		tablewriter.WithRendition(tw.Rendition{
			Borders: tw.Border{Left: tw.On, Right: tw.On, Top: tw.On, Bottom: bottom},
			Symbols: e.printer.borders(),
		}),
	)
	table.Header(l.header)
	if err := table.Bulk(l.rows); err != nil {
		return err
	}
	return table.Render()
}
