package sqlsrc

import (
	"fmt"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/intern"
	"ssmpq/solver"
)

// intake takes one scan's rows, of the columns src, dst [, grp] [, wave], from any number of goroutines.
type intake struct {
	*reading
	tied bool // otherwise the rows only show who is present
	idle []*backlog
}

// backlog is rows whose IDs have yet to be looked up.
type backlog struct {
	ends, groups, members intern.Queue
	waves                 []*waveRows
}

// add takes n rows, from row first on.
func (in *intake) add(columns []duck.Vector, first, n int) (err error) {
	b := in.borrow()
	defer in.giveBack(b)
	in.ids.enqueue(&b.ends, first, n, columns[:2]...)
	if in.grouped() {
		in.groups.enqueue(&b.groups, first, n, columns[2])
	}
	if in.inWaves() {
		in.shared.Lock()
		b.waves, err = in.waves.sort(b.waves, columns[len(columns)-1], first, n)
		in.shared.Unlock()
	}
	if err != nil || !b.ends.IsDue(&in.ids.table) || !b.ends.IsDue(&in.members.table) {
		return err
	}
	return in.settle(b)
}

func (in *intake) borrow() *backlog {
	in.shared.Lock()
	defer in.shared.Unlock()
	if len(in.idle) == 0 {
		return new(backlog)
	}
	b := in.idle[len(in.idle)-1]
	in.idle = in.idle[:len(in.idle)-1]
	return b
}

func (in *intake) giveBack(b *backlog) {
	in.shared.Lock()
	defer in.shared.Unlock()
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
	ids := b.ends.Flush(&in.ids.table)
	ends := ids
	if in.grouped() {
		ends = in.members.codes(&b.members, b.groups.Flush(&in.groups.table), ids, 2)
	}
	if max(in.ids.table.Len(), in.members.table.Len()) > solver.MaxPeople/2 {
		return fmt.Errorf("it names more than the limit of %d people", solver.MaxPeople/2)
	}
	if builder := in.record(b, ids, ends); builder != nil {
		builder.AddAll(ends)
	}
	return nil
}

// record counts the rows, and adds those of a network in waves. Otherwise it returns the builder
// that is to have them, which needs no lock.
func (in *intake) record(b *backlog, ids, ends []int32) *solver.Builder {
	in.shared.Lock()
	defer in.shared.Unlock()
	in.mentions.add(ids, in.ids.table.Len(), in.tied)
	if in.tied {
		in.rows.Read += int64(len(ids) / 2)
	}
	if in.spec.Progress != nil {
		in.spec.Progress(in.rows.Read)
	}
	if in.inWaves() {
		in.waves.add(b.waves, ends, in.tied)
		b.waves = b.waves[:0]
	} else if in.tied {
		return &in.waves.only().builder
	}
	return nil
}
