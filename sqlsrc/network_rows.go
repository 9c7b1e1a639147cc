package sqlsrc

import (
	"context"
	"sync"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
)

// readTies scans the ties, and then the people who are present without one.
func readTies(ctx context.Context, db *duck.DB, r *network.Reading, rows *tieRows) error {
	relation := "(" + rows.Ties + "\n)"
	columns, err := db.Describe(ctx, relation)
	if err != nil {
		return unreadable(ctx, rows.Name, err)
	}
	columns = columns[:len(columns)-len(rows.doubts)]
	list := declareColumns(r, columns, rows.Text)
	ties := r.Ties()
	var counting sync.Mutex
	err = ties.Finish(db.Scan(ctx, list("src", "dst")+rows.doubts.columns(), relation, func(c duck.Chunk) error {
		counting.Lock()
		rows.doubts.count(c.Columns[len(columns):])
		counting.Unlock()
		return ties.Add(c.Columns[:len(columns)], 0, c.Rows)
	}))
	if err == nil && rows.People != "" {
		people := r.Presence()
		err = people.Finish(db.Scan(ctx, list("id", "id"), "("+rows.People+"\n)", func(c duck.Chunk) error {
			return people.Add(c.Columns, 0, c.Rows)
		}))
	}
	if err == nil && rows.unfiltered != "" {
		err = db.QueryRow(ctx, "SELECT count(*) - ? FROM ("+rows.unfiltered+")", r.Rows.Read).Scan(&r.Rows.Filtered)
	}
	r.Warnings = append(r.Warnings, rows.doubts.warnings(rows.findings)...)
	return unreadable(ctx, rows.Name, err)
}

// declareColumns tells the reading the types of src, dst [, grp] [, wave]. It returns the SQL that
// selects them, given the names of the two ends.
func declareColumns(r *network.Reading, columns []column.Column, raw bool) (list func(from, to string) string) {
	ids := network.LabelType{SQLType: columns[0].Type, Raw: raw}
	var groups, waves network.LabelType
	setting := ""
	if r.Spec.Group != "" {
		groups = network.LabelType{SQLType: columns[2].Type, Raw: raw}
		setting += ", " + groups.Selection("grp")
	}
	if r.Spec.WaveName() != "" {
		waves = network.LabelType{SQLType: columns[len(columns)-1].Type, Raw: raw}
		setting += ", " + column.LabelText("wave", waves.SQLType)
	}
	r.Declare(ids, groups, waves)
	return func(from, to string) string { return ids.Selection(from) + ", " + ids.Selection(to) + setting }
}
