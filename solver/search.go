package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"ssmpq/internal/wording"
	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/exact"
)

// search runs one algorithm toward one goal.
type search struct {
	*task
	goal       cover.Goal
	underFloor *floorSearch // nil until some plan is known to meet a floor
}

// finding is a choice of people for new links, in rank order, and a score that is proven not to be beaten.
type finding struct {
	recipients []Person
	limit      cover.Score
	// bestAsRounded says, under a target, that the choice is proven best for the rounded weights.
	bestAsRounded bool
}

func (s search) meetGoal(ctx context.Context, candidates []Person, reachable tally) (finding, error) {
	if s.goal.HasNeed() {
		return s.meetTarget(ctx, reachable)
	}
	return s.run(ctx, candidates)
}

// run may reorder or drop the candidates.
func (s search) run(ctx context.Context, candidates []Person) (finding, error) {
	if s.underFloor != nil {
		return s.underFloor.improve(ctx, s.goal)
	}
	switch s.options.Algorithm {
	case Auto, Exact:
		return s.exact(ctx, s.pool(s.shortlist(candidates, int(s.goal.Budget))))
	case SMMTG:
		return s.smmtg(s.paperPool(candidates)), nil
	case Brute:
		return s.brute(ctx, s.pool(candidates))
	case Random, BigCLAM:
		return s.baseline(ctx, s.pool(candidates))
	}
	return s.esgr(ctx, s.paperPool(candidates)), nil
}

func (s search) pool(people []Person) pool { return s.newPool(people, nil) }

// paperPool puts back the people who cost too much unless Cost Pruning is on, so that a sweep can
// measure what that rule saves.
func (s search) paperPool(candidates []Person) pool {
	if s.options.Prune&PruneCost == 0 {
		candidates = s.candidates(math.MaxInt32)
	}
	return s.pool(candidates)
}

// ranked makes a finding of a choice from some part of a pool.
func (p pool) ranked(in *cover.Instance, chosen []cover.Label, limit cover.Score) finding {
	return finding{recipients: p.peopleOf(cover.Rank(in, chosen)), limit: limit}
}

func (s search) smmtg(p pool) finding {
	steps := cover.SMMTG(s.pruned(p), s.goal)
	found := finding{recipients: p.peopleOf(steps)}
	for _, step := range steps {
		found.limit = found.limit.Plus(cover.Score{Spend: int64(step.Cost), Gain: int64(step.Gain)})
	}
	return found
}

func (s search) esgr(ctx context.Context, p pool) finding {
	in := s.pruned(p)
	chosen := cover.ESGR(in, s.goal).Labels()
	affordable := in.Keep(func(v cover.Item) bool { return in.Cost[v] <= s.goal.MaxCost })
	return p.ranked(affordable, chosen, cover.QuickLimit(ctx, affordable.Select(chosen), s.goal))
}

// exact starts from the plan of ESGR, and so is never worse. Where capacities keep ESGR from a
// target, it starts from the plan that removes the most.
func (s search) exact(ctx context.Context, p pool) (finding, error) {
	in := s.pruned(p)
	greedy := cover.ESGR(in, s.goal)
	start := cover.Result{Chosen: greedy.Labels()}
	if !s.goal.Allows(greedy.Score) {
		_, most := s.most(ctx) // with capacities, its pool is the same as p
		if !s.goal.Allows(most.Score) {
			return finding{}, s.beyondCapacity(p, most)
		}
		start.Chosen = most.Chosen
		if s.options.Algorithm == Exact {
			in, start = p.Instance, s.headStart(ctx, p, most.Chosen)
		}
	}
	result := s.prove(ctx, in, start.Chosen, s.report)
	result.Limit.Spend = max(result.Limit.Spend, start.Limit.Spend)
	return p.ranked(in, result.Chosen, result.Limit), nil
}

// The work and memory of Auto: about half a second, and more for a large problem.
const (
	autoSteps        = 500_000_000
	autoStepsPerEdge = 4_000
	autoMemory       = 256 << 20
	exactMemory      = 1 << 30
)

// prove improves on a choice within the limits of Exact, if that is the algorithm, or else those of Auto.
func (s search) prove(ctx context.Context, in *cover.Instance, start []cover.Label, report exact.Report) cover.Result {
	return exact.Solve(ctx, in, s.goal, start, s.widen(s.autoLimits(in)), report)
}

func (t *task) autoLimits(in *cover.Instance) exact.Limits {
	steps := cmp.Or(t.options.steps, autoSteps+autoStepsPerEdge*int64(len(in.Edges)))
	return exact.Limits{Steps: steps, TieSteps: steps, Memory: autoMemory}
}

// widen turns limits of Auto into those of Exact, if that is the algorithm.
func (t *task) widen(limits exact.Limits) exact.Limits {
	if t.options.Algorithm == Exact {
		limits.Steps, limits.Memory = cover.Unlimited, cmp.Or(t.options.MemoryLimit, exactMemory)
	}
	return limits
}

// report tells the caller of a search's progress, with the kept links added back.
func (s search) report(best, limit cover.Score) {
	if s.options.Progress == nil {
		return
	}
	now := Progress{Links: len(s.Kept) + int(best.Spend), LinksLowerBound: len(s.Kept) + int(limit.Spend)}
	removed, bound := s.mostGrains(best, s.total), s.mostGrains(limit, s.total)
	if s.Weights == nil {
		now.Removed, now.UpperBound = int(removed), int(bound)
	} else {
		now.WeightRemoved, now.WeightUpperBound = s.weights.value(removed), s.weights.value(bound)
	}
	s.options.Progress(now)
}

// These keep Brute to a few seconds. Each set costs a look at the Δ-SGs of one person.
const (
	mostBruteSets  = 50_000_000
	mostBruteLooks = 1_000_000_000
)

func (s search) brute(ctx context.Context, p pool) (finding, error) {
	in, goal := s.pruned(p), s.goal
	if goal.HasNeed() {
		if greedy := cover.ESGR(in, goal); goal.Allows(greedy.Score) {
			goal.Budget = greedy.Spend
		}
	}
	most := int64(min(mostBruteSets, mostBruteLooks/(1+3*len(in.Edges)/max(1, in.Len()))))
	if cover.CountSets(in, goal.Budget, most) > most {
		return finding{}, notApplicable(fmt.Sprintf(
			"algorithm brute would try more than its limit of %s sets of the %s candidates; "+
				"use exact, which proves the same optimum",
			wording.Number(most), wording.Number(in.Len())))
	}
	best, err := cover.Brute(ctx, in, goal)
	if err == nil && !goal.Allows(best.Score) {
		err = s.beyondCapacity(s.most(ctx))
	}
	return p.ranked(in, best.Labels(), best.Score), err
}
