// Package network turns rows of any shape into a graph of numbered people, and is the one set of checks on them.
// It links no DuckDB: a host only delivers the columns asked for, so every host reads a table alike.
//
//  1. [Open] finds the part that each column plays, and [Reading.Enrol] does so for a roster.
//  2. [Reading.Scan] reads the rows, on any number of goroutines, and gives each ID a provisional code.
//  3. [Reading.Build] cleans and sorts the distinct IDs. A person's number is their ID's place in that order, so
//     nothing later can depend on the order of the rows or on the IDs' type. It then builds each wave's graph.
//  4. [Reading.Review] warns of IDs that may not be people, and of ties that do not look like friendships.
//  5. A [FieldReader] reads the staff and the earlier contacts.
package network

import (
	"context"

	"ssmpq/internal/column"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/solver"
)

// Network is a graph and what is known about its people, who are numbered in the order of their IDs.
type Network struct {
	People
	Name        string // the source, for messages
	Columns     string // which of its columns were read as what, in a line; or ""
	Graph       *solver.Graph
	Keys        []uint64
	Enrolled    []bool   // on the roster; nil without one
	Listing     Listing  // the roster; zero without one
	Eligible    []bool   // nil when everyone is
	Answers     *Answers // nil when the source does not show who named whom
	Fingerprint string
	Rows        Rows
	Notices     notice.List

	Wave     string // the one in Graph
	Waves    []Wave // all of them, in order; nil without a wave column
	WaveType string // the SQL type of their labels
}

// Wave is the network at one time.
type Wave struct {
	People
	Label   string
	Graph   *solver.Graph
	Answers *Answers
	Present []bool // named in this wave's rows, and not merely on the roster
}

// Rows accounts for every row read, or for every nomination in a nomination table or a matrix:
// Read is the sum of the others.
type Rows struct {
	Read      int64
	Used      int64 // made a tie
	Filtered  int64 // left out by Spec.Where
	OtherWave int64
	Missing   int64 // no answer at either end, or for the group or wave
	OffRoster int64
	solver.Tally
}

// Read takes a network through every step, for a host whose sources need nothing in between. The roster may be nil.
// A source of nobody gives an empty network.
func Read(ctx context.Context, spec Spec, ties, roster *input.Source) (*Network, Parts, error) {
	r, err := Open(ctx, spec, Ties{Source: *ties})
	if err == nil && roster != nil {
		_, err = r.Enrol(ctx, roster, column.Column{})
	}
	if err == nil {
		err = r.Scan(ctx)
	}
	if err != nil {
		return nil, Parts{}, err
	}
	n, err := r.Build(ctx)
	if err == nil && n.Len() > 0 {
		err = r.Review(ctx, n)
	}
	return n, r.Parts, err
}
