package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"ssmpq/internal/network"
	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// runner holds what the plans of one sweep share.
type runner struct {
	Grid
	Result
	problem    solver.Problem
	fitSeconds float64         // of problem.Communities
	candidates map[pruning]int // at the census in hand
	progress   func(text string, done, total int64)
	done       int64
}

// pruning is all that the number of candidates depends on, at one Δ.
type pruning struct {
	rules   solver.Pruning
	maxCost int
}

// Run tries every combination on a network, counting the Δ-SGs once for each Δ.
func (g Grid) Run(ctx context.Context, n *network.Network, progress func(text string, done, total int64)) (*Result, error) {
	r := &runner{Grid: g, Result: Result{network: n}, problem: solver.Problem{Keys: n.Keys, Eligible: n.Eligible}, progress: progress}
	for _, delta := range g.Deltas.Values {
		if err := r.runDelta(ctx, delta); err != nil {
			return nil, err
		}
	}
	return &r.Result, nil
}

func (r *runner) runDelta(ctx context.Context, delta int) (err error) {
	r.progress(fmt.Sprintf("Finding the Δ-SGs at Δ=%d", delta), r.done, r.Size())
	r.problem.Census, r.candidates = nil, map[pruning]int{}
	r.problem.Census, err = plan.Census(ctx, r.network.Graph, delta, r.MaxSubgroups)
	if errors.Is(err, solver.ErrTooManySubgroups) {
		r.skip("census", r.sizeAtOneDelta(), err)
		r.done += r.sizeAtOneDelta()
		return nil
	}
	if err != nil {
		return err
	}
	for o := range r.options() {
		setting := fmt.Sprintf("Δ=%d, %s, budget %s, %s", delta, wording.Count(o.Professionals, "professional"), wording.Number(o.Budget), o.Algorithm)
		r.progress(setting, r.done, r.Size())
		switch row, err := r.plan(ctx, o); {
		case errors.Is(err, solver.ErrNotApplicable):
			r.skip(o.Algorithm.String(), 1, err)
		case err != nil:
			return fmt.Errorf("%s: %w", setting, err)
		default:
			r.Rows = append(r.Rows, row)
		}
		r.done++
	}
	return nil
}

func (r *runner) plan(ctx context.Context, o solver.Options) (Row, error) {
	plan, seconds, err := r.timedSolve(ctx, o)
	if err != nil {
		return Row{}, err
	}
	key := pruning{o.Prune, min(o.Professionals, o.Budget)}
	if _, counted := r.candidates[key]; !counted {
		r.candidates[key], err = solver.CountCandidates(ctx, r.problem, o)
	}
	census := r.problem.Census
	return Row{
		Options: o, Delta: census.Delta, Before: len(census.Subgroups), Candidates: r.candidates[key], Removed: plan.Removed,
		Recipients: len(plan.Recipients), Links: len(plan.Links), UpperBound: plan.UpperBound, Seconds: seconds,
	}, cmp.Or(err, ctx.Err()) // exact gives a plan even when cancelled
}

// timedSolve fits BigCLAM only once, but charges each of its plans for the fit.
func (r *runner) timedSolve(ctx context.Context, o solver.Options) (plan *solver.Plan, seconds float64, err error) {
	if o.Algorithm == solver.BigCLAM {
		if r.problem.Communities == nil {
			start := time.Now()
			if r.problem.Communities, err = solver.FindCommunities(ctx, r.network.Graph, r.network.Keys, o.Seed); err != nil {
				return nil, 0, err
			}
			r.fitSeconds = time.Since(start).Seconds()
		}
		seconds = r.fitSeconds
	}
	if o.Algorithm == solver.Exact && r.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.TimeLimit)
		defer cancel()
	}
	start := time.Now()
	plan, err = solver.Solve(ctx, r.problem, o)
	return plan, seconds + time.Since(start).Seconds(), err
}
