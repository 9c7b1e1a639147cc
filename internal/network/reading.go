package network

import (
	"fmt"
	"sync"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// Reading is the state between a source's rows and its Network.
type Reading struct {
	Spec     Spec
	Rows     Rows     // Read grows as rows arrive; the source sets Filtered
	Warnings []string // the source adds its own

	name     string
	ids      labelColumn
	groups   labelColumn
	members  pairTable // a person is a group and an ID, under --group
	waves    waveSet
	roster   *Roster
	missing  label.Missing
	mentions mentions
	rounded  string     // an ID that has lost digits
	shared   sync.Mutex // while rows arrive, guards all but the tables of codes and the builder
}

// NewReading starts on a source, whose name is for messages.
func NewReading(spec Spec, name string) *Reading {
	r := &Reading{Spec: spec, name: name, missing: label.NewMissing(spec.Missing)}
	r.waves.mutual = spec.Mutual
	return r
}

// Declare gives the types of the ties' columns, before any row arrives. Those that the spec does not use may be zero.
func (r *Reading) Declare(ids, groups, waves LabelType) {
	r.ids.LabelType, r.groups.LabelType, r.waves.LabelType = ids, groups, waves
}

func (r *Reading) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

func (r *Reading) grouped() bool { return r.Spec.Group != "" }

func (r *Reading) inWaves() bool { return r.Spec.WaveName() != "" }

// RefuseEmpty stops a plan for nobody from replacing a real one.
func (r *Reading) RefuseEmpty() error {
	switch {
	case r.Rows.Read > 0 || r.ids.table.Len() > 1:
		return nil
	case r.Rows.Filtered > 0:
		return fmt.Errorf("no rows of %s pass --where %q, out of %s: check the condition", r.name, r.Spec.Where, wording.Number(r.Rows.Filtered))
	}
	return fmt.Errorf("%s has no rows, so there are no ties to plan on: check that it is the right source", r.name)
}
