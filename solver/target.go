package solver

import (
	"context"
	"errors"
	"fmt"
	"math"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/exact"
)

// ErrOutOfReach is wrapped by the error for a target that no number of links would meet.
var ErrOutOfReach = errors.New("out of reach")

// meetTarget runs a search for the fewest links that meet the target.
//
// The search sees weights rounded up. Its bound therefore holds, but its plan may fall a hair short
// of the true target. It is then asked again for a little more, and the first bound is kept.
func (s search) meetTarget(ctx context.Context, reachable tally) (finding, error) {
	if s.target() > reachable.grains {
		return finding{}, s.outOfReach(ctx, reachable)
	}
	if s.goal.Need == 0 && s.underFloor == nil {
		return finding{}, nil
	}
	everything := reachable.steps - s.given.steps
	if s.target() == reachable.grains {
		s.goal.Need = everything
	}
	found, err := s.run(ctx, s.candidates(int(s.goal.MaxCost)))
	bound := found.limit
	for err == nil {
		removed := s.removedBy(found.recipients)
		if removed.grains >= s.target() {
			return finding{found.recipients, bound, s.spendOf(found.recipients) == found.limit.Spend}, nil
		}
		if removed.steps-s.given.steps < s.goal.Need {
			return finding{}, s.missedTarget()
		}
		s.goal.Need = min(everything, removed.steps-s.given.steps+s.weights.roundUp(s.target()-removed.grains))
		found, err = s.run(ctx, s.candidates(int(s.goal.MaxCost)))
	}
	return finding{}, err
}

func (t *task) spendOf(people []Person) (links int64) {
	for _, person := range people {
		links += int64(t.cost(person))
	}
	return links
}

// missedTarget is the error of an algorithm that filled the staff's capacities too soon.
func (t *task) missedTarget() error {
	return notApplicable(fmt.Sprintf(
		"algorithm %s found no plan that meets a target of %s within the capacities of staff; use auto",
		t.options.Algorithm, t.options.Target))
}

// most searches for the plan that removes the most with no limit on links but the staff's own. Even Exact
// first does only the work of Auto, and stops there if that meets the target: proving the most is much harder.
func (t *task) most(ctx context.Context) (pool, cover.Result) {
	s := search{task: t, goal: t.spending(math.MaxInt32)}
	p := s.pool(t.candidates(t.staff.size()))
	in := t.pruned(p)
	greedy, silent := cover.ESGR(in, s.goal).Labels(), func(_, _ cover.Score) {}
	most := exact.Solve(ctx, in, s.goal, greedy, t.autoLimits(in), silent)
	if t.options.Algorithm == Exact && most.Gain < min(t.goal().Need, most.Limit.Gain) {
		most = s.prove(ctx, in, most.Chosen, silent)
	}
	return p, most
}

// outOfReach is the error for a target that is above what is reachable.
func (t *task) outOfReach(ctx context.Context, reachable tally) error {
	if t.hasCapacities() {
		return t.beyondCapacity(t.most(ctx))
	}
	fix := "lower the target, or make more people eligible"
	if t.removedBy(t.willing(MaxProfessionals)).grains >= t.target() {
		fix = "lower the target, or add professionals"
	}
	staff := fmt.Sprintf("professionals = %d", t.staff.size())
	if t.Staff != nil {
		staff = "these staff"
	}
	return fmt.Errorf("a target of %s is %w with %s: at most %s can be removed; %s",
		t.options.Target, ErrOutOfReach, staff, t.describeShare(reachable), fix)
}

// beyondCapacity is the error for a target that the best plan within the capacities does not meet.
func (t *task) beyondCapacity(p pool, most cover.Result) error {
	found := t.describeShare(t.removedBy(p.peopleOf(cover.Rank(p.Instance, most.Chosen))))
	fix := "lower the target, or add staff or capacity"
	if t.removedBy(t.willing(MaxProfessionals)).grains < t.target() {
		fix = "lower the target, or make more people eligible"
	}
	if most.Gain == most.Limit.Gain {
		return fmt.Errorf("a target of %s is %w with these staff: at most %s can be removed; %s",
			t.options.Target, ErrOutOfReach, found, fix)
	}
	verdict := "is"
	if most.Limit.Gain >= t.goal().Need {
		verdict = "may be"
	}
	return fmt.Errorf("a target of %s %s %w with these staff: the best plan found removes %s; %s",
		t.options.Target, verdict, ErrOutOfReach, found, fix)
}

// describeShare rounds a share down, so that it can be asked for as a target.
func (t *task) describeShare(part tally) string {
	const basisPoint = Percent / 100
	share := Share(float64(part.grains)/float64(t.total.grains)*10_000+1) * basisPoint
	for share.of(t.total.grains) > part.grains {
		share -= basisPoint
	}
	percent := float64(share) / float64(Percent)
	if t.Weights != nil {
		return fmt.Sprintf("%v%% of the weight", percent)
	}
	return fmt.Sprintf("%d of the %d Δ-SGs (%v%%)", part.count, t.total.count, percent)
}

// headStarts is in how many orders Exact does the work of Auto, near the staff's ceiling.
const headStarts = 6

// headStart gives Exact the plan of Auto, so that it is no worse wherever it is stopped. Near the ceiling there are
// so many equal choices that a short search in another order finds more than a long one in the same.
func (s search) headStart(ctx context.Context, p pool, start []cover.Label) cover.Result {
	best, limit, other := p.peopleOf(cover.Rank(p.Instance, start)), cover.Score{}, *s.task
	for round := int64(0); round < headStarts && s.spendOf(best) > limit.Spend && ctx.Err() == nil; round++ {
		other.options.Seed = s.options.Seed + round
		shuffled := other.newPool(p.people, nil)
		in := shuffled.Instance
		if round == 0 {
			in = s.pruned(shuffled)
		}
		result := exact.Solve(ctx, in, s.goal, shuffled.labelsOf(best), s.autoLimits(in), s.report)
		best, limit.Spend = shuffled.peopleOf(cover.Rank(in, result.Chosen)), max(limit.Spend, result.Limit.Spend)
	}
	return cover.Result{Chosen: p.labelsOf(best), Limit: limit}
}
