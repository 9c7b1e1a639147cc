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

// search runs one algorithm on one problem.
type search struct {
	Problem
	options Options
	goal    cover.Goal
}

// finding is a ranked choice of people, and a score that is proven not to be beaten.
type finding struct {
	recipients []Recipient
	limit      cover.Score
}

func (s search) run(ctx context.Context, candidates []Person) (finding, error) {
	switch s.options.Algorithm {
	case Auto, Exact:
		return s.exact(ctx, s.pool(s.Census.shortlist(candidates, int(s.goal.Budget)))), nil
	case SMMTG:
		return s.smmtg(s.paperPool(candidates)), nil
	case Brute:
		return s.brute(ctx, s.pool(candidates))
	case Random, BigCLAM:
		return s.baseline(ctx, s.pool(candidates))
	}
	return s.esgr(ctx, s.paperPool(candidates)), nil
}

func (s search) pool(people []Person) pool { return s.newPool(people, nil, s.options.Seed) }

// paperPool puts back the people who cost too much unless Cost Pruning is on, so that a sweep can
// measure what that rule saves.
func (s search) paperPool(candidates []Person) pool {
	if s.options.Prune&PruneCost == 0 {
		candidates = s.candidates(math.MaxInt32)
	}
	return s.pool(candidates)
}

func (s search) smmtg(p pool) finding {
	steps := cover.SMMTG(p.pruned(s.options.Prune), s.goal)
	found := finding{recipients: p.recipients(steps)}
	for _, step := range steps {
		found.limit = found.limit.Plus(cover.Score{Spend: int64(step.Cost), Gain: int64(step.Gain)})
	}
	return found
}

func (s search) esgr(ctx context.Context, p pool) finding {
	in := p.pruned(s.options.Prune)
	chosen := cover.ESGR(in, s.goal).Labels()
	in = in.Keep(func(v cover.Item) bool { return in.Cost[v] <= s.goal.MaxCost })
	return finding{p.recipients(cover.Rank(in, chosen)), cover.QuickLimit(ctx, in.Select(chosen), s.goal)}
}

// The work and memory of Auto: about half a second, and more for a large problem.
const (
	autoSteps        = 500_000_000
	autoStepsPerEdge = 4_000
	autoMemory       = 256 << 20
	exactMemory      = 1 << 30
)

// exact starts from the plan of ESGR, and so is never worse.
func (s search) exact(ctx context.Context, p pool) finding {
	in := p.pruned(s.options.Prune)
	steps := cmp.Or(s.options.steps, autoSteps+autoStepsPerEdge*int64(len(in.Edges)))
	limits := exact.Limits{Steps: steps, TieSteps: steps, Memory: autoMemory}
	if s.options.Algorithm == Exact {
		limits.Steps, limits.Memory = cover.Unlimited, cmp.Or(s.options.MemoryLimit, exactMemory)
	}
	result := exact.Solve(ctx, in, s.goal, cover.ESGR(in, s.goal).Labels(), limits, s.report)
	return finding{p.recipients(cover.Rank(in, result.Chosen)), result.Limit}
}

func (s search) report(best, limit cover.Score) {
	if s.options.Progress != nil {
		s.options.Progress(Progress{int(best.Gain), int(limit.Gain), int(best.Spend), int(limit.Spend)})
	}
}

// These keep Brute to a few seconds. Each set costs a look at the Δ-SGs of one person.
const (
	mostBruteSets  = 50_000_000
	mostBruteLooks = 1_000_000_000
)

func (s search) brute(ctx context.Context, p pool) (finding, error) {
	in, goal := p.pruned(s.options.Prune), s.goal
	if goal.HasNeed() {
		goal.Budget = cover.ESGR(in, goal).Spend
	}
	most := int64(min(mostBruteSets, mostBruteLooks/(1+3*len(in.Edges)/max(1, in.Len()))))
	if cover.CountSets(in, goal.Budget, most) > most {
		return finding{}, notApplicable(fmt.Sprintf(
			"algorithm brute would try more than its limit of %s sets of the %s candidates; use exact, which proves the same optimum",
			wording.Number(most), wording.Number(in.Len())))
	}
	best, err := cover.Brute(ctx, in, goal)
	return finding{p.recipients(cover.Rank(in, best.Labels())), best.Score}, err
}
