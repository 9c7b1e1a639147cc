package solver

import (
	"errors"
	"strings"
	"testing"
)

func TestExactAndAutoFindTheOptimumWithTheFewestLinks(t *testing.T) {
	for i, tr := range trials(t, 3000, 13) {
		tr.options.Prune = Pruning(i % 8)
		for _, algorithm := range []Algorithm{Exact, Auto} {
			if plan := tr.solve(t, algorithm); outcomeOf(plan) != tr.best || !plan.Optimal || plan.Stopped {
				t.Fatalf("%s: %s got %+v (optimal: %t), want %+v", tr.name, algorithm, outcomeOf(plan), plan.Optimal, tr.best)
			}
		}
	}
}

// Separate circles can be solved by trying every subset of each and then a plain knapsack. There are
// enough here for the shortlist, the price and the shortened knapsack all to matter.
func TestAutoAgreesWithAKnapsackOverManyClusters(t *testing.T) {
	for seed := range 60 {
		r := seeded(seed)
		delta, o := 3+r.IntN(6), DefaultOptions()
		o.Professionals, o.Budget, o.Seed = 1+r.IntN(delta), 1+r.IntN(2<<r.IntN(9)), r.Int64()
		var whole network
		totals := []outcome{{}}
		for range 20 + r.IntN(60) {
			part := circles(r, 1, 3+r.IntN(7), 0.4+0.6*r.Float64())
			totals = paretoSums(totals, paretoSums(everyOutcome(part, Problem{Census: part.census(t, delta)}, o.Professionals), []outcome{{}}))
			whole.append(part)
		}
		p := Problem{Census: whole.census(t, delta)}
		if most := totals[len(totals)-1].removed; seed%3 == 0 && most > 0 {
			o.Target = Share((1 + r.IntN(most)) * int(100*Percent) / len(p.Census.Subgroups))
		}
		want := bestOf(totals, o.Budget, o.Target.Of(len(p.Census.Subgroups)))
		if plan := mustSolve(t, p, o); outcomeOf(plan) != want || !plan.Optimal {
			t.Fatalf("seed %d: got %+v (optimal: %t), want %+v", seed, outcomeOf(plan), plan.Optimal, want)
		}
		o.steps = 1
		hasty := mustSolve(t, p, o)
		if o.Algorithm = ESGR; !noWorse(o, hasty, mustSolve(t, p, o)) {
			t.Fatalf("seed %d: with no work to spend, auto is worse than ESGR", seed)
		}
	}
}

// paretoSums returns the sums of an outcome from each list that no other sum beats.
func paretoSums(a, b []outcome) []outcome {
	var most []int // by links
	for _, x := range a {
		for _, y := range b {
			links := x.links + y.links
			most = append(most, make([]int, max(0, links+1-len(most)))...)
			most[links] = max(most[links], x.removed+y.removed)
		}
	}
	sums := []outcome{{}}
	for links, removed := range most {
		if removed > sums[len(sums)-1].removed {
			sums = append(sums, outcome{removed, links})
		}
	}
	return sums
}

func noWorse(o Options, a, b *Plan) bool {
	if o.Target != 0 {
		return len(a.Links) <= len(b.Links)
	}
	return a.Removed >= b.Removed
}

func TestAutoOutOfWorkKeepsValidBoundsAndBeatsESGR(t *testing.T) {
	unproven := 0
	for i, tr := range trials(t, 3000, 13) {
		tr.options.steps = 1 << (i % 20)
		plan := tr.solve(t, Auto)
		if !noWorse(tr.options, plan, tr.solve(t, ESGR)) || plan.Stopped {
			t.Fatalf("%s: got %+v, stopped: %t", tr.name, outcomeOf(plan), plan.Stopped)
		}
		if !plan.Optimal {
			unproven++
		}
	}
	if unproven < 25 {
		t.Errorf("only %d plans were left unproven", unproven)
	}
}

// These are too large to try every subset, so the proven optimum stands in for that.
func TestAutoBracketsTheOptimumOfWideClustersAtAnyWorkLimit(t *testing.T) {
	improved := 0
	for seed := range 12 {
		p, o := Problem{Census: overlapping(seeded(seed), 70, 55, 6, 20).census(t, 24)}, DefaultOptions()
		o.Algorithm, o.Professionals, o.Budget, o.Target = Exact, 24, 200, Share(seed%3)*50*Percent
		best := mustSolve(t, p, o)
		tr := trial{"wide", p, o, outcomeOf(best)}
		greedy := tr.solve(t, ESGR)
		for tr.options.steps = 1 << 8; tr.options.steps < 1<<26; tr.options.steps *= 4 {
			plan := tr.solve(t, Auto)
			if !noWorse(o, best, plan) || !noWorse(o, plan, greedy) {
				t.Fatalf("seed %d, %d steps: %+v is not between %+v and %+v", seed, tr.options.steps, outcomeOf(plan), outcomeOf(greedy), tr.best)
			}
			if !plan.Optimal && !noWorse(o, greedy, plan) {
				improved++
			}
		}
	}
	if improved == 0 {
		t.Error("no unproven plan was better than that of ESGR")
	}
}

// A triangle at Δ=3 costs two links, and the four Δ-SGs of a clique of four cost one each to reach.
func TestATargetOutOfReachNamesTheLargestShare(t *testing.T) {
	p, o := Problem{Census: cliques(4, 3, 3).census(t, 3)}, DefaultOptions()
	o.Professionals, o.Target = 1, 80*Percent
	_, err := Solve(t.Context(), p, o)
	if !errors.Is(err, ErrOutOfReach) || !strings.Contains(err.Error(), "4 of the 6 Δ-SGs (66.66%)") || !strings.Contains(err.Error(), "add professionals") {
		t.Fatalf("got %v", err)
	}
	if err := o.Target.Set("66.66%"); err != nil || outcomeOf(mustSolve(t, p, o)) != (outcome{4, 2}) {
		t.Errorf("the share that was named cannot be asked for: %v", err)
	}
	o.Professionals, o.Target = 2, 80*Percent
	if got := outcomeOf(mustSolve(t, p, o)); got != (outcome{5, 4}) {
		t.Errorf("with another professional: got %+v", got)
	}
}
