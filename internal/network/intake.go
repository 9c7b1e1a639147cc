package network

import (
	"fmt"

	"ssmpq/internal/network/input"
	"ssmpq/internal/network/intern"
	"ssmpq/solver"
)

// intake takes one scan's batches of ties, from any number of goroutines.
type intake struct {
	reading *Reading
	tied    bool // otherwise the rows only show who is present, with the person at both ends
	idle    []*backlog
}

// backlog is rows whose IDs have yet to be looked up.
type backlog struct {
	ends, groups, members intern.Queue
	waves                 []*waveRows
}

func (in *intake) add(ties input.Batch) (err error) {
	b := in.borrow()
	defer in.giveBack(b)
	enqueue(&b.ends, ties.Rows, &ties.Columns[atPerson], &ties.Columns[atFriend])
	if in.reading.grouped() {
		enqueue(&b.groups, ties.Rows, &ties.Columns[atGroup])
	}
	if in.reading.inWaves() {
		in.reading.shared.Lock()
		b.waves, err = in.reading.waves.sort(b.waves, &ties.Columns[atWave], ties.Rows)
		in.reading.shared.Unlock()
	}
	if err != nil {
		return in.reading.fail(err)
	}
	if !b.ends.IsDue(&in.reading.ids.table) || !b.ends.IsDue(&in.reading.members.table) {
		return nil
	}
	return in.settle(b)
}

func (in *intake) borrow() *backlog {
	in.reading.shared.Lock()
	defer in.reading.shared.Unlock()
	if len(in.idle) == 0 {
		return new(backlog)
	}
	b := in.idle[len(in.idle)-1]
	in.idle = in.idle[:len(in.idle)-1]
	return b
}

func (in *intake) giveBack(b *backlog) {
	in.reading.shared.Lock()
	defer in.reading.shared.Unlock()
	in.idle = append(in.idle, b)
}

// finish settles the last rows, unless the scan failed.
func (in *intake) finish(err error) error {
	for _, b := range in.idle {
		if err == nil {
			err = in.settle(b)
		}
	}
	in.idle = nil
	return err
}

func (in *intake) settle(b *backlog) error {
	ids := b.ends.Flush(&in.reading.ids.table)
	ends := ids
	if in.reading.grouped() {
		ends = in.reading.members.codes(&b.members, b.groups.Flush(&in.reading.groups.table), ids, 2)
	}
	if max(in.reading.ids.table.Len(), in.reading.members.table.Len()) > solver.MaxPeople/2 {
		return fmt.Errorf("%s names more than the limit of %d people", in.reading.source.Name, solver.MaxPeople/2)
	}
	if builder := in.record(b, ids, ends); builder != nil {
		builder.AddAll(ends)
	}
	return nil
}

// record counts the rows, and adds those of a network in waves. Otherwise it returns the builder
// that is to have them, which needs no lock.
func (in *intake) record(b *backlog, ids, ends []int32) *solver.Builder {
	in.reading.shared.Lock()
	defer in.reading.shared.Unlock()
	in.reading.mentions.add(ids, in.reading.ids.table.Len(), in.tied)
	if in.tied {
		in.reading.rows.Read += int64(len(ids) / 2)
	}
	if in.reading.spec.Progress != nil {
		in.reading.spec.Progress(in.reading.rows.Read)
	}
	if in.reading.inWaves() {
		in.reading.waves.add(b.waves, ends, in.tied)
		b.waves = b.waves[:0]
	} else if in.tied {
		return &in.reading.waves.only().builder
	}
	return nil
}
