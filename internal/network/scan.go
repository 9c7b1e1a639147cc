package network

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
)

// The places of the columns in a batch of ties. Columns that are being watched follow them.
const (
	atPerson = iota
	atGroup
	atWave
	atFriend
)

// tieColumns lists the columns from which batches of ties are made.
func (r *Reading) tieColumns() []column.Column {
	return slices.Concat([]column.Column{atPerson: r.Person, atGroup: r.Group, atWave: r.Wave}, r.Friends)
}

// asTies wraps a reader of ties, so that it can be given batches of tieColumns.
func (r *Reading) asTies(each func(input.Batch) error) func(input.Batch) error {
	if r.cells == nil {
		return each
	}
	return func(b input.Batch) error {
		ties, err := r.unpivot(b)
		if err != nil {
			return err
		}
		return each(ties)
	}
}

// Scan reads all the ties, and then the people who are present without one.
func (r *Reading) Scan(ctx context.Context) error {
	ties, columns := &intake{reading: r, tied: true}, r.tieColumns()
	add := r.asTies(ties.add)
	err := r.source.Rows.Scan(ctx, slices.Concat(columns, r.unused.watched()), func(b input.Batch) error {
		r.unused.watch(b.Columns[len(columns):], b.Rows)
		return add(b)
	})
	if err := ties.finish(err); err != nil {
		return err
	}
	if err := r.scanPresence(ctx); err != nil {
		return err
	}
	if err := r.countFiltered(ctx); err != nil {
		return err
	}
	return r.warnOfUnused(ctx)
}

func (r *Reading) scanPresence(ctx context.Context) error {
	rows, id := r.source.Present, PresentID
	if r.cells != nil {
		rows, id = r.source.Rows, r.Person
	}
	if rows == nil {
		return nil
	}
	people := &intake{reading: r}
	return people.finish(rows.Scan(ctx, []column.Column{id, r.Group, r.Wave, id}, people.add))
}

func (r *Reading) countFiltered(ctx context.Context) error {
	if r.source.Unfiltered == nil {
		return nil
	}
	var columns []column.Column // an edge list's rows can be counted unread
	if r.cells != nil {
		columns = r.tieColumns()
	}
	var all atomic.Int64
	err := r.source.Unfiltered.Scan(ctx, columns, r.asTies(func(b input.Batch) error {
		all.Add(int64(b.Rows))
		return nil
	}))
	r.rows.Filtered = all.Load() - r.rows.Read
	return err
}

var errStopped = errors.New("no more ties were wanted")

// eachEnd passes on the group and ID at both ends of each tie, in order, until it is told to stop. A failure is
// left for Scan to meet again.
func (r *Reading) eachEnd(ctx context.Context, more func(group, id string) bool) {
	_ = r.source.Rows.Stream(ctx, r.tieColumns(), 0, r.asTies(func(b input.Batch) error {
		for row := range b.Rows {
			group := b.Columns[atGroup].Text(row)
			if !more(group, b.Columns[atPerson].Text(row)) || !more(group, b.Columns[atFriend].Text(row)) {
				return errStopped
			}
		}
		return nil
	}))
}

// Mentions reports whether an ID stands at either end of a tie. It can be asked before Scan.
func (r *Reading) Mentions(ctx context.Context, id string) (found bool) {
	r.eachEnd(ctx, func(_, end string) bool {
		found = end == id
		return !found
	})
	return found
}
