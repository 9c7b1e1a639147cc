package network

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Ties is the source of a network's ties, whose Rows are those that pass Spec.Where.
type Ties struct {
	input.Source
	Unfiltered input.Rows // all its rows; nil without Spec.Where
	// Present lists everyone in a matrix or a graph file, tied or not, in the column [PresentID] and those of any
	// group and wave. It is nil for other sources.
	Present input.Rows
}

// PresentID is the column of IDs in Ties.Present.
var PresentID = column.Column{Name: "src", Type: "VARCHAR"}

// Parts is the columns of the ties that play a part. Group and Wave are zero unless a setting names them.
type Parts struct {
	Person      column.Column   // who names
	Friends     []column.Column // whom they name: one column in an edge list
	Group, Wave column.Column
}

// IDs lists the columns that name people.
func (p Parts) IDs() []column.Column { return append([]column.Column{p.Person}, p.Friends...) }

// All lists every column that plays a part.
func (p Parts) All() []column.Column {
	return input.Without(append(p.IDs(), p.Group, p.Wave), []column.Column{{}})
}

// Reading is the state between a source's rows and its Network.
type Reading struct {
	Parts
	Notices notice.List // a host adds those of its own

	spec    Spec
	source  Ties
	roles   []string    // what each column was read as
	cells   friendCells // nil for an edge list
	unused  unusedColumns
	rows    Rows
	ids     labelColumn
	groups  labelColumn
	members pairTable // a person is a group and an ID, under a group column
	waves   waveSet
	roster  *roster

	mentions    mentions
	nominations []int64    // of the planned wave, as pairs of people; nil for a large source
	rounded     string     // an ID that has lost digits
	shared      sync.Mutex // while rows arrive, guards all but the tables of codes and the builder
}

// Open finds the part that each column of the ties plays, from their names and a sample of their rows.
func Open(ctx context.Context, spec Spec, source Ties) (*Reading, error) {
	r := &Reading{spec: spec, source: source}
	r.waves.mutual = spec.Mutual
	var err error
	if r.Group, err = r.take(spec.Group, "group"); err != nil {
		return nil, err
	}
	if r.Wave, err = r.take(spec.WaveName(), "wave-column"); err != nil {
		return nil, err
	}
	if spec.Nominations != "" {
		err = r.openNominations(ctx)
	} else {
		err = r.openEdges(ctx)
	}
	if err != nil {
		return nil, err
	}
	r.groups.LabelType, r.waves.LabelType = r.labelType(r.Group.Type), r.labelType(r.Wave.Type)
	r.readAs("the group", r.Group)
	r.readAs("the wave", r.Wave)
	return r, nil
}

// take finds the column that a setting names, if it names any. No column plays two parts.
func (r *Reading) take(name, setting string) (column.Column, error) {
	if name == "" {
		return column.Column{}, nil
	}
	c, err := r.source.Column(name, setting)
	if err == nil && slices.Contains(r.All(), c) {
		return c, notice.Errorf("the column %s of %s already has another part to play: give %s a different one",
			wording.Quote(c.Name), r.source.Name, notice.Setting(setting))
	}
	return c, err
}

// readAs notes the part that some columns play, for the account.
func (r *Reading) readAs(part string, columns ...column.Column) {
	if columns[0].Name != "" {
		r.roles = append(r.roles, wording.ColumnsAs(part, input.Names(columns)...))
	}
}

func (r *Reading) labelType(sqlType string) LabelType {
	return LabelType{SQLType: sqlType, Raw: r.source.Text}
}

// commonType is the one type that loses no ID from these columns.
func (r *Reading) commonType(columns []column.Column) (LabelType, error) {
	var types []string
	for _, c := range columns {
		if column.IsNested(c.Type) {
			return LabelType{}, notice.Errorf("the column %s of %s is a %s, which cannot be an ID. "+
				"For a list of each person's friends, give {{id}} and {{nominations}}", wording.Quote(c.Name), r.source.Name, c.Type)
		}
		types = append(types, c.Type)
	}
	return r.labelType(column.CommonIDType(types...)), nil
}

func (r *Reading) grouped() bool { return r.Group.Name != "" }

func (r *Reading) inWaves() bool { return r.Wave.Name != "" }

func (r *Reading) fail(cause error) error { return fmt.Errorf("in %s, %w", r.source.Name, cause) }

// RefuseEmpty stops a plan for nobody from replacing a real one.
func (r *Reading) RefuseEmpty() error {
	switch {
	case r.rows.Read > 0 || r.ids.table.Len() > 1:
		return nil
	case r.rows.Filtered > 0:
		return notice.Errorf("no rows of %s pass {{where}} %q, out of %s: check the condition",
			r.source.Name, r.spec.Where, wording.Number(r.rows.Filtered))
	}
	return fmt.Errorf("%s has no rows, so there are no ties to plan on: check that it is the right source", r.source.Name)
}
