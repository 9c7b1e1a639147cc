package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"ssmpq/solver/internal/cover"
)

// ErrOutOfReach is wrapped by the error for a target that no number of links would meet.
var ErrOutOfReach = errors.New("out of reach")

// Solve chooses recipients, assigns them to professionals and checks the result by a recount. The
// plan depends only on the network, the keys and the options.
//
// When ctx ends, Exact returns its best plan so far with Stopped set, and the others ctx's error.
func Solve(ctx context.Context, p Problem, o Options) (*Plan, error) {
	if err := p.validate(o); err != nil {
		return nil, err
	}
	if o.Algorithm == Exact {
		return p.solve(ctx, o)
	}
	return interruptible(ctx, func() (*Plan, error) { return p.solve(ctx, o) })
}

func (p Problem) solve(ctx context.Context, o Options) (*Plan, error) {
	plan := &Plan{Algorithm: o.Algorithm, Reachable: p.Census.reachable(p.candidates(o.Professionals))}
	goal := o.goal(p.Census)
	if goal.HasNeed() && goal.Need > int64(plan.Reachable) {
		return nil, p.outOfReach(o, plan.Reachable)
	}
	people := p.candidates(int(goal.MaxCost))
	plan.Candidates = len(people)
	found, err := search{p, o, goal}.run(ctx, people)
	if err == nil && o.Algorithm != Exact {
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	if err := plan.fill(found, o); err != nil {
		return nil, err
	}
	if err := check(p, o, plan); err != nil {
		return nil, fmt.Errorf("the plan made by %s failed its recount, which is a bug in ssmpq: %w", o.Algorithm, err)
	}
	return plan, nil
}

func (plan *Plan) fill(found finding, o Options) error {
	links := 0
	for _, r := range found.recipients {
		links += r.Links
		plan.Removed += r.Gain
	}
	if links > MaxLinks {
		return fmt.Errorf("the plan needs %d links, above the limit of %d; lower the budget or delta", links, MaxLinks)
	}
	plan.Recipients, plan.Links = found.recipients, assign(found.recipients, o, links)
	if o.Target != 0 {
		plan.UpperBound, plan.LinksLowerBound = plan.Reachable, int(found.limit.Spend)
		plan.Optimal = links == plan.LinksLowerBound
	} else {
		plan.UpperBound = int(found.limit.Gain)
		plan.Optimal = plan.Removed == plan.UpperBound
	}
	plan.Stopped = o.Algorithm == Exact && !plan.Optimal
	return nil
}

func (o Options) goal(c *Census) cover.Goal {
	if o.Target != 0 {
		return cover.Goal{Budget: cover.Unlimited, Need: int64(o.Target.Of(len(c.Subgroups))), MaxCost: int32(o.Professionals)}
	}
	return cover.Goal{Budget: int64(o.Budget), Need: cover.Unlimited, MaxCost: int32(min(o.Professionals, o.Budget))}
}

func (p Problem) validate(o Options) error {
	if p.Census == nil {
		return errors.New("the problem has no census; make one with TakeCensus")
	}
	if n := p.Census.Graph.People(); p.Eligible != nil && len(p.Eligible) != n {
		return fmt.Errorf("the problem gives eligibility for %d of %d people", len(p.Eligible), n)
	}
	return cmp.Or(p.Census.Graph.checkKeys(p.Keys), o.Validate(p.Census.Delta))
}

func (p Problem) outOfReach(o Options, reachable int) error {
	total := len(p.Census.Subgroups)
	share := float64(int64(reachable)*10_000/int64(total)) / 100 // rounded down, so that it can be asked for
	fix := "lower the target, or make more people eligible"
	if p.Census.reachable(p.candidates(MaxProfessionals)) >= o.Target.Of(total) {
		fix = "lower the target, or add professionals"
	}
	return fmt.Errorf("a target of %s is %w with professionals = %d: at most %d of the %d Δ-SGs (%v%%) can be removed; %s",
		o.Target, ErrOutOfReach, o.Professionals, reachable, total, share, fix)
}

// Continue returns the people whom the greedy would add to a plan, in order, given extraLinks more
// links. It shows what a larger budget would buy; a plan made afresh for that budget may do better.
// It returns nil if ctx has ended.
func Continue(ctx context.Context, p Problem, o Options, plan *Plan, extraLinks int) []Recipient {
	if extraLinks <= 0 || p.validate(o) != nil {
		return nil
	}
	extraLinks = min(extraLinks, MaxLinks)
	lifted := make([]Person, len(plan.Recipients))
	for i, r := range plan.Recipients {
		lifted[i] = r.Person
	}
	goal := cover.Goal{Budget: int64(extraLinks), Need: cover.Unlimited, MaxCost: int32(min(o.Professionals, extraLinks))}
	next, _ := interruptible(ctx, func() ([]Recipient, error) {
		people := p.Census.shortlist(p.candidates(int(goal.MaxCost)), len(lifted)+extraLinks)
		pool := p.newPool(people, lifted, o.Seed)
		return pool.recipients(pool.Select(nil).Extend(goal)), nil
	})
	return next
}

// CountCandidates returns the number of people whom the options' pruning leaves to choose from.
// Solve does not count them, since it can often rule out most clusters without looking at them.
func CountCandidates(ctx context.Context, p Problem, o Options) (int, error) {
	if err := p.validate(o); err != nil {
		return 0, err
	}
	maxCost := math.MaxInt32
	if o.Prune&PruneCost != 0 {
		maxCost = int(o.goal(p.Census).MaxCost)
	}
	return interruptible(ctx, func() (int, error) {
		return p.newPool(p.candidates(maxCost), nil, o.Seed).pruned(o.Prune).Len(), nil
	})
}
