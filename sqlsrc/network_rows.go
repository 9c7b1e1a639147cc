package sqlsrc

import (
	"context"
	"fmt"
	"sync"

	"ssmpq/internal/duck"
	"ssmpq/solver"
)

// readTies scans the ties, and then the people who are present without one.
func (r *reading) readTies(ctx context.Context, db *duck.DB, rows *tieRows) error {
	columns, err := db.Describe(ctx, "("+rows.Ties+"\n)")
	if err != nil {
		return unreadable(ctx, r.name, err)
	}
	columns = columns[:len(columns)-len(rows.doubts)]
	r.ids.sqlType, r.ids.text = columns[0].Type, rows.Text
	setting := ""
	if r.grouped() {
		r.groups.sqlType, r.groups.text = columns[2].Type, rows.Text
		setting += ", " + r.groups.selection("grp")
	}
	if r.inWaves() {
		r.waves.sqlType, r.waves.text = columns[len(columns)-1].Type, rows.Text
		setting += ", " + labelText("wave", r.waves.sqlType)
	}
	list := func(from, to string) string { return r.ids.selection(from) + ", " + r.ids.selection(to) + setting }
	err = db.Scan(ctx, list("src", "dst")+rows.doubts.columns(), "("+rows.Ties+"\n)", func(c duck.Chunk) error {
		r.shared.Lock()
		rows.doubts.count(c.Columns[len(columns):])
		r.shared.Unlock()
		return r.add(c.Columns[:len(columns)], 0, c.Rows, true)
	})
	if err == nil && rows.People != "" {
		err = db.Scan(ctx, list("id", "id"), "("+rows.People+"\n)", func(c duck.Chunk) error {
			return r.add(c.Columns, 0, c.Rows, false)
		})
	}
	if err == nil && rows.unfiltered != "" {
		err = db.QueryRow(ctx, "SELECT count(*) - ? FROM ("+rows.unfiltered+")", r.rows.Read).Scan(&r.rows.Filtered)
	}
	r.warnings = append(r.warnings, rows.doubts.warnings()...)
	return unreadable(ctx, r.name, err)
}

// batch holds the codes of some rows.
type batch struct{ from, to, groups []int32 }

var batches = sync.Pool{New: func() any { return new(batch) }}

// add takes n rows, from row first on, of the columns src, dst [, grp] [, wave]. Rows that are not
// tied only show who is present. Goroutines may call it at once.
func (r *reading) add(columns []duck.Vector, first, n int, tied bool) error {
	b := batches.Get().(*batch)
	defer batches.Put(b)
	b.from = r.ids.codes(columns[0], first, n, b.from)
	b.to = r.ids.codes(columns[1], first, n, b.to)
	if err := r.count(b, tied); err != nil {
		return err
	}
	if r.grouped() {
		b.groups = r.groups.codes(columns[2], first, n, b.groups)
		r.members.recode(b.groups, b.from)
		r.members.recode(b.groups, b.to)
	}
	r.shared.Lock()
	if r.inWaves() {
		defer r.shared.Unlock()
		return r.waves.add(columns[len(columns)-1], first, b.from, b.to, tied)
	}
	builder := &r.waves.only().builder
	r.shared.Unlock()
	if tied {
		builder.AddAll(b.from, b.to)
	}
	return nil
}

func (r *reading) count(b *batch, tied bool) error {
	r.shared.Lock()
	defer r.shared.Unlock()
	codes := r.ids.table.Len()
	if max(codes, r.members.table.Len()) > solver.MaxPeople/2 {
		return fmt.Errorf("it names more than the limit of %d people", solver.MaxPeople/2)
	}
	r.mentions.add(b.from, b.to, codes, tied)
	if tied {
		r.rows.Read += int64(len(b.from))
	}
	if r.spec.Progress != nil {
		r.spec.Progress(r.rows.Read)
	}
	return nil
}
