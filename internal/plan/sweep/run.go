package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// runner holds what the plans of one sweep share.
type runner struct {
	Grid
	Result
	planner    *plan.Planner
	fitSeconds float64         // of BigCLAM's communities; 0 until they are fitted
	candidates map[pruning]int // at the Δ in hand
	progress   func(text string, done, total int64)
	done       int64
}

// pruning is all that the number of candidates depends on, at one Δ.
type pruning struct {
	rules   solver.Pruning
	maxCost int
}

// Run tries every combination on a planner's network, counting the Δ-SGs once for each Δ.
func (g Grid) Run(ctx context.Context, planner *plan.Planner, progress func(text string, done, total int64)) (*Result, error) {
	r := &runner{Grid: g, planner: planner, progress: progress}
	for _, delta := range g.Deltas.Values {
		if err := r.runDelta(ctx, delta); err != nil {
			return nil, err
		}
	}
	return &r.Result, nil
}

func (r *runner) runDelta(ctx context.Context, delta int) error {
	r.progress(fmt.Sprintf("Finding the Δ-SGs at Δ=%d", delta), r.done, r.Size())
	r.candidates = map[pruning]int{}
	switch err := r.planner.Prepare(ctx, delta, r.Shared.MaxSubgroups); {
	case errors.Is(err, solver.ErrTooManySubgroups):
		r.skip("census", r.sizeAtOneDelta(), err)
		r.done += r.sizeAtOneDelta()
		return nil
	case err != nil:
		return err
	}
	for request := range r.requests(delta) {
		setting := fmt.Sprintf("Δ=%d, budget %s, %s", delta, wording.Number(request.Budget), request.Algorithm)
		r.progress(setting, r.done, r.Size())
		switch row, err := r.plan(ctx, request); {
		case errors.Is(err, solver.ErrNotApplicable):
			r.skip(request.Algorithm.String(), 1, err)
		case errors.Is(err, solver.ErrFloorOutOfReach):
			r.skip("floor", 1, err)
		case errors.Is(err, plan.ErrKeptDoNotFit):
			r.skip("keep", 1, err)
		case err != nil:
			return fmt.Errorf("%s: %w", setting, err)
		default:
			r.Rows = append(r.Rows, row)
		}
		r.done++
	}
	return nil
}

func (r *runner) plan(ctx context.Context, request plan.Request) (Row, error) {
	result, seconds, err := r.timedPlan(ctx, request)
	if err != nil {
		return Row{}, err
	}
	r.Network = result.Network
	o, made := result.Options, result.Plan
	key := pruning{o.Prune, min(o.Professionals, o.Budget-len(result.Kept))}
	if _, counted := r.candidates[key]; !counted {
		r.candidates[key], err = solver.CountCandidates(ctx, result.Problem, o)
	}
	return Row{
		Algorithm: o.Algorithm, Prune: o.Prune, Seed: o.Seed, Professionals: o.Professionals, Budget: o.Budget,
		Delta: request.Delta, Before: len(result.Census.Subgroups), Candidates: r.candidates[key], Removed: made.Removed,
		Recipients: len(made.Recipients), Links: len(made.Links), UpperBound: made.UpperBound,
		Weight: plan.WeightOf(made), Floor: plan.FloorOf(made), Optimal: made.Optimal, Seconds: seconds,
	}, cmp.Or(err, ctx.Err()) // exact gives a plan even when cancelled
}

// timedPlan fits BigCLAM only once, but charges each of its plans for the fit.
func (r *runner) timedPlan(ctx context.Context, request plan.Request) (result *plan.Result, seconds float64, err error) {
	if request.Algorithm == solver.BigCLAM {
		if r.fitSeconds == 0 {
			start := time.Now()
			if err := r.planner.FitCommunities(ctx, request.Seed); err != nil {
				return nil, 0, err
			}
			r.fitSeconds = time.Since(start).Seconds()
		}
		seconds = r.fitSeconds
	}
	start := time.Now()
	result, err = r.planner.Make(ctx, request)
	return result, seconds + time.Since(start).Seconds(), err
}
