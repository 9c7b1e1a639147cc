package sqlsrc

import (
	"context"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/network/input"
	"ssmpq/solver"
)

// These types are defined where no DuckDB is linked, and keep their names here.
type (
	// Spec says where a network is and how to read it.
	Spec = network.Spec
	// Format says what a text file's bytes may leave open.
	Format = network.Format
	// Shape says how a table's rows hold ties.
	Shape = network.Shape
	// People holds the IDs behind a graph's numbers.
	People = network.People
	// Wave is the network at one time.
	Wave = network.Wave
	// Rows accounts for every row read.
	Rows = network.Rows
)

// Pairs are ties that a query has already gathered: rows First to First+Rows-1 of two vectors.
type Pairs struct {
	From, To    column.Vector
	Type        string // of both: BIGINT or VARCHAR
	First, Rows int
}

// Network is a [Study] in the form that release 0.1.0 gave it. It gains no fields.
type Network struct {
	People
	Name        string // the source, for messages
	Graph       *solver.Graph
	Keys        []uint64
	Enrolled    []bool  // on the roster; nil without one
	Roster      *Roster // for its other columns; nil without Spec.KeepRoster
	Eligible    []bool  // nil when everyone is
	Fingerprint string
	Rows        Rows
	Warnings    []string

	Wave     string // the one in Graph
	Waves    []Wave // all of them, in order; nil without a wave column
	WaveType string // the SQL type of their labels
}

// ReadNetwork is [ReadStudy] in the form that release 0.1.0 gave it.
func ReadNetwork(ctx context.Context, db *duck.DB, spec Spec) (*Network, error) {
	study, err := ReadStudy(ctx, db, spec)
	if err != nil {
		return nil, err
	}
	return released(study.Network, study.Roster), nil
}

// NetworkOf makes the network that ReadNetwork would make of the same rows, which may be none.
// Of the spec, it uses Source as a name, and Mutual.
func NetworkOf(ctx context.Context, spec Spec, pairs Pairs) (*Network, error) {
	ends := []column.Column{{Name: "src", Type: pairs.Type}, {Name: "dst", Type: pairs.Type}}
	batch := input.Batch{Rows: pairs.Rows}
	for _, v := range []column.Vector{pairs.From, pairs.To} {
		batch.Columns = append(batch.Columns, input.VectorCells(v, pairs.Type).From(pairs.First))
	}
	source := input.Source{Name: spec.Source, Columns: ends, Rows: input.Memory{Columns: ends, Batches: []input.Batch{batch}}}
	n, _, err := network.Read(ctx, Spec{Source: spec.Source, Mutual: spec.Mutual}, &source, nil)
	if err != nil {
		return nil, err
	}
	return released(n, nil), nil
}

func released(n *network.Network, roster *Roster) *Network {
	return &Network{
		People: n.People, Name: n.Name, Graph: n.Graph, Keys: n.Keys, Enrolled: n.Enrolled, Roster: roster, Eligible: n.Eligible,
		Fingerprint: n.Fingerprint, Rows: n.Rows, Warnings: n.Notices.Strings(), Wave: n.Wave, Waves: n.Waves, WaveType: n.WaveType,
	}
}
