package plan

import (
	"fmt"
	"time"

	"ssmpq/internal/network"
	"ssmpq/solver"
)

// The defaults that are not the solver's own.
const (
	DefaultDelta        = 4
	DefaultMaxSubgroups = 20_000_000
)

// Request is all that a plan is asked for with. [Request.Table] names its parts for users.
type Request struct {
	solver.Options
	Delta        int
	MaxSubgroups int
	TimeLimit    time.Duration // for the exact algorithm; 0 for none
	Simulated    bool
	Strict       bool // any warning is an error
	Network      network.Spec
	Field        network.FieldSpec
	Arm          string // of a stored allocation, from which recipients come
}

// Defaults are the settings of the paper's study.
func Defaults() Request {
	return Request{Options: solver.DefaultOptions(), Delta: DefaultDelta, MaxSubgroups: DefaultMaxSubgroups}
}

// Validate reports the first setting that is out of range.
func (r *Request) Validate() error {
	switch {
	case r.MaxSubgroups < 1:
		return fmt.Errorf("max-subgroups is %d, but must be 1 or more", r.MaxSubgroups)
	case r.Floor != 0 && r.Field.FairBy == "" && r.Network.Group == "":
		return errNoGroups
	case r.TimeLimit < 0:
		return fmt.Errorf("time-limit is %s, but cannot be negative", r.TimeLimit)
	case r.TimeLimit > 0 && r.Algorithm != solver.Exact:
		return fmt.Errorf("time-limit is for algorithm exact: %s does a fixed amount of work, so that its plan is the "+
			"same on every machine", r.Algorithm)
	}
	return r.Options.Validate(r.Delta)
}
