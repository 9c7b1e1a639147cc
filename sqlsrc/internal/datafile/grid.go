package datafile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Record is a row that is not empty. Its cells are trimmed, with accents composed.
type Record struct {
	Line  int
	Cells []string

	quoted   bool  // its first cell is
	afterGap bool  // an empty row stands above it
	spanned  []int // the cells that a merged cell on their left covers
}

// records is a format's reader. next gives io.EOF at the end, and only then are the notices complete.
type records interface {
	io.Closer
	next() (Record, error)
	notices() notice.List // each follows the file's name
}

// The layout of a file is decided from its first rows, and enforced on the rest.
const (
	sampleRecords = 10_000
	sampleBytes   = 1 << 20
)

// place locates a fault in a message.
type place struct {
	Name string // the file and its sheet
	Unit string // what Record.Line counts: line, row or record
}

func (p place) failAt(line int, format string, args ...any) error {
	return notice.Errorf("%s, %s %d: %s", p.Name, p.Unit, line, notice.Textf(format, args...))
}

// Grid is an open file's rows, before any is taken for a title or a header.
type Grid struct {
	place
	options Options
	source  records
	text    *textRecords // the source again, if it is delimited text
	keys    []string     // the column names, if the format gives them
	mutual  bool         // the file says that it is undirected
	sample  []Record
	whole   bool        // the sample holds every record
	found   notice.List // each follows the file's name
}

// Open starts to read a text file, a workbook or JSON.
func Open(ctx context.Context, file *File, o Options) (*Grid, error) {
	if file.Kind != Workbook {
		return open(ctx, file, o)
	}
	// excelize cannot be interrupted while it unpacks, so it is left behind. It holds only memory.
	var g *Grid
	opened := make(chan error, 1)
	go func() {
		var err error
		g, err = open(ctx, file, o)
		opened <- err
	}()
	select {
	case err := <-opened:
		return g, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func open(ctx context.Context, file *File, o Options) (*Grid, error) {
	g := &Grid{place: place{Name: file.Name, Unit: "line"}, options: o}
	var err error
	switch {
	case file.Kind == Workbook:
		err = g.openWorkbook(ctx, file)
	case file.Kind == JSON:
		err = g.openJSON(ctx, file)
	case o.Part != "":
		err = fmt.Errorf("%s is a text file, which has no tables or sheets: leave out #%s", file.Name, o.Part)
	default:
		g.text, err = openText(ctx, file, o)
		g.source = g.text
	}
	if err != nil {
		return nil, err
	}
	if err := g.fillSample(); err != nil {
		_ = g.Close()
		return nil, err
	}
	return g, nil
}

// Close releases the file.
func (g *Grid) Close() error { return g.source.Close() }

func (g *Grid) fillSample() error {
	for size := 0; len(g.sample) < sampleRecords && (size < sampleBytes || len(g.sample) < 3); {
		r, err := g.source.next()
		if g.whole = errors.Is(err, io.EOF); g.whole {
			break
		} else if err != nil {
			return err
		}
		g.sample = append(g.sample, r)
		for _, cell := range r.Cells {
			size += len(cell) + 1
		}
	}
	if len(g.sample) == 0 {
		return fmt.Errorf("%s is empty: it has no rows", g.Name)
	}
	if g.Unit == "row" {
		padToWidest(g.sample)
	}
	return nil
}

// each passes on the given end of the sample, and then the rest of the file.
func (g *Grid) each(sample []Record, do func(Record) error) error {
	for _, r := range sample {
		if err := do(r); err != nil {
			return err
		}
	}
	for !g.whole {
		r, err := g.source.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = do(r)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Notices tell what was assumed or passed over in the rows read so far.
func (g *Grid) Notices() notice.List { return ofFile(g.Name, g.source.notices(), g.found) }

// ofFile makes sentences of notices whose facts read on from a file's name.
func ofFile(name string, lists ...notice.List) (notices notice.List) {
	for _, n := range slices.Concat(lists...) {
		n.Facts = notice.Textf("%s %s.", name, n.Facts)
		notices.Add(n)
	}
	return notices
}

func (g *Grid) noteTitles(titles []Record) {
	if len(titles) > 0 {
		g.found.Add(notice.Warning("titles", "has %s above its table, taken for a title: %s",
			wording.Count(len(titles), g.Unit), wording.Quote(firstFilled(titles[0].Cells))))
	}
}
