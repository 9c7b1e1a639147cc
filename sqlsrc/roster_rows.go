package sqlsrc

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/heading"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
)

// Roster is the table that listed who is enrolled.
type Roster struct {
	*Table
	Keys []column.Column // that of IDs, and then any of groups
}

// rosterRows is a roster as SQL for id [, grp], eligible.
type rosterRows struct {
	Roster
	SQL string
}

func openRosterRows(ctx context.Context, db *duck.DB, spec Spec, ties *tieRows) (*rosterRows, error) {
	shape, eligible := spec.Shape, spec.Eligible
	o, err := newOpening(db, spec.Format, datafile.People)
	if err != nil {
		return nil, err
	}
	o.SharedEncoding, o.Expect, o.condition = true, []string{shape.ID, shape.Group, shape.From}, eligible
	o.IsPerson = func(cell string) bool { return ties.has(ctx, db, cell) }
	t, err := o.open(ctx, spec.Roster)
	if err != nil {
		return nil, fmt.Errorf("--roster: %w", err)
	}
	var groups []column.Column
	setting := ""
	if shape.Group != "" {
		group, err := t.Column(t.firstOf(shape.Group, "group_id"), "--group")
		if err != nil {
			return nil, fmt.Errorf("the roster %s has no column %s, which --group needs to tell its people apart: it has %s", t.Name, wording.Quote(shape.Group), wording.Names(t.names()))
		}
		groups, setting = append(groups, group), ", "+column.Ident(group.Name)+" AS grp"
	}
	id, err := t.rosterID(ctx, db, spec, groups, ties)
	if err != nil {
		return nil, err
	}
	ties.roles = append(ties.roles, wording.ColumnsAs("the person on the roster", id.Name))
	from, verdict, keys := t.SQL, "true", append([]column.Column{id}, groups...)
	if eligible != "" {
		if from, err = t.tested(ctx, db, eligible, "--eligible"); err != nil {
			return nil, err
		}
		t.warnOfCodesKept(ctx, db, "(FROM "+from+" WHERE "+meets+")", eligible, "--eligible", keys)
		verdict = meets
	}
	return &rosterRows{Roster{t, keys}, "SELECT " + column.Ident(id.Name) + " AS id" + setting + ", " + verdict + " AS eligible FROM " + from}, nil
}

// rosterID is the column that a flag names, or that has the name of the ties' own, or else that fits the ties.
func (t *Table) rosterID(ctx context.Context, db *duck.DB, spec Spec, groups []column.Column, ties *tieRows) (column.Column, error) {
	shape, name := spec.Shape, spec.ID
	if shape.Nominations != "" && placeOf(t.names(), name) < 0 { // --id was for the nomination table
		name = ""
	}
	if name == "" && !t.layout.Headless && placeOf(t.names(), shape.From) >= 0 {
		name = shape.From
	}
	if name == "" && spec.Roster == spec.Source && ties.people != "" { // a graph file's ties name its own nodes
		return t.Columns[0], nil
	}
	// In another file, id may number the rows.
	carriesOver := spec.Roster == spec.Source || !heading.IsPlainID(ties.idName) && !t.layout.Headless
	if name == "" && carriesOver && placeOf(t.names(), ties.idName) >= 0 {
		name = ties.idName
	}
	if name != "" {
		return t.PersonColumn(name, groups)
	}
	var group column.Column
	if len(groups) > 0 {
		group = groups[0]
	}
	return t.fittingColumn(ctx, db, group, nil, func() knownPeople { return ties.knownPeople(ctx, db, shape.Group != "") })
}

// firstOf is the name if the table has such a column, or else the fallback if it has that.
func (t *Table) firstOf(name, fallback string) string {
	if placeOf(t.names(), name) < 0 && placeOf(t.names(), fallback) >= 0 {
		return fallback
	}
	return name
}

// PersonColumn finds the ID in a table of one row a person: by --id, by its usual name, or as the only column left.
func (t *Table) PersonColumn(name string, taken []column.Column) (column.Column, error) {
	// The config's id is for the user's own files: not for ssmpq's tables, or a query of its arms.
	if t.ours || placeOf(t.names(), "arm_order") >= 0 {
		name = t.firstOf(name, "participant_id")
	}
	if name != "" {
		return t.Column(name, "--id")
	}
	named := func(name string) bool { return !t.layout.IsUnnamed(name) }
	for _, fits := range []func(string) bool{heading.IsPlainID, heading.IsPersonsID, heading.IsID, named} {
		found := slices.DeleteFunc(t.columnsWhere(fits), func(c column.Column) bool { return slices.Contains(taken, c) })
		if len(found) == 1 {
			return found[0], t.refuseUncalculated(found[0])
		} else if len(found) > 1 {
			break
		}
	}
	return column.Column{}, fmt.Errorf("cannot tell which column of %s holds each person's ID: give --id one of %s", t.Name, wording.Names(t.names()))
}
