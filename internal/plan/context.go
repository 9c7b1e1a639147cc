package plan

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"ssmpq/solver"
)

// AddContext adds what a stored plan is read beside: other waves, other Δ, larger budgets, what limits it, and
// which of its choices could have been others.
func AddContext(ctx context.Context, r *Result, s Request) error {
	if err := r.followWaves(ctx, s.MaxSubgroups); err != nil {
		return err
	}
	var tasks errgroup.Group // each keeps only one core busy
	tasks.Go(func() (err error) {
		r.Profile, err = profile(ctx, r)
		return err
	})
	tasks.Go(func() (err error) {
		const fewestExtraLinks = 20
		extraLinks := max(len(r.Plan.Links), r.Options.Professionals, fewestExtraLinks)
		r.Further = solver.Continue(ctx, r.Problem, r.Options, r.Plan, extraLinks)
		if r.IsForTheField() {
			r.Limits, err = r.findLimits(ctx)
		}
		return err
	})
	tasks.Go(func() error {
		explanation, err := solver.Explain(ctx, r.Problem, r.Options, r.Plan)
		if err == nil {
			r.Explanation = *explanation
		}
		return err
	})
	return tasks.Wait()
}

// How far the profile looks past the plan's Δ.
const (
	profileMargin = 6
	profileLeast  = 12
	profileSearch = 60         // when the plan has links to spare, to find a Δ worth suggesting
	profileWork   = 20_000_000 // pairs of friends to look at
	profileTies   = 2_000_000  // in a larger network, just finding those pairs takes a while
)

func profile(ctx context.Context, r *Result) ([]solver.Level, error) {
	census := r.Census
	shown := max(profileLeast, census.Delta+profileMargin)
	wanted, allRemoved := shown, r.Plan.Removed == len(census.Subgroups)
	if allRemoved {
		wanted = max(wanted, profileSearch)
	} else if census.Graph.Ties() > profileTies {
		return census.Profile(), nil
	}
	if wanted = affordable(census.Graph, wanted); wanted <= census.Delta {
		return census.Profile(), nil
	}
	levels, err := solver.Profile(ctx, census.Graph, wanted)
	if more := slices.IndexFunc(levels, func(l solver.Level) bool { return l.Subgroups > len(census.Subgroups) }); more >= 0 {
		levels = levels[:min(len(levels), max(shown, levels[more].Delta+1)-1)]
	}
	return levels, err
}

// affordable is the highest Δ, up to wanted, whose people have few enough pairs of friends.
func affordable(g *solver.Graph, wanted int) int {
	const highest = 1000
	people := make([]int, min(wanted, highest)+1)
	for p := range solver.Person(g.People()) {
		if degree := g.Degree(p); degree < len(people) {
			people[degree]++
		}
	}
	pairs := 0
	for degree, n := range people {
		if pairs += n * degree * degree / 2; pairs > profileWork {
			return degree - 1
		}
	}
	return len(people) - 1
}
