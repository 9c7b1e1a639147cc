package sqlsrc

import (
	"context"

	"ssmpq/internal/db/duck"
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
	ties := intake{reading: r, tied: true}
	err = ties.finish(db.Scan(ctx, list("src", "dst")+rows.doubts.columns(), "("+rows.Ties+"\n)", func(c duck.Chunk) error {
		r.shared.Lock()
		rows.doubts.count(c.Columns[len(columns):])
		r.shared.Unlock()
		return ties.add(c.Columns[:len(columns)], 0, c.Rows)
	}))
	if people := (intake{reading: r}); err == nil && rows.People != "" {
		err = people.finish(db.Scan(ctx, list("id", "id"), "("+rows.People+"\n)", func(c duck.Chunk) error {
			return people.add(c.Columns, 0, c.Rows)
		}))
	}
	if err == nil && rows.unfiltered != "" {
		err = db.QueryRow(ctx, "SELECT count(*) - ? FROM ("+rows.unfiltered+")", r.rows.Read).Scan(&r.rows.Filtered)
	}
	r.warnings = append(r.warnings, rows.doubts.warnings()...)
	return unreadable(ctx, r.name, err)
}
