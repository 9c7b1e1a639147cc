package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
)

// ReadField reads the staff, weights and earlier contacts that go with a study. For weights, or a
// rule of who serves whom, the study must have been read with Spec.KeepRoster.
func (s *Study) ReadField(ctx context.Context, db *duck.DB, spec Spec, sources network.FieldSpec) (field network.Field, err error) {
	r := &fieldReader{study: s, db: db, spec: spec, sources: sources}
	for _, part := range []struct {
		source string
		read   func(context.Context) error
	}{
		{sources.Staff, r.readStaff}, {sources.Serves, r.readServes}, {sources.Weight, r.readWeights},
		{sources.Keep, r.readKept}, {sources.Declined, r.readDeclined},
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
	network.Field
	study   *Study
	db      *duck.DB
	spec    Spec
	sources network.FieldSpec
	staff   *Table
}

// professionalColumn has the same name in every source, since a wrong guess would link the wrong people.
const professionalColumn = "professional_id"

// open leaves --header and --missing to the ties and the roster: here 99 may well be a capacity.
func (r *fieldReader) open(ctx context.Context, flag, source string, role datafile.Role) (*Table, error) {
	o, err := newOpening(r.db, Format{Encoding: r.spec.Encoding}, role)
	if err != nil {
		return nil, err
	}
	o.SharedEncoding, o.IsPerson = true, r.study.HasID
	o.Expect = []string{professionalColumn, "participant_id", r.spec.ID}
	t, err := o.open(ctx, source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	r.takeWarnings(t)
	return t, nil
}

func (r *fieldReader) takeWarnings(t *Table) {
	for _, warning := range t.Warnings {
		if !slices.Contains(r.study.Notices.Strings(), warning) {
			r.Notices.Add(notice.Recorded(warning)...)
		}
	}
}

// find looks for a column by any of its names, in any letter case, and with spaces for underscores.
func (t *Table) find(names ...string) (column.Column, bool) {
	for _, name := range names {
		for _, spelling := range []string{name, strings.ReplaceAll(name, "_", " ")} {
			if at := placeOf(t.names(), spelling); name != "" && at >= 0 {
				return t.Columns[at], true
			}
		}
	}
	return column.Column{}, false
}

func (t *Table) professionals(flag string) (column.Column, error) {
	c, found := t.find(professionalColumn)
	if !found {
		return c, fmt.Errorf("%s: %s has no column %s: it has %s. Give that name to the column of professionals", flag, t.Name, professionalColumn, wording.Names(t.names()))
	}
	if column.IsNested(c.Type) {
		return c, fmt.Errorf("%s: the column %s of %s is a %s, which cannot be an ID: unnest it, to give each professional a row", flag, c.Name, t.Name, c.Type)
	}
	return c, nil
}

// labelOf is the SQL for a column as text, with "" for NULL and for a column that is not there.
func labelOf(c column.Column) string {
	if c.Name == "" {
		return "''"
	}
	return "coalesce(" + column.LabelText(column.Ident(c.Name), c.Type) + ", '')"
}

// eachRow passes on the text of some columns, a row at a time.
func (r *fieldReader) eachRow(ctx context.Context, t *Table, each func(cells []string), columns ...column.Column) error {
	list := make([]string, len(columns))
	for i, c := range columns {
		list[i] = labelOf(c)
	}
	return unreadable(ctx, t.Name, r.eachText(ctx, "SELECT "+strings.Join(list, ", ")+" FROM "+t.SQL, each))
}

// eachText runs a query whose values are all text, and none NULL.
func (r *fieldReader) eachText(ctx context.Context, query string, each func(cells []string)) error {
	return r.db.Stream(ctx, query, func(c duck.Chunk) error {
		cells := make([]string, len(c.Columns))
		for row := range c.Rows {
			for i := range cells {
				cells[i] = strings.Clone(c.Columns[i].Text(row))
			}
			each(cells)
		}
		return nil
	})
}

func (r *fieldReader) readStaff(ctx context.Context) (err error) {
	if r.staff, err = r.open(ctx, "--staff", r.sources.Staff, datafile.Measures); err != nil {
		return err
	}
	id, err := r.staff.professionals("--staff")
	if err != nil {
		return err
	}
	capacity, limited := r.staff.find("capacity")
	var group column.Column
	r.Staff = &network.Staff{IDs: network.LabelType{SQLType: id.Type, Raw: r.staff.Text}}
	if r.spec.Group != "" {
		group, r.Staff.Grouped = r.staff.find(r.spec.Group, "group_id")
	}
	for _, c := range r.staff.Columns {
		if !limited && c != id && c != group && !refersTo(r.sources.Serves, c.Name) && heading.MayBeCapacity(c.Name) {
			r.Notices.Add(notice.Recorded(heading.UnusedCapacity(r.staff.Name, c.Name))...)
		}
	}
	return r.eachRow(ctx, r.staff, func(cells []string) {
		r.Staff.Posts = append(r.Staff.Posts, network.Post{Professional: cells[0], Capacity: cells[1], Group: cells[2]})
	}, id, capacity, group)
}
