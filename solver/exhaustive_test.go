package solver

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

// trial is a small problem together with its answer by exhaustive search.
type trial struct {
	name    string
	problem Problem
	options Options
	best    outcome
}

type outcome struct{ removed, links int }

func outcomeOf(plan *Plan) outcome { return outcome{plan.Removed, len(plan.Links)} }

// trials draws settings for the awkward networks and for random ones. Half have a target, which is
// always within reach; half bar some people; and professionals are often too few.
func trials(t *testing.T, count, maxDelta int) []trial {
	var all []trial
	add := func(name string, n network, r *rand.Rand) {
		delta := 2 + r.IntN(maxDelta-1)
		p, o := Problem{Census: n.census(t, delta)}, DefaultOptions()
		o.Professionals, o.Budget, o.Seed = r.IntN(delta+1), r.IntN(3*delta), r.Int64()
		if r.IntN(2) == 0 {
			p.Eligible = make([]bool, n.people)
			for i := range p.Eligible {
				p.Eligible[i] = r.IntN(4) > 0
			}
		}
		outcomes := everyOutcome(n, p, o.Professionals)
		if most := bestOf(outcomes, 1<<30, 0).removed; most > 0 && r.IntN(2) == 0 {
			o.Target = Share(min(most, 1+r.IntN(most*3/2+1)) * int(100*Percent) / len(p.Census.Subgroups))
		}
		all = append(all, trial{fmt.Sprintf("%s, Δ=%d, %+v", name, delta, o), p, o, bestOf(outcomes, o.Budget, o.Target.Of(len(p.Census.Subgroups)))})
	}
	shapes := awkward()
	for _, name := range slices.Sorted(maps.Keys(shapes)) {
		for seed := range 12 {
			add(name, shapes[name], seeded(seed))
		}
	}
	for seed := range count {
		r := seeded(seed)
		add(fmt.Sprint("seed ", seed), smallNetwork(r), r)
	}
	return all
}

// everyOutcome scores every set of people, using only the test's own record of the network.
func everyOutcome(n network, p Problem, professionals int) []outcome {
	friends, subgroups := n.friends(), n.subgroups(p.Census.Delta)
	sets, outcomes := []uint32{0}, []outcome{{}}
	for person := range n.people {
		cost := p.Census.Delta + 1 - len(friends[person])
		if cost < 1 || cost > professionals || p.Eligible != nil && !p.Eligible[person] {
			continue
		}
		for i, set := range sets {
			grown := outcome{links: outcomes[i].links + cost}
			set |= 1 << person
			for _, sg := range subgroups {
				grown.removed += int((set>>sg[0] | set>>sg[1] | set>>sg[2]) & 1)
			}
			sets, outcomes = append(sets, set), append(outcomes, grown)
		}
	}
	return outcomes
}

// bestOf returns the most removed within the budget or, if need is not 0, the fewest links that meet it.
func bestOf(outcomes []outcome, budget, need int) outcome {
	var best outcome
	for _, o := range outcomes {
		if need == 0 && o.links <= budget && (o.removed > best.removed || o.removed == best.removed && o.links < best.links) {
			best = o
		}
		if need > 0 && o.removed >= need && (best.removed == 0 || o.links < best.links || o.links == best.links && o.removed > best.removed) {
			best = o
		}
	}
	return best
}

// solve runs an algorithm, and holds its bounds to the true optimum.
func (tr trial) solve(t *testing.T, algorithm Algorithm) *Plan {
	t.Helper()
	tr.options.Algorithm = algorithm
	plan := mustSolve(t, tr.problem, tr.options)
	if plan.UpperBound < tr.best.removed || plan.LinksLowerBound > tr.best.links {
		t.Fatalf("%s: %s has bounds %d and %d, but the optimum is %+v", tr.name, algorithm, plan.UpperBound, plan.LinksLowerBound, tr.best)
	}
	return plan
}

func mustSolve(t testing.TB, p Problem, o Options) *Plan {
	t.Helper()
	plan, err := Solve(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%+v: %v", o, err)
	}
	return plan
}

// allocated returns the bytes that f allocates.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}
