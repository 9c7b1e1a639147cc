package sqlsrc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network/label"
	"ssmpq/solver"
)

// Spec says where a network is and how to read it.
type Spec struct {
	Source string
	Format
	Shape
	Mutual        bool   // a tie needs both nominations
	Wave          string // the wave to plan on; "" for the first
	Roster        string // a source that lists everyone enrolled
	Eligible      string // a SQL condition on the roster's rows
	DropOffRoster bool
	KeepRoster    bool // leave the roster open, as Network.Roster
	// Progress, if not nil, is told now and then how many rows have been read.
	Progress func(rows int64)
}

// Network is a graph and what is known about its people, who are numbered in the order of their IDs.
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

// Wave is the network at one time.
type Wave struct {
	People
	Label   string
	Graph   *solver.Graph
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

// ReadNetwork reads the source's rows, a vector at a time, into a network.
func ReadNetwork(ctx context.Context, db *duck.DB, spec Spec) (*Network, error) {
	if err := spec.validate(); err != nil {
		return nil, err
	}
	network, err := readNetwork(ctx, db, spec, true)
	if errors.Is(err, errNeedsCare) {
		return readNetwork(ctx, db, spec, false)
	}
	return network, err
}

// errNeedsCare says that DuckDB stumbled on a large text file. Reading it line by line will either
// cope or name the line.
var errNeedsCare = errors.New("the file must be read line by line")

func readNetwork(ctx context.Context, db *duck.DB, spec Spec, hasty bool) (*Network, error) {
	rows, err := openTieRows(ctx, db, spec, hasty)
	if err != nil {
		return nil, err
	}
	if spec.Mutual && rows.layout.Undirected {
		spec.Mutual = false
		rows.warn("%s says that it is undirected, so each of its rows is a mutual tie.", rows.Name)
	}
	r := newReading(spec, rows.Name)
	r.warnings = rows.Warnings
	if spec.Roster != "" {
		if err := r.readRoster(ctx, db, rows); err != nil {
			return nil, err
		}
	}
	verified := rows.verifyPacked(ctx)
	err = rows.stumbled(r.readTies(ctx, db, rows))
	rows.release(ctx, db)
	if err = cmp.Or(verified(), err, r.refuseEmpty()); err != nil {
		return nil, err
	}
	network, err := r.network(ctx)
	if err == nil && rows.misread(&network.People) {
		err = errNeedsCare
	}
	if err == nil && r.roster != nil {
		if spec.KeepRoster {
			network.Roster = &r.roster.source
		}
		err = r.fitRoster(ctx, db, network)
	}
	if err == nil {
		err = r.review(ctx, network)
	}
	if err != nil {
		return nil, err
	}
	network.Warnings = r.warnings
	return network, nil
}

// reading is the state between a source's rows and its Network. While rows arrive, people have
// provisional codes; their IDs are cleaned and numbered afterwards, once each.
type reading struct {
	spec     Spec
	name     string
	ids      labelColumn
	groups   labelColumn
	members  pairTable // a person is a group and an ID, under --group
	waves    waveSet
	roster   *roster
	rows     Rows
	missing  label.Missing
	mentions mentions
	rounded  string // an ID that has lost digits
	warnings []string
	shared   sync.Mutex // while rows arrive, guards all but the tables of codes and the builder
}

func newReading(spec Spec, name string) *reading {
	r := &reading{spec: spec, name: name, missing: label.NewMissing(spec.Missing)}
	r.waves.mutual = spec.Mutual
	return r
}

func (r *reading) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

func (r *reading) grouped() bool { return r.spec.Group != "" }

func (r *reading) inWaves() bool { return r.spec.WaveColumn != "" }
