package sqlsrc

import (
	"cmp"
	"context"
	"errors"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
)

// Study is a network as it was read, with the sources that can tell more of its people.
type Study struct {
	*network.Network
	Roster *Roster // for its other columns; nil without Spec.KeepRoster
}

// ReadStudy reads the source's rows, a vector at a time, into a network.
func ReadStudy(ctx context.Context, db *duck.DB, spec Spec) (*Study, error) {
	if err := network.ValidateSpec(spec); err != nil {
		return nil, err
	}
	study, err := readStudy(ctx, db, spec, true)
	if errors.Is(err, errReadByLine) {
		return readStudy(ctx, db, spec, false)
	}
	return study, err
}

// errReadByLine says that DuckDB's parallel reader failed on a large text file. Reading it line by line will
// either cope or name the line.
var errReadByLine = errors.New("the file must be read line by line")

func readStudy(ctx context.Context, db *duck.DB, spec Spec, allowParallel bool) (*Study, error) {
	t, err := openTies(ctx, db, spec, allowParallel)
	if err != nil {
		return nil, err
	}
	spec.Undirected = t.layout.Undirected
	if spec.Mutual && spec.Undirected {
		spec.Mutual = false
		t.notify(notice.Warning("undirected", "%s says that it is undirected, so each of its rows is a mutual tie.", t.Name))
	}
	r, err := t.open(ctx, spec)
	if err != nil {
		return nil, t.retryByLine(err)
	}
	study := new(Study)
	if spec.Roster != "" {
		if study.Roster, err = readRoster(ctx, db, spec, r); err != nil {
			return nil, err
		}
	}
	verified := t.verifyPacked(ctx)
	err = t.retryByLine(r.Scan(ctx))
	t.release(ctx, db)
	if err = cmp.Or(verified(), err, r.RefuseEmpty()); err != nil {
		return nil, err
	}
	if study.Network, err = r.Build(ctx); err != nil {
		return nil, err
	}
	if t.needsLineReading(&study.People) {
		return nil, errReadByLine
	}
	return study, r.Review(ctx, study.Network)
}
