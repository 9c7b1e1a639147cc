// Package statfile reads the data files of SPSS, Stata and SAS.
//
// All three hold a dictionary of variables, and then rows of one fixed width. So a format's parser
// only describes the fields and hands over raw rows, and the rest is shared:
//
//  1. [Open] reads the whole file once. That proves it complete, finds each variable's narrowest
//     type, reaches the labels that Stata keeps after the rows, and gathers the text from which the
//     encoding is judged.
//  2. [Table.Each] reads it again, and decodes a batch of rows at a time.
//
// Nothing is allocated on a header's word alone, and neither pass holds more than a batch of rows.
package statfile

import (
	"context"
	"errors"
	"fmt"
	"io"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
)

// The limits on a file.
const (
	MaxVariables   = 16_384
	MaxRowBytes    = 16 << 20
	MaxValueLabels = 2_000_000 // counted once for each variable that uses them
)

// Source is a file that can be read twice.
type Source struct {
	Name    string
	Part    string // the data set, in a SAS library
	Size    int64  // on disk
	Gzipped bool
	Open    func() (io.ReadCloser, error) // gives the bytes, unpacked

	// Charset settles the encoding, from the one that the file declares ("" for none) and from
	// examples of its text that are not ASCII.
	Charset func(declared string, examples []string) (Decoder, error)
}

// Decoder turns a name, a label or a cell into UTF-8.
type Decoder func(raw string) (string, error)

// Format starts to read a file of one format: it is [SPSS], [Stata] or [SAS].
type Format func(in *input, part string) parser

// parser is a format's reader, past the dictionary. Its failures are kept by the input.
type parser interface {
	dictionary() *dictionary
	// next fills a raw row, and reports whether there was one.
	next(row []byte) bool
	// finish reads what follows the rows, which may add to the dictionary.
	finish()
}

// Variable is a column. Its Type is INTEGER, BIGINT, FLOAT, DOUBLE, VARCHAR, DATE, TIMESTAMP or TIME.
type Variable struct {
	column.Column
	column.Coding
}

// Table is a file that has been read once, and found whole.
type Table struct {
	Variables []Variable
	Rows      int64
	Notices   notice.List // each follows the file's name

	source    Source
	format    Format
	dict      *dictionary
	decode    Decoder
	undecoded []string // the labels that could not be decoded
}

// Open reads the file through, and describes it.
func Open(ctx context.Context, source Source, format Format) (*Table, error) {
	t := &Table{source: source, format: format}
	found := newFindings()
	dict, err := t.pass(ctx, func(d *dictionary, rows rawRows) error {
		t.Rows += int64(rows.count)
		found.add(d, rows)
		return nil
	})
	if err != nil {
		return nil, err
	}
	t.dict, t.Notices = dict, dict.notices
	if err := t.describe(found); err != nil {
		return nil, fmt.Errorf("%s %w", source.Name, err)
	}
	return t, nil
}

// Each passes on the rows, a batch at a time. The batch is reused.
func (t *Table) Each(ctx context.Context, do func(*Batch) error) error {
	batch := &Batch{Numbers: make([][]float64, len(t.Variables)), Texts: make([][]string, len(t.Variables))}
	var done int64
	flush := func() error {
		defer batch.empty()
		return do(batch)
	}
	changed := fmt.Errorf("%s changed while it was being read: run the command again", t.source.Name)
	_, err := t.pass(ctx, func(d *dictionary, rows rawRows) error {
		if d.rowBytes != t.dict.rowBytes {
			return changed
		}
		err := t.fill(batch, rows, done)
		done += int64(rows.count)
		if err != nil || batch.Rows < batchRows && batch.Rows*rows.width < batchBytes {
			return err
		}
		return flush()
	})
	switch {
	case err != nil:
		return err
	case done != t.Rows:
		return changed
	}
	return flush()
}

// A batch is as many rows as DuckDB takes at once. Raw rows are decoded a field at a time, so only as
// many are read together as stay in the processor's cache.
const (
	batchRows, batchBytes = 2048, 16 << 20
	cachedBytes           = 256 << 10
)

// pass reads the file from end to end.
func (t *Table) pass(ctx context.Context, do func(*dictionary, rawRows) error) (*dictionary, error) {
	file, err := t.source.Open()
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", t.source.Name, err)
	}
	defer file.Close()
	in := newInput(file, t.source)
	p := t.format(in, t.source.Part)
	d := p.dictionary()
	rows, together := rawRows{width: d.rowBytes}, batchRows
	for together > 1 && together*rows.width > cachedBytes {
		together /= 2
	}
	for more := true; more && in.err == nil; {
		rows.count = 0
		for more && rows.count < together {
			more = p.next(rows.room()) && in.err == nil
			if more {
				rows.count++
			}
		}
		if rows.count > 0 && in.err == nil {
			err = do(d, rows)
		}
		if err != nil || ctx.Err() != nil {
			return nil, errors.Join(err, ctx.Err())
		}
	}
	if in.err == nil {
		p.finish()
		in.drain()
	}
	if in.err != nil {
		return nil, fmt.Errorf("%s %w", t.source.Name, in.err)
	}
	return d, nil
}
