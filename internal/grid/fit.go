package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// narrowestText is the least width to which a column of text is squeezed.
const narrowestText = 20

// fit makes the box no wider than the terminal, and returns notes on what that cost. A single row is turned
// on its side. Otherwise long text gives way first, and then the last columns. Numbers are never shortened.
func (l *layout) fit(terminal int, wrap bool) (notes []string) {
	if l.boxWidth() <= terminal {
		return nil
	}
	if len(l.rows) == 1 && len(l.header) > 2 {
		l.transpose()
		wrap = true
	}
	l.squeeze(terminal)
	columns := len(l.widths)
	for len(l.widths) > 1 && l.boxWidth() > terminal {
		l.widths = l.widths[:len(l.widths)-1]
	}
	kept := len(l.widths)
	if kept < columns {
		notes = append(notes, fmt.Sprintf("%d columns (%d shown; --format csv prints them all)", columns, kept))
	}
	l.header, l.right = l.header[:kept], l.right[:kept]
	for r, row := range l.rows {
		l.rows[r] = row[:kept]
		for i, limit := range l.widths {
			row[i] = shorten(row[i], limit, wrap)
		}
	}
	return notes
}

func (l *layout) boxWidth() int {
	total := 1
	for _, width := range l.widths {
		total += width + 3
	}
	return total
}

func (l *layout) transpose() {
	values := l.rows[0]
	l.rows = nil
	for i, name := range l.header {
		l.rows = append(l.rows, []string{name, values[i]})
	}
	l.header, l.right = []string{"column", "value"}, []bool{false, false}
	l.measure()
}

// squeeze narrows the widest columns of text until the box fits or none can give more.
func (l *layout) squeeze(terminal int) {
	least := slices.Clone(l.widths)
	for i, name := range l.header {
		if !l.right[i] {
			least[i] = min(least[i], max(narrowestText, width(name)))
		}
	}
	natural := slices.Clone(l.widths)
	for limit := terminal; limit >= narrowestText && l.boxWidth() > terminal; limit-- {
		for i := range l.widths {
			l.widths[i] = max(least[i], min(natural[i], limit))
		}
	}
}

func shorten(s string, limit int, wrap bool) string {
	if width(s) <= limit {
		return s
	}
	if !wrap {
		return runewidth.Truncate(s, limit, "…")
	}
	var lines []string
	for width(s) > limit {
		line := runewidth.Truncate(s, limit, "")
		if space := strings.LastIndexByte(s[:min(len(s), len(line)+1)], ' '); space > 0 {
			line = s[:space]
		}
		lines = append(lines, line)
		s = strings.TrimPrefix(s[len(line):], " ")
	}
	return strings.Join(append(lines, s), "\n")
}
