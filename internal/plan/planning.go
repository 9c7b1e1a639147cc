// Package planning is the one path from a network to a result, which the command line and the SQL
// functions share.
package planning

import (
	"context"
	"errors"
	"fmt"
	"time"

	"ssmpq/internal/wording"
	"ssmpq/reports"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// The defaults that are not the solver's own.
const (
	DefaultDelta        = 4
	DefaultMaxSubgroups = 20_000_000
)

// Settings say which plan to make of a network.
type Settings struct {
	solver.Options
	Delta        int
	MaxSubgroups int
	TimeLimit    time.Duration // for the exact algorithm; 0 for none
}

// Defaults are the settings of the paper's study.
func Defaults() Settings {
	return Settings{Options: solver.DefaultOptions(), Delta: DefaultDelta, MaxSubgroups: DefaultMaxSubgroups}
}

// Validate reports the first setting that is out of range.
func (s Settings) Validate() error {
	switch {
	case s.MaxSubgroups < 1:
		return fmt.Errorf("max-subgroups is %d, but must be 1 or more", s.MaxSubgroups)
	case s.TimeLimit < 0:
		return fmt.Errorf("time-limit is %s, but cannot be negative", s.TimeLimit)
	case s.TimeLimit > 0 && s.Algorithm != solver.Exact:
		return fmt.Errorf("time-limit is for algorithm exact: %s does a fixed amount of work, so that its plan is the same on every machine", s.Algorithm)
	}
	return s.Options.Validate(s.Delta)
}

// Census finds the Δ-SGs of a graph, or names the flag that limits them.
func Census(ctx context.Context, g *solver.Graph, delta, maxSubgroups int) (*solver.Census, error) {
	census, err := solver.TakeCensus(ctx, g, delta, maxSubgroups)
	if errors.Is(err, solver.ErrTooManySubgroups) {
		err = fmt.Errorf("%w: at Δ=%d the network has more than the limit of %s: lower --delta, or raise --max-subgroups",
			solver.ErrTooManySubgroups, delta, wording.Count(maxSubgroups, "Δ-SG"))
	}
	return census, err
}

// Make plans on a network that was read by spec. If ctx ends during an exact search, the result
// holds the best plan so far.
func Make(ctx context.Context, n *sqlsrc.Network, spec sqlsrc.Spec, s Settings) (*reports.Result, error) {
	census, err := Census(ctx, n.Graph, s.Delta, s.MaxSubgroups)
	if err != nil {
		return nil, err
	}
	r := &reports.Result{Network: n, Census: census, Options: s.Options, Warnings: n.Warnings, Settings: record(spec, s)}
	if s.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.TimeLimit)
		defer cancel()
	}
	if r.Plan, err = solver.Solve(ctx, problem(r), s.Options); err != nil {
		return nil, err
	}
	return r, nil
}

func problem(r *reports.Result) solver.Problem {
	return solver.Problem{Census: r.Census, Keys: r.Network.Keys, Eligible: r.Network.Eligible}
}
