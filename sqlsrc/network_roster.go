package sqlsrc

import (
	"context"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
)

// readRoster gives the reading everyone enrolled. It returns the roster's table if that is to stay open.
func readRoster(ctx context.Context, db *duck.DB, r *network.Reading, ties *tieRows) (*Roster, error) {
	rows, err := openRosterRows(ctx, db, r.Spec, ties)
	if err != nil {
		return nil, err
	}
	r.Warnings = append(r.Warnings, rows.Warnings...)
	ids := network.LabelType{SQLType: rows.Keys[0].Type, Raw: rows.Text}
	var groups network.LabelType
	query := "SELECT eligible, " + ids.Selection("id")
	if r.Spec.Group != "" {
		groups = network.LabelType{SQLType: rows.Keys[1].Type, Raw: rows.Text}
		query += ", " + groups.Selection("grp")
	}
	list := network.NewRoster(rows.Name, ids, groups)
	err = db.Stream(ctx, query+" FROM ("+rows.SQL+"\n)", func(c duck.Chunk) error {
		list.Add(c.Columns, 0, c.Rows)
		return nil
	})
	if err != nil {
		return nil, unreadable(ctx, "the roster "+rows.Name, err)
	}
	if r.Spec.KeepRoster {
		return &rows.Roster, r.UseRoster(list)
	}
	rows.release(ctx, db)
	return nil, r.UseRoster(list)
}

// misfitFinder asks DuckDB which labels would not survive a cast to a type and back.
func misfitFinder(ctx context.Context, db *duck.DB) network.MisfitFinder {
	return func(sqlType string, n int, label func(int) string) (string, error) {
		table := duck.Temp(db.TempName("labels"))
		if err := db.Create(ctx, table, n, column.Texts("label", label)); err != nil {
			return "", err
		}
		roundTrip := column.LabelText("try_cast(label AS "+sqlType+")", sqlType)
		var misfit string
		err := db.QueryRow(ctx, "SELECT coalesce(min(label), '') FROM "+table.String()+" WHERE label IS DISTINCT FROM "+roundTrip).Scan(&misfit)
		return misfit, err
	}
}
