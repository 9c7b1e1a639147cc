package datafile

import (
	"context"
	"errors"
	"io"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// textRecords yields the rows of delimited text, less its comments and empty rows.
type textRecords struct {
	io.Closer
	dialect
	lines *lines

	preamble     []string // the comments above the first row
	width        int      // of the last row; 0 before the first
	lateComments int
	lateComment  int // the line of the first
}

func openText(ctx context.Context, file *File, o Options) (*textRecords, error) {
	in, err := file.open()
	if err != nil {
		return nil, file.unreadable(err)
	}
	t := &textRecords{Closer: in}
	var ahead []string
	if t.lines, err = newLines(ctx, file, in, o); err == nil {
		ahead, err = t.lines.peek(dialectLines)
	}
	if err != nil {
		_ = in.Close()
		return nil, err
	}
	t.dialect = detectDialect(ahead, o)
	return t, nil
}

func (t *textRecords) next() (Record, error) {
	for gap := false; ; gap = true {
		line, err := t.lines.next()
		if err != nil {
			return Record{}, err
		}
		if t.isComment(line) {
			t.noteComment(strings.TrimSpace(line))
			continue
		}
		r := Record{Line: t.lines.number, quoted: strings.HasPrefix(line, `"`), afterGap: gap}
		if r.Cells, err = t.separator.split(make([]string, 0, t.width), line, t.lines.next); err != nil {
			if errors.As(err, new(quoteError)) {
				err = t.lines.fail(r.Line, err)
			}
			return Record{}, err
		}
		if filled(r.Cells) > 0 {
			t.width = len(r.Cells)
			return r, nil
		}
	}
}

func (t *textRecords) noteComment(line string) {
	switch {
	case !isMarked(line):
	case t.width == 0:
		t.preamble = append(t.preamble[:min(len(t.preamble), dialectLines)], line)
	default:
		if t.lateComments++; t.lateComments == 1 {
			t.lateComment = t.lines.number
		}
	}
}

// lastComment is the last one above the rows, cut like a row, since SNAP and NumPy write a header there.
func (t *textRecords) lastComment() []string {
	if len(t.preamble) == 0 {
		return nil
	}
	line := strings.TrimLeft(t.preamble[len(t.preamble)-1], "#%")
	if rows := t.separator.splitAll([]string{line}); len(rows) == 1 {
		return rows[0]
	}
	return nil
}

func (t *textRecords) notices() notice.List {
	notices := t.lines.decoder.notices()
	if t.lateComments > 0 {
		notices.Add(notice.Warning("comments", "has %s among its rows, the first on line %d", wording.Count(t.lateComments, "comment"), t.lateComment).
			Advise("A row whose first cell starts with # or %% needs quotes around that cell."))
	}
	return notices
}
