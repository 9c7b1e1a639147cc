package sqlsrc

import (
	"cmp"
	"context"
	"errors"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/wording"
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
	if errors.Is(err, errNeedsCare) {
		return readStudy(ctx, db, spec, false)
	}
	return study, err
}

// errNeedsCare says that DuckDB stumbled on a large text file. Reading it line by line will either
// cope or name the line.
var errNeedsCare = errors.New("the file must be read line by line")

// readStudy leaves a large text file to DuckDB's parallel reader, if hasty.
func readStudy(ctx context.Context, db *duck.DB, spec Spec, hasty bool) (*Study, error) {
	rows, err := openTieRows(ctx, db, spec, hasty)
	if err != nil {
		return nil, err
	}
	spec.Undirected = rows.layout.Undirected
	if spec.Mutual && rows.layout.Undirected {
		spec.Mutual = false
		rows.warn("%s says that it is undirected, so each of its rows is a mutual tie.", rows.Name)
	}
	r := network.NewReading(spec, rows.Name)
	r.Warnings = rows.Warnings
	study := new(Study)
	if spec.Roster != "" {
		if study.Roster, err = readRoster(ctx, db, r, rows); err != nil {
			return nil, err
		}
	}
	verified := rows.verifyPacked(ctx)
	err = rows.stumbled(readTies(ctx, db, r, rows))
	rows.release(ctx, db)
	if err = cmp.Or(verified(), err, r.RefuseEmpty()); err != nil {
		return nil, err
	}
	if study.Network, err = r.Build(ctx); err != nil {
		return nil, err
	}
	if rows.misread(&study.People) {
		return nil, errNeedsCare
	}
	study.Columns = wording.ColumnsRead(rows.roles)
	if err := r.FitRoster(study.Network, misfitFinder(ctx, db)); err != nil {
		return nil, err
	}
	return study, r.Review(ctx, study.Network)
}
