package sqlsrc

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/sqlsrc/internal/datafile"
)

// tieTable is an open source of ties.
type tieTable struct {
	*Table
	db   *duck.DB
	kept string // the rows that pass Spec.Where
}

// openTies may leave a large text file to DuckDB's parallel reader.
func openTies(ctx context.Context, db *duck.DB, spec Spec, allowParallel bool) (*tieTable, error) {
	shape := spec.Shape
	o, err := newOpening(db, spec.Format, datafile.Ties)
	if err != nil {
		return nil, err
	}
	o.allowParallel, o.matrix, o.condition = allowParallel && shape.Nominations == "", shape.Matrix, shape.Where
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
	return &tieTable{Table: table, db: db}, nil
}

// open hands the core the rows that pass the condition, and adds the checks that need a codebook or SQL.
func (t *tieTable) open(ctx context.Context, spec Spec) (*network.Reading, error) {
	if err := t.stackWaves(spec.Shape); err != nil {
		return nil, err
	}
	t.kept = t.SQL
	ties := network.Ties{}
	if spec.Where != "" {
		tested, err := t.tested(ctx, t.db, spec.Where, "where")
		if err != nil {
			return nil, err
		}
		t.kept, ties.Unfiltered = "(FROM "+tested+" WHERE "+meets+")", queryRows{t.db, t.Name, t.SQL}
	}
	ties.Source = *t.source(t.db, t.kept)
	if t.layout.Size > 0 && spec.Group+spec.WaveColumn == "" {
		ties.Present = queryRows{t.db, t.Name, fmt.Sprintf("range(1, %d) AS people(%s)", t.layout.Size+1, network.PresentID.Name)}
	} else if t.people != "" {
		ties.Present, ties.Derived = queryRows{t.db, t.Name, t.people}, append(slices.Clone(ties.Derived), fileColumn)
	}
	r, err := network.Open(ctx, spec, ties)
	if err != nil {
		return nil, err
	}
	t.warnOfLabelledIDs(ctx, r.IDs())
	if !spec.Matrix { // whose cells lose their codes before the condition sees them
		t.warnOfCodesKept(ctx, t.db, t.kept, spec.Where, "where", r.All())
	}
	if spec.Wave == "" {
		t.warnOfLabelledWaves(ctx, r.Wave)
	}
	r.Notices = slices.Concat(t.Notices, r.Notices)
	return r, nil
}

// stackWaves gives each wave of a wide panel its own rows. It does so in SQL, so that a condition can name the wave.
func (t *tieTable) stackWaves(shape Shape) error {
	stack, err := network.FindStack(t.source(t.db, t.SQL), shape)
	if stack == nil {
		return err
	}
	var selections []string
	for _, wave := range stack.Waves {
		var list []string
		for _, c := range stack.Shared {
			list = append(list, column.Ident(c.Name))
		}
		list = append(list, column.Literal(wave)+"::"+stack.Wave.Type+" AS "+column.Ident(stack.Wave.Name))
		for _, slot := range stack.Slots {
			list = append(list, slotValue(slot, wave)+" AS "+column.Ident(slot.Name))
			t.inheritCoding(slot.Name, slot.ByWave[wave].Name)
		}
		selections = append(selections, "SELECT "+strings.Join(list, ", ")+" FROM "+t.SQL)
	}
	t.Columns, t.SQL = stack.Columns(), "("+strings.Join(selections, " UNION ALL ")+")"
	return nil
}

func slotValue(slot network.Slot, wave string) string {
	switch c, isAsked := slot.ByWave[wave]; {
	case !isAsked:
		return "NULL::" + slot.Type
	case c.Type == slot.Type:
		return column.Ident(c.Name)
	default:
		return column.CastID(column.Ident(c.Name), c.Type, slot.Type)
	}
}

// inheritCoding gives a slot the value labels of its columns, so that a labelled code is still pointed out.
func (t *tieTable) inheritCoding(slot, name string) {
	if values := t.Codebook[name].Values; len(values) > 0 {
		t.Codebook[slot] = column.Coding{Values: slices.Concat(t.Codebook[slot].Values, values)}
	}
}
