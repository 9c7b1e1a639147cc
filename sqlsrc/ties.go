package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
)

// tieRows is a source of any shape, as SQL for an edge list.
type tieRows struct {
	*Table
	Ties   string // src, dst [, grp] [, wave], and then a column for each doubt
	People string // id [, grp] [, wave] of those present even with no tie; or ""

	idName     string   // the respondent's column in a nomination table
	roles      []string // what each column was read as
	doubts     doubts
	findings   []finding
	unfiltered string // the ties before --where; "" without it
}

// tieTable is an open table on its way to tieRows.
type tieTable struct {
	*Table
	Shape
	db      *duck.DB
	kept    string          // the rows that pass --where
	setting string          // SQL for [, grp] [, wave]
	used    []column.Column // by a flag, or as IDs
	weight  column.Column   // the third column of a list with no header

	id          column.Column   // in a nomination table
	group, wave column.Column   // zero without their flags
	roles       []string        // what each column was read as
	findings    []finding       // what a sample shows of the unused columns
	later       doubts          // of the columns that the sample was too short for
	cleared     []column.Column // those whose names are suspect, and whose cells are not
}

func openTieRows(ctx context.Context, db *duck.DB, spec Spec, hasty bool) (*tieRows, error) {
	shape := spec.Shape
	o, err := newOpening(db, spec.Format, datafile.Ties)
	if err != nil {
		return nil, err
	}
	o.hasty, o.matrix, o.condition = hasty && shape.Nominations == "", shape.Matrix, shape.Where
	o.SharedEncoding, o.shape = spec.Roster != "", shape
	o.Expect = []string{shape.From, shape.To, shape.Group, shape.WaveColumn}
	if shape.Nominations != "" {
		friends := strings.ReplaceAll(shape.Nominations, network.WaveMark, "?*")
		o.Role, o.Friends = datafile.Nominations, append(strings.Split(friends, ","), friends)
		o.Expect = append(append(o.Expect, shape.ID), o.Friends...)
	}
	table, err := o.open(ctx, spec.Source)
	if err == nil && shape.Matrix && !table.Text {
		table, err = o.storedMatrix(ctx, table)
	}
	if err != nil {
		return nil, err
	}
	t := &tieTable{Table: table, Shape: shape, db: db, kept: table.SQL}
	rows, err := t.rows(ctx)
	if err == nil && spec.Wave == "" {
		t.warnOfLabelledWaves(ctx)
	}
	return rows, table.stumbled(err)
}

// has reports whether an ID stands at either end of a tie.
func (rows *tieRows) has(ctx context.Context, db *duck.DB, id string) bool {
	found, _ := duck.List[bool](ctx, db, "SELECT true FROM ("+rows.Ties+") WHERE ? IN (src::VARCHAR, dst::VARCHAR) LIMIT 1", id)
	return len(found) > 0 // a failure comes again when the ties are read
}

func (t *tieTable) rows(ctx context.Context) (*tieRows, error) {
	if err := t.stackWaves(); err != nil {
		return nil, err
	}
	if err := t.applyFlags(ctx); err != nil {
		return nil, err
	}
	rows := &tieRows{Table: t.Table}
	var ties func(from, more string) string
	var err error
	if t.Nominations != "" {
		ties, rows.People, err = t.nominations(ctx)
	} else {
		ties, rows.People, err = t.edges(ctx)
	}
	if err != nil {
		return nil, err
	}
	t.warnOfLabelledIDs(ctx)
	if !t.Matrix { // whose cells lose their codes before the condition sees them
		t.warnOfCodesKept(ctx, t.db, t.kept, t.Where, "--where", t.used)
	}
	if rows.doubts, err = t.findDoubts(ctx); err != nil {
		return nil, err
	}
	if t.Group != "" {
		t.readAs("the group", t.group)
	}
	if t.WaveColumn != "" {
		t.readAs("the wave", t.wave)
	}
	rows.idName, rows.roles, rows.findings = t.id.Name, t.roles, t.findings
	more := t.setting
	for i, d := range rows.doubts {
		more += fmt.Sprintf(", coalesce(%s, false) AS doubt_%d", d.condition, i)
	}
	if rows.Ties = ties(t.kept, more); t.Where != "" {
		rows.unfiltered = ties(t.SQL, "")
	}
	return rows, nil
}

func (t *tieTable) applyFlags(ctx context.Context) (err error) {
	if t.Group != "" {
		if t.group, err = t.use(t.Group, "--group"); err != nil {
			return err
		}
		t.setting += ", " + column.Ident(t.group.Name) + " AS grp"
	}
	if t.WaveColumn != "" {
		if t.wave, err = t.use(t.WaveColumn, "--wave-column"); err != nil {
			return err
		}
		t.setting += ", " + column.Ident(t.wave.Name) + " AS wave"
	}
	if t.Where == "" {
		return nil
	}
	tested, err := t.tested(ctx, t.db, t.Where, "--where")
	t.kept = "(FROM " + tested + " WHERE " + meets + ")"
	return err
}

// use finds the column that a flag names. No column plays two parts.
func (t *tieTable) use(name, flag string) (column.Column, error) {
	col, err := t.Column(name, flag)
	if err != nil {
		return col, err
	}
	if slices.Contains(t.used, col) {
		return col, fmt.Errorf("the column %s of %s already has another part to play: give %s a different one", wording.Quote(col.Name), t.Name, flag)
	}
	t.used = append(t.used, col)
	return col, nil
}
