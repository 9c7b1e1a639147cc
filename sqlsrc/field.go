package sqlsrc

import (
	"context"
	"slices"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/sqlsrc/internal/datafile"
)

// ReadField reads the staff, weights and earlier contacts that go with a study. For those parts that are SQL over
// the roster, the study must have been read with Spec.KeepRoster.
func (s *Study) ReadField(ctx context.Context, db *duck.DB, spec Spec, sources network.FieldSpec) (field network.Field, err error) {
	r := &fieldReader{FieldReader: network.FieldReader{Network: s.Network, Shape: spec.Shape}, study: s, db: db, spec: spec, sources: sources}
	for _, part := range []struct {
		source string
		read   func(context.Context) error
	}{
		{sources.Staff, r.readStaff}, {sources.Serves, r.readServes}, {sources.Weight, r.readWeights},
		{sources.Keep, r.readKept}, {sources.Declined, r.readDeclined}, {sources.FairBy, r.readFairBy},
	} {
		if part.source == "" {
			continue
		}
		if err := part.read(ctx); err != nil {
			return field, err
		}
	}
	return r.Field, nil
}

type fieldReader struct {
	network.FieldReader
	study   *Study
	db      *duck.DB
	spec    Spec
	sources network.FieldSpec
	staff   *Table
}

// open leaves the header and the missing codes to the ties and the roster: here 99 may well be a capacity.
func (r *fieldReader) open(ctx context.Context, setting, source string, role datafile.Role) (*Table, error) {
	o, err := newOpening(r.db, Format{Encoding: r.spec.Encoding}, role)
	if err != nil {
		return nil, err
	}
	o.SharedEncoding, o.IsPerson = true, r.study.HasID
	o.Expect = []string{network.ProfessionalID, "participant_id", r.spec.ID}
	t, err := o.open(ctx, source)
	if err != nil {
		return nil, notice.Errorf("%s: %w", notice.Setting(setting), err)
	}
	r.takeNotices(t)
	return t, nil
}

// takeNotices leaves out those that the study has, as when the roster was read.
func (r *fieldReader) takeNotices(t *Table) {
	for _, n := range t.Notices {
		if !slices.Contains(r.study.Notices, n) {
			r.Notices.Add(n)
		}
	}
}

func (r *fieldReader) readStaff(ctx context.Context) (err error) {
	if r.staff, err = r.open(ctx, "staff", r.sources.Staff, datafile.Measures); err != nil {
		return err
	}
	return r.ReadStaff(ctx, r.staff.source(r.db, r.staff.SQL), r.sources.Serves)
}

func (r *fieldReader) readKept(ctx context.Context) error {
	t, err := r.open(ctx, "keep", r.sources.Keep, datafile.Measures)
	if err != nil {
		return err
	}
	return r.ReadKept(ctx, t.source(r.db, t.SQL))
}

func (r *fieldReader) readDeclined(ctx context.Context) error {
	t, err := r.open(ctx, "declined", r.sources.Declined, datafile.People)
	if err != nil {
		return err
	}
	return r.ReadDeclined(ctx, t.source(r.db, t.SQL))
}
