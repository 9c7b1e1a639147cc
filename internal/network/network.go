// Package network turns rows of IDs into a graph of numbered people. It links no DuckDB, so every host
// of the solver reads a network alike. A [Reading] goes through four steps:
//
//  1. Rows arrive through an [Intake], on any number of goroutines, and each ID gets a provisional code.
//  2. [Reading.Build] cleans and sorts the distinct IDs. A person's number is their ID's place in that
//     order, so nothing later can depend on the order of the rows or on the IDs' type.
//  3. It then builds the graph of each wave, with the roster's isolates in the one to plan on.
//  4. [Reading.Review] warns of IDs that may not be the people they seem.
package network

import (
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
	Filtered  int64 // left out by --where
	OtherWave int64
	Missing   int64 // no answer at either end, or for the group or wave
	OffRoster int64
	solver.Tally
}
