package solver

import (
	"cmp"
	"context"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/exact"
)

// floorSearch looks for plans that meet a floor, starting from the plan that has none.
type floorSearch struct {
	search
	floors *floors
	pool   pool
	exact  *exact.Floors
	free   finding // the plan with no floor

	share Share         // the highest floor met so far
	met   []cover.Label // a plan that meets it
}

// The work of Auto under a floor, beyond that for the plan with none: for each floor that it tries to meet, and
// then for the best plan that meets the last.
const (
	floorFindSteps    = 60_000_000
	floorImproveSteps = 200_000_000
	floorStepsPerEdge = 8_000
)

// meetFloor turns the plan with no floor into the best with one.
func (s search) meetFloor(ctx context.Context, free finding, reachable tally) (finding, *PlanFloor, error) {
	candidates := s.candidates(int(s.goal.MaxCost))
	f := &floorSearch{search: s, floors: s.newFloors(candidates), free: free}
	f.pool = s.floorPool(f.floors, candidates)
	f.met = f.pool.labelsOf(free.recipients)
	without := s.removedBy(free.recipients)
	result := &PlanFloor{RemovedWithout: without.count, LinksWithout: len(s.Kept) + int(s.spendOf(free.recipients))}
	if s.Weights != nil {
		result.WeightWithout = s.weights.value(without.grains)
	}
	var err error
	if asked := Share(s.options.Floor); s.options.Floor == HighestFloor {
		result.Ceiling = f.highest(ctx, 100)
	} else {
		result.Ceiling, err = asked, f.meet(ctx, asked)
	}
	result.Share = f.share
	if err != nil || f.meets(f.pool.labelsOf(free.recipients), f.share) {
		return free, result, err
	}
	s.underFloor = f
	found, err := s.meetGoal(ctx, candidates, reachable)
	return found, result, err
}

// meets reports whether a choice gives every group a share.
func (f *floorSearch) meets(chosen []cover.Label, share Share) bool {
	return f.floors.beyondReach(share) == NoGroup && f.pool.Select(chosen).UnderFloors(f.floors.rooms(share)).MeetsFloors()
}

// meet finds some plan that meets a floor, or says how high a floor can be met.
func (f *floorSearch) meet(ctx context.Context, asked Share) error {
	verdict := f.try(ctx, asked, f.limits(floorImproveSteps))
	if verdict == exact.Found {
		return nil
	}
	ceiling := f.highest(ctx, int((asked-1)/Percent))
	proven := verdict == exact.Refuted || (ceiling+Percent) <= (asked-1)/Percent*Percent
	return &FloorError{Asked: asked, Highest: f.share, Ceiling: ceiling, Proven: proven, Group: f.floors.beyondReach(asked)}
}

// highest meets the highest whole percent that it can, up to some most, and returns one that no plan passes. Exact
// first does what Auto does, so as to have as good a floor in hand if it is stopped.
func (f *floorSearch) highest(ctx context.Context, most int) (ceiling Share) {
	rounds := []exact.Limits{f.autoLimits(floorFindSteps), f.limits(floorImproveSteps)}
	for round, limits := range rounds {
		for top := most; int(f.share/Percent) < top; {
			middle := (int(f.share/Percent) + top + 1) / 2
			if round > 0 {
				middle = int(f.share/Percent) + 1
			}
			switch f.try(ctx, Share(middle)*Percent, limits) {
			case exact.Refuted:
				top, most = middle-1, middle-1
			case exact.Unsettled:
				top = middle - 1
			}
		}
	}
	return Share(most) * Percent
}

// try looks for any plan that the goal allows and that meets a floor, and keeps it.
func (f *floorSearch) try(ctx context.Context, share Share, limits exact.Limits) exact.Verdict {
	switch {
	case f.floors.beyondReach(share) != NoGroup:
		return exact.Refuted
	case f.meets(f.met, share):
		f.share = share
		return exact.Found
	case ctx.Err() != nil:
		return exact.Unsettled
	}
	chosen, verdict := f.searcher(ctx).Find(f.floors.rooms(share), leastOf(f.goal), f.met, limits)
	if verdict == exact.Found {
		f.share, f.met = share, chosen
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
	steps += steps / floorImproveSteps * floorStepsPerEdge * int64(len(f.pool.Edges))
	steps = cmp.Or(f.options.steps, steps+floorStepsPerEdge*int64(len(f.pool.Edges)))
	return exact.Limits{Steps: steps, TieSteps: steps / 8, Memory: autoMemory}
}

func (f *floorSearch) limits(steps int64) exact.Limits { return f.widen(f.autoLimits(steps)) }

// improve returns the best plan for a goal under the floor that has been met.
func (f *floorSearch) improve(ctx context.Context, g cover.Goal) (finding, error) {
	rooms, limits := f.floors.rooms(f.share), f.limits(floorImproveSteps)
	if !g.Allows(f.pool.Select(f.met).Score) { // rounded weights have raised the need
		chosen, verdict := f.searcher(ctx).Find(rooms, leastOf(g), f.met, limits)
		if verdict != exact.Found {
			return finding{}, &FloorError{Asked: f.share, Group: NoGroup}
		}
		f.met = chosen
	}
	complete := func(chosen []cover.Label) *cover.Selection {
		return f.pool.SelectAssignable(chosen).UnderFloors(rooms).Complete(g)
	}
	start := complete(f.met)
	result := cover.Result{Chosen: start.Labels(), Score: start.Score, Limit: f.free.limit}
	result = f.searcher(ctx).Improve(rooms, g, result, limits, f.report)
	chosen := complete(result.Chosen).Labels()
	found := f.pool.ranked(f.pool.Instance, chosen, result.Limit)
	ranked := f.Census.setOf(found.recipients)
	for _, label := range slices.DeleteFunc(chosen, func(l cover.Label) bool { return ranked.has(f.pool.people[l]) }) {
		found.recipients = append(found.recipients, f.pool.people[label]) // they serve a floor, and remove no weight
	}
	return found, nil
}
