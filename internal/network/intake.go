package network

import (
	"fmt"

	"ssmpq/internal/column"
	"ssmpq/internal/network/intern"
	"ssmpq/solver"
)

// Intake takes one scan's rows, of the columns src, dst [, grp] [, wave], from any number of goroutines.
type Intake struct {
	reading *Reading
	tied    bool // otherwise the rows only show who is present
	idle    []*backlog
}

// Ties starts a scan of nominations.
func (r *Reading) Ties() *Intake { return &Intake{reading: r, tied: true} }

// Presence starts a scan of rows that only show who is present, with the person at both ends.
func (r *Reading) Presence() *Intake { return &Intake{reading: r} }

// backlog is rows whose IDs have yet to be looked up.
type backlog struct {
	ends, groups, members intern.Queue
	waves                 []*waveRows
}

// Add takes n rows, from row first on.
func (in *Intake) Add(columns []column.Vector, first, n int) (err error) {
	b := in.borrow()
	defer in.giveBack(b)
	in.reading.ids.enqueue(&b.ends, first, n, columns[:2]...)
	if in.reading.grouped() {
		in.reading.groups.enqueue(&b.groups, first, n, columns[2])
	}
	if in.reading.inWaves() {
		in.reading.shared.Lock()
		b.waves, err = in.reading.waves.sort(b.waves, columns[len(columns)-1], first, n)
		in.reading.shared.Unlock()
	}
	if err != nil || !b.ends.IsDue(&in.reading.ids.table) || !b.ends.IsDue(&in.reading.members.table) {
		return err
	}
	return in.settle(b)
}

func (in *Intake) borrow() *backlog {
	in.reading.shared.Lock()
	defer in.reading.shared.Unlock()
	if len(in.idle) == 0 {
		return new(backlog)
	}
	b := in.idle[len(in.idle)-1]
	in.idle = in.idle[:len(in.idle)-1]
	return b
}

func (in *Intake) giveBack(b *backlog) {
	in.reading.shared.Lock()
	defer in.reading.shared.Unlock()
	in.idle = append(in.idle, b)
}

// Finish settles the last rows, unless the scan failed.
func (in *Intake) Finish(err error) error {
	for _, b := range in.idle {
		if err == nil {
			err = in.settle(b)
		}
	}
	in.idle = nil
	return err
}

func (in *Intake) settle(b *backlog) error {
	ids := b.ends.Flush(&in.reading.ids.table)
	ends := ids
	if in.reading.grouped() {
		ends = in.reading.members.codes(&b.members, b.groups.Flush(&in.reading.groups.table), ids, 2)
	}
	if max(in.reading.ids.table.Len(), in.reading.members.table.Len()) > solver.MaxPeople/2 {
		return fmt.Errorf("it names more than the limit of %d people", solver.MaxPeople/2)
	}
	if builder := in.record(b, ids, ends); builder != nil {
		builder.AddAll(ends)
	}
	return nil
}

// record counts the rows, and adds those of a network in waves. Otherwise it returns the builder
// that is to have them, which needs no lock.
func (in *Intake) record(b *backlog, ids, ends []int32) *solver.Builder {
	in.reading.shared.Lock()
	defer in.reading.shared.Unlock()
	in.reading.mentions.add(ids, in.reading.ids.table.Len(), in.tied)
	if in.tied {
		in.reading.Rows.Read += int64(len(ids) / 2)
	}
	if in.reading.Spec.Progress != nil {
		in.reading.Spec.Progress(in.reading.Rows.Read)
	}
	if in.reading.inWaves() {
		in.reading.waves.add(b.waves, ends, in.tied)
		b.waves = b.waves[:0]
	} else if in.tied {
		return &in.reading.waves.only().builder
	}
	return nil
}
