// Package plan is the one path from a network to a result, which the commands, the Go plugin and the
// loadable extension share. It links no DuckDB.
//
//  1. A [Request] holds the settings. [Request.Table] gives each one's flag, SQL argument and stored name.
//  2. [Make] finds the network's Δ-SGs and has the solver plan on them.
//  3. The [Result] gives the plan's tables, whose values are worked out as DuckDB asks for them.
package plan

import (
	"context"
	"errors"
	"fmt"

	"ssmpq/internal/network"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Census finds the Δ-SGs of a graph, or names the flag that limits them.
func Census(ctx context.Context, g *solver.Graph, delta, maxSubgroups int) (*solver.Census, error) {
	census, err := solver.TakeCensus(ctx, g, delta, maxSubgroups)
	if errors.Is(err, solver.ErrTooManySubgroups) {
		err = fmt.Errorf("%w: at Δ=%d the network has more than the limit of %s: lower --delta, or raise --max-subgroups",
			solver.ErrTooManySubgroups, delta, wording.Count(maxSubgroups, "Δ-SG"))
	}
	return census, err
}

// Make plans on a network. If ctx ends during an exact search, the result holds the best plan so far.
func Make(ctx context.Context, n *network.Network, request Request) (*Result, error) {
	census, err := Census(ctx, n.Graph, request.Delta, request.MaxSubgroups)
	if err != nil {
		return nil, err
	}
	r := &Result{Network: n, Census: census, Options: request.Options, Warnings: n.Warnings, Settings: request.record(), Simulated: request.Simulated}
	if request.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, request.TimeLimit)
		defer cancel()
	}
	if r.Plan, err = solver.Solve(ctx, problem(r), request.Options); err != nil {
		return nil, err
	}
	return r, nil
}

func problem(r *Result) solver.Problem {
	return solver.Problem{Census: r.Census, Keys: r.Network.Keys, Eligible: r.Network.Eligible}
}
