package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/exact"
)

// floorSearch looks for plans that meet a floor, starting from the plan that has none.
type floorSearch struct {
	search
	floors *floors
	pool   pool
	exact  *exact.Floors // nil until it is needed

	share   Share         // the highest floor met so far
	ceiling Share         // no higher one can be met, or is wanted
	met     []cover.Label // a plan that meets the share
	limit   cover.Score   // no plan that meets it is better
}

// The work of Auto under a floor, beyond that for the plan with none. It has a short try at each of a few floors,
// a long one at any that is then unsettled, and as long again for the best plan.
const (
	shortFloorSteps   = 50_000_000
	longFloorSteps    = 200_000_000
	floorStepsPerEdge = 4_000 // in a short try, and in proportion in a long one
)

// meetFloor finds the plan with no floor, and then the best with one. Exact first does all that Auto does, so that it
// is no worse wherever it is stopped later.
func (s search) meetFloor(ctx context.Context, candidates []Person, reachable tally) (finding, *PlanFloor, error) {
	auto := *s.task
	auto.options.Algorithm = Auto
	f := &floorSearch{search: search{task: &auto, goal: s.goal}, floors: s.newFloors(candidates)}
	f.pool, f.ceiling = s.floorPool(f.floors, candidates), 100*Percent
	free, err := f.meetGoal(ctx, candidates, reachable)
	if errors.Is(err, ErrOutOfReach) && s.options.Algorithm == Exact {
		free, err = s.meetGoal(ctx, candidates, reachable)
	}
	if err != nil {
		return finding{}, nil, err
	}
	f.met, f.limit, f.underFloor = f.pool.labelsOf(free.recipients), free.limit, f
	found, err := free, f.raise(ctx)
	if err == nil && !f.meets(f.pool.labelsOf(free.recipients), f.share) {
		found, err = f.meetGoal(ctx, nil, reachable)
	}
	if refusal, _ := errors.AsType[*FloorError](err); s.options.Algorithm == Exact && (refusal == nil || !refusal.Proven) {
		f.task = s.task
		if err = f.raise(ctx); err == nil {
			found, err = f.meetGoal(ctx, nil, reachable)
		}
	}
	return found, f.describe(free), err
}

func (f *floorSearch) describe(free finding) *PlanFloor {
	without := f.removedBy(free.recipients)
	floor := &PlanFloor{
		Share: f.share, Ceiling: f.ceiling,
		RemovedWithout: without.count, LinksWithout: len(f.Kept) + int(f.spendOf(free.recipients)),
	}
	if f.Weights != nil {
		floor.WeightWithout = f.weights.value(without.grains)
	}
	return floor
}

// meets reports whether a choice gives every group a share.
func (f *floorSearch) meets(chosen []cover.Label, share Share) bool {
	return f.floors.beyondReach(share) == NoGroup && f.pool.Select(chosen).MeetsFloors(f.floors.rooms(share))
}

// raise finds some plan that meets the floor which was asked for, or says how high a floor can be met.
func (f *floorSearch) raise(ctx context.Context) error {
	long := f.autoLimits(longFloorSteps)
	if f.options.Floor == HighestFloor {
		f.highest(ctx, f.widen(long))
		return nil
	}
	asked := Share(f.options.Floor)
	verdict := f.try(ctx, asked, f.widen(long))
	if verdict == exact.Found {
		f.ceiling = asked
		return nil
	}
	below := (asked - 1) / Percent * Percent
	f.ceiling = min(f.ceiling, below)
	f.highest(ctx, long)
	refusal := &FloorError{Asked: asked, Highest: f.share, Ceiling: f.ceiling, Group: f.floors.beyondReach(asked)}
	refusal.Proven = verdict == exact.Refuted || f.ceiling < below
	if !refusal.Proven {
		refusal.Ceiling = 100 * Percent
	}
	return refusal
}

// highest meets the highest whole percent that it can, by bisection, and then tries harder for the next ones.
func (f *floorSearch) highest(ctx context.Context, harder exact.Limits) {
	for top := f.ceiling; f.share < top; {
		middle := (f.share + top + Percent) / (2 * Percent) * Percent
		if f.try(ctx, middle, f.autoLimits(shortFloorSteps)) != exact.Found {
			top = middle - Percent
		}
	}
	for f.share < f.ceiling {
		if f.try(ctx, f.share+Percent, harder) != exact.Found {
			return
		}
	}
}

// try looks for any plan that the goal allows and that meets a floor, and notes what it learns.
func (f *floorSearch) try(ctx context.Context, share Share, limits exact.Limits) (verdict exact.Verdict) {
	chosen := f.met
	switch {
	case f.floors.beyondReach(share) != NoGroup:
		verdict = exact.Refuted
	case f.meets(chosen, share):
		verdict = exact.Found
	case ctx.Err() == nil:
		chosen, verdict = f.searcher(ctx).Find(f.floors.rooms(share), leastOf(f.goal), f.met, limits)
	}
	switch verdict {
	case exact.Found:
		f.share, f.met = share, chosen
	case exact.Refuted:
		f.ceiling = min(f.ceiling, (share-1)/Percent*Percent)
	}
	return verdict
}

func (f *floorSearch) searcher(ctx context.Context) *exact.Floors {
	if f.exact == nil {
		f.exact = exact.NewFloors(ctx, f.pool.Instance, f.floors.rows)
	}
	return f.exact
}

// leastOf returns the worst score that a goal allows.
func leastOf(g cover.Goal) cover.Score {
	if g.HasNeed() {
		return cover.Score{Spend: g.Budget, Gain: g.Need}
	}
	return cover.Score{Spend: g.Budget}
}

func (f *floorSearch) autoLimits(steps int64) exact.Limits {
	steps += steps / shortFloorSteps * floorStepsPerEdge * int64(len(f.pool.Edges))
	steps = cmp.Or(f.options.steps, steps)
	return exact.Limits{Steps: steps, TieSteps: steps / 8, Memory: autoMemory}
}

// improve returns the best plan for a goal under the floor that has been met.
func (f *floorSearch) improve(ctx context.Context, g cover.Goal) (finding, error) {
	rooms, limits := f.floors.rooms(f.share), f.widen(f.autoLimits(longFloorSteps))
	if !g.Allows(f.pool.Select(f.met).Score) { // rounded weights have raised the need
		chosen, verdict := f.searcher(ctx).Find(rooms, leastOf(g), f.met, limits)
		if verdict != exact.Found {
			return finding{}, fmt.Errorf("a target of %s may be %w with these staff and a floor of %s; lower either",
				f.options.Target, ErrOutOfReach, f.share)
		}
		f.met = chosen
	}
	complete := func(chosen []cover.Label) *cover.Selection {
		return f.pool.SelectAssignable(chosen).UnderFloors(rooms).Complete(g)
	}
	start := complete(f.met)
	result := cover.Result{Chosen: start.Labels(), Score: start.Score, Limit: f.limit}
	result = f.searcher(ctx).Improve(rooms, g, result, limits, f.report)
	f.met = complete(result.Chosen).Labels()
	if g == f.goal {
		f.limit = result.Limit
	}
	found := f.pool.ranked(f.pool.Instance, f.met, result.Limit)
	ranked := f.Census.setOf(found.recipients)
	for _, label := range f.met {
		if person := f.pool.people[label]; !ranked.has(person) {
			found.recipients = append(found.recipients, person) // they serve the floor, and remove no weight
		}
	}
	return found, nil
}
