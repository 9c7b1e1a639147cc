package input

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"ssmpq/internal/column"
	"ssmpq/internal/machine/parallel"
)

// Rows is all that a host does for a source: it delivers the columns asked for. The zero Column stands for one
// that the source lacks, and is delivered as NULL.
type Rows interface {
	// Stream passes the first rows to each, in order. If most is 0, it passes them all.
	Stream(ctx context.Context, columns []column.Column, most int, each func(Batch) error) error
	// Scan passes all the rows to each, in any order and on any number of goroutines.
	Scan(ctx context.Context, columns []column.Column, each func(Batch) error) error
}

// Batch is some rows. Its memory may be DuckDB's, and so lasts only while it is being passed.
type Batch struct {
	Columns []Cells
	Rows    int
}

// EachRow passes on each row's cells as text that may be kept, in a slice that may not.
func EachRow(ctx context.Context, rows Rows, columns []column.Column, each func(cells []string)) error {
	cells := make([]string, len(columns))
	return rows.Stream(ctx, columns, 0, func(b Batch) error {
		for row := range b.Rows {
			for i := range cells {
				cells[i] = strings.Clone(b.Columns[i].Text(row))
			}
			each(cells)
		}
		return nil
	})
}

// Memory is rows that are all at hand.
type Memory struct {
	Columns []column.Column
	Batches []Batch
}

// pieceRows keeps a piece of a large batch within the cache.
const pieceRows = 2048

// Stream implements [Rows].
func (m Memory) Stream(ctx context.Context, columns []column.Column, most int, each func(Batch) error) error {
	passed := 0
	for _, b := range m.Batches {
		if most > 0 {
			b.Rows = min(b.Rows, most-passed)
		}
		if err := m.Pick(b, columns).inPieces(ctx, 0, b.Rows, each); err != nil {
			return err
		}
		passed += b.Rows
	}
	return nil
}

// Scan implements [Rows].
func (m Memory) Scan(ctx context.Context, columns []column.Column, each func(Batch) error) error {
	for _, b := range m.Batches {
		var failure atomic.Pointer[error]
		picked := m.Pick(b, columns)
		err := parallel.Ranges(ctx, b.Rows, func(from, to int) {
			if err := picked.inPieces(ctx, from, to, each); err != nil {
				failure.Store(&err)
			}
		})
		if failed := failure.Load(); failed != nil {
			return *failed
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Pick gives some columns of one of the batches.
func (m Memory) Pick(b Batch, columns []column.Column) Batch {
	picked := Batch{Columns: make([]Cells, len(columns)), Rows: b.Rows}
	for i, c := range columns {
		if at := slices.Index(m.Columns, c); at >= 0 {
			picked.Columns[i] = b.Columns[at]
		}
	}
	return picked
}

func (b Batch) inPieces(ctx context.Context, from, to int, each func(Batch) error) error {
	piece := Batch{Columns: make([]Cells, len(b.Columns))}
	for ; from < to && ctx.Err() == nil; from += piece.Rows {
		for i, cells := range b.Columns {
			piece.Columns[i] = cells.From(from)
		}
		piece.Rows = min(pieceRows, to-from)
		if err := each(piece); err != nil {
			return err
		}
	}
	return ctx.Err()
}
