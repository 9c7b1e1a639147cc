package sqlsrc

import (
	"context"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/sqlsrc/internal/datafile"
)

// Roster is the table that listed who is enrolled.
type Roster struct {
	*Table
	Keys []column.Column // that of IDs, and then any of groups
}

// readRoster gives the reading everyone enrolled. It returns the roster's table if that is to stay open.
func readRoster(ctx context.Context, db *duck.DB, spec Spec, r *network.Reading) (*Roster, error) {
	o, err := newOpening(db, spec.Format, datafile.People)
	if err != nil {
		return nil, err
	}
	o.SharedEncoding, o.Expect, o.condition = true, []string{spec.ID, spec.Group, spec.From}, spec.Eligible
	o.IsPerson = func(cell string) bool { return r.Mentions(ctx, cell) }
	t, err := o.open(ctx, spec.Roster)
	if err != nil {
		return nil, notice.Errorf("{{roster}}: %w", err)
	}
	relation, verdict := t.SQL, column.Column{}
	if spec.Eligible != "" {
		verdict = column.Column{Name: meets, Type: "BOOLEAN"}
		if relation, err = t.tested(ctx, db, spec.Eligible, "eligible"); err != nil {
			return nil, err
		}
	}
	list, err := r.Enrol(ctx, t.source(db, relation), verdict)
	if err != nil {
		return nil, err
	}
	roster := &Roster{t, input.Without([]column.Column{list.ID, list.Group}, []column.Column{{}})}
	t.warnOfCodesKept(ctx, db, "(FROM "+relation+" WHERE "+meets+")", spec.Eligible, "eligible", roster.Keys)
	r.Notices.Add(t.Notices...)
	if !spec.KeepRoster {
		t.release(ctx, db)
		return nil, nil
	}
	return roster, nil
}
