package solver

import (
	"context"
	"fmt"
	"math"

	"ssmpq/solver/internal/cover"
)

// Solve chooses recipients, assigns them to professionals and checks the result by a recount. The
// plan depends only on the problem and the options, and not on how people are numbered if they have keys.
//
// When ctx ends, Exact returns its best plan so far with Stopped set, and the others ctx's error.
func Solve(ctx context.Context, p Problem, o Options) (*Plan, error) {
	if err := p.validate(o); err != nil {
		return nil, err
	}
	solve := func() (*Plan, error) { return newTask(p, o).solve(ctx) }
	if o.Algorithm == Exact {
		return solve()
	}
	return interruptible(ctx, solve)
}

func (t *task) solve(ctx context.Context) (*Plan, error) {
	s := search{task: t, goal: t.goal()}
	reachable := t.removedBy(t.candidates(t.staff.size()))
	candidates := t.candidates(int(s.goal.MaxCost))
	plan := &Plan{Algorithm: t.options.Algorithm, Candidates: len(candidates), Reachable: reachable.count}

	var found finding
	var err error
	if t.options.Floor == 0 {
		found, err = s.meetGoal(ctx, candidates, reachable)
	} else {
		found, plan.Floor, err = s.meetFloor(ctx, candidates, reachable)
	}
	if ctx.Err() != nil && t.options.Algorithm != Exact {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	if err := t.link(plan, found.recipients); err != nil {
		return nil, err
	}
	t.claim(plan, found, reachable)
	if err := check(t.Problem, t.options, plan); err != nil {
		return nil, fmt.Errorf("the plan made by %s failed its recount, which is a bug in ssmpq: %w", plan.Algorithm, err)
	}
	return plan, nil
}

// claim fills in what a plan removes, and what the search has proven about it.
func (t *task) claim(plan *Plan, found finding, reachable tally) {
	for _, r := range plan.Recipients {
		plan.Removed += r.Gain
	}
	plan.UpperBound = reachable.count
	removed, bound := unweighted(plan.Removed), reachable.grains
	if t.Weights != nil {
		removed = t.removedBy(found.recipients)
	}
	var proven bool
	if t.options.Target != 0 {
		plan.LinksLowerBound = len(t.Kept) + int(found.limit.Spend)
		plan.Optimal = len(plan.Links) == plan.LinksLowerBound
		proven = plan.Optimal || found.bestAsRounded
	} else {
		bound = t.mostGrains(found.limit, reachable)
		plan.Optimal = t.weights.value(removed.grains) == t.weights.value(bound)
		proven = plan.Optimal || removed.steps == t.given.steps+found.limit.Gain
	}
	if plan.Floor != nil && plan.Floor.Ceiling > plan.Floor.Share {
		plan.Optimal, proven = false, false
	}
	plan.Stopped = plan.Algorithm == Exact && !proven
	if t.Weights == nil {
		plan.UpperBound = int(bound)
		return
	}
	w := t.weights
	plan.Weight = &PlanWeight{
		Before: w.value(t.total.grains), Removed: w.value(removed.grains), UpperBound: w.value(bound),
		Reachable: w.value(reachable.grains), Precision: w.precision(), BestAsRounded: proven && !plan.Optimal,
	}
}

// mostGrains turns a search's bound on the gain of new links into one on the whole plan. Weights
// were rounded up, so a bound in steps holds for the true weights too.
func (t *task) mostGrains(limit cover.Score, reachable tally) int64 {
	return min(reachable.grains, t.given.grains+limit.Gain<<t.weights.grainBits)
}

// CountCandidates returns the number of people whom the options' pruning leaves to choose from.
// Solve does not count them, since it can often rule out most clusters without looking at them.
func CountCandidates(ctx context.Context, p Problem, o Options) (int, error) {
	if err := p.validate(o); err != nil {
		return 0, err
	}
	return interruptible(ctx, func() (int, error) {
		t := newTask(p, o)
		people := t.willing(math.MaxInt32)
		if o.Prune&PruneCost != 0 {
			people = t.candidates(int(t.goal().MaxCost))
		}
		return t.pruned(t.newPool(people, nil)).Len(), nil
	})
}
