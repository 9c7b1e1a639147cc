package call

import (
	"cmp"
	"context"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/input"
	"ssmpq/internal/schema"
)

// A query's types are fixed before it reads a row. So labels leave Go as text, and the macros cast each kind of
// label to the type of a sample.

// The kinds of label.
const (
	personLabel       = "id"
	groupLabel        = "group"
	waveLabel         = "wave"
	professionalLabel = "professional"
)

const groupID = "group_id"

// kindOf is the kind of label that a result's column holds, or "".
func kindOf(c schema.Column) string {
	if c.Type != schema.SourceType {
		return ""
	}
	return cmp.Or(map[string]string{groupID: groupLabel, "wave": waveLabel, network.ProfessionalID: professionalLabel}[c.Name], personLabel)
}

// labelTypes is the SQL type of each kind.
type labelTypes struct {
	network.Types
	Professional string
}

func (t labelTypes) of(kind string) string {
	return cmp.Or(map[string]string{
		personLabel: t.ID, groupLabel: t.Group, waveLabel: t.Wave, professionalLabel: cmp.Or(t.Professional, "INTEGER"),
	}[kind], "VARCHAR")
}

// foresee gives the types that the ties' columns suggest by their names alone. Where those do not settle the
// person's column, the friends' columns decide.
func foresee(spec network.Spec, columns []column.Column) network.Types {
	spec, ties, err := asTies(spec, input.Source{Columns: columns, Rows: input.Memory{Columns: columns}})
	if err != nil {
		return network.Types{ID: "VARCHAR"}
	}
	r, err := network.Open(context.Background(), spec, network.Ties{Source: *ties})
	if friends, _ := network.FriendColumns(ties, spec.Nominations); err != nil && len(friends) > 0 {
		stand := column.Column{Name: "ssmpq_person", Type: column.NullType}
		spec.ID, ties.Columns = stand.Name, append(slices.Clone(ties.Columns), stand)
		r, err = network.Open(context.Background(), spec, network.Ties{Source: *ties})
	}
	if err != nil { // which comes again when the rows are read
		return network.Types{ID: "VARCHAR"}
	}
	return r.Types()
}

// professionalType is that of the staff's IDs, or "" for a table that has none.
func professionalType(columns []column.Column) string {
	id, _ := (&input.Source{Columns: columns}).Find(network.ProfessionalID)
	return network.LabelType{SQLType: id.Type}.Declared()
}

// Adviser is a scalar function from a list of texts to a text. DuckDB calls it on constants while it plans a
// query, so it must not be registered as volatile.
type Adviser struct {
	Name   string
	advise func(arguments []string) string
}

// Advisers are those that the macros call.
var Advisers = []Adviser{
	{"ssmpq_internal_delivery", func(arguments []string) string { return input.Delivery(arguments[0]) }},
	{"ssmpq_internal_sample", sampleColumn},
}

// Arguments are the types that the adviser takes.
func (Adviser) Arguments() []column.Layout { return []column.Layout{texts()} }

// Result is the type that it gives.
func (Adviser) Result() column.Layout { return text("") }

// Answer fills one row of its result.
func (a Adviser) Answer(arguments []column.Vector, row int, result *column.Vector) {
	result.SetText(row, a.advise(textsAt(&arguments[0], row)))
}

// shapeArguments are those that decide which columns hold labels.
var shapeArguments = []string{"from_column", "to_column", "group_column", "nominations", "id_column", "wave_column"}

// sampleColumn takes a kind of label, a table's type and the shapeArguments. It names a column of that table, or one
// that plan.sql adds to it, whose type the labels are to have.
func sampleColumn(arguments []string) string {
	kind, columns, values := arguments[0], columnsOf(arguments[1]), arguments[2:]
	types := labelTypes{Professional: professionalType(columns)}
	if kind != professionalLabel {
		shape := network.Shape{From: values[0], To: values[1], Group: values[2], Nominations: values[3], ID: values[4], WaveColumn: values[5]}
		types.Types = foresee(network.Spec{Shape: shape}, columns)
	}
	if at := slices.IndexFunc(columns, func(c column.Column) bool { return c.Type == types.of(kind) }); at >= 0 {
		return columns[at].Name
	}
	if sqlType := types.of(kind); sqlType == "INTEGER" || sqlType == "BIGINT" {
		return "ssmpq_" + sqlType
	}
	return "ssmpq_VARCHAR"
}
