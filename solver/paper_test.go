package solver

import (
	"errors"
	"math"
	"testing"
)

func TestSMMTGIsOptimal(t *testing.T) {
	for i, tr := range trials(t, 2000, 3) {
		tr.options.Prune = Pruning(i % 8)
		if plan := tr.solve(t, SMMTG); outcomeOf(plan) != tr.best || !plan.Optimal {
			t.Fatalf("%s: got %+v, want %+v", tr.name, outcomeOf(plan), tr.best)
		}
	}
}

func TestSMMTGRefusesALargerDelta(t *testing.T) {
	o := DefaultOptions()
	o.Algorithm = SMMTG
	if _, err := Solve(t.Context(), Problem{Census: cliques(4).census(t, 4)}, o); !errors.Is(err, ErrNotApplicable) {
		t.Errorf("got %v", err)
	}
}

func TestESGRMeetsItsGuarantee(t *testing.T) {
	for i, tr := range trials(t, 1500, 12) {
		tr.options.Prune = Pruning(i % 8)
		plan := tr.solve(t, ESGR)
		if tr.options.Target == 0 && float64(plan.Removed) < (1-1/math.E)/2*float64(tr.best.removed) {
			t.Fatalf("%s: removed %d of a possible %d", tr.name, plan.Removed, tr.best.removed)
		}
	}
}

// One person costs 1 and is in one Δ-SG; another costs 8 and is in six. By ratio alone the first
// is taken, and the second no longer fits.
func TestESGRFallsBackOnTheBestSinglePerson(t *testing.T) {
	n := cliques(5, 3)
	for friend := range Person(9) {
		n.addGroup(nil, 1, 5, 8+friend)
	}
	o := DefaultOptions()
	o.Algorithm, o.Budget = ESGR, 8
	if got := outcomeOf(mustSolve(t, Problem{Census: n.census(t, 11)}, o)); got != (outcome{6, 8}) {
		t.Errorf("got %+v", got)
	}
}

func TestNoPruningChangesTheOptimum(t *testing.T) {
	for _, tr := range trials(t, 400, 12) {
		for _, rules := range []Pruning{0, PruneCost, PruneTriangle, PruneSubset, PruneCost | PruneTriangle | PruneSubset} {
			tr.options.Prune = rules
			if plan := tr.solve(t, Brute); outcomeOf(plan) != tr.best || !plan.Optimal {
				t.Fatalf("%s, %s: got %+v, want %+v", tr.name, rules, outcomeOf(plan), tr.best)
			}
		}
	}
}

// At Δ=3 the tips of a diamond cost 2 and have one Δ-SG; its two middles are equals.
func TestEachPruningDropsItsOwn(t *testing.T) {
	p := Problem{Census: awkward()["diamond"].census(t, 3)}
	for _, c := range []struct {
		rules               Pruning
		professionals, left int
	}{{0, 1, 4}, {PruneCost, 1, 2}, {PruneCost, 2, 4}, {PruneTriangle, 2, 2}, {PruneSubset, 2, 1}} {
		o := DefaultOptions()
		o.Prune, o.Professionals = c.rules, c.professionals
		if left, err := CountCandidates(t.Context(), p, o); err != nil || left != c.left {
			t.Errorf("%s with %d professionals: %d left (%v), want %d", c.rules, c.professionals, left, err, c.left)
		}
	}
}

func TestBruteRefusesALargeSearch(t *testing.T) {
	o := DefaultOptions()
	o.Algorithm, o.Budget = Brute, 4
	for name, c := range map[string]*Census{
		"many sets":          circles(seeded(1), 500, 4, 1).census(t, 3),
		"few but dense sets": cliques(100).census(t, 99),
	} {
		if _, err := Solve(t.Context(), Problem{Census: c}, o); !errors.Is(err, ErrNotApplicable) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestBaselinesHaveValidBoundsAndTheWholeBudget(t *testing.T) {
	for _, algorithm := range []Algorithm{Random, BigCLAM} {
		for _, tr := range trials(t, 150, 12) {
			tr.solve(t, algorithm)
		}
		o := DefaultOptions()
		o.Algorithm = algorithm
		if plan := mustSolve(t, Problem{Census: circles(seeded(1), 100, 5, 1).census(t, 4)}, o); len(plan.Recipients) != 90 {
			t.Errorf("%s reached %d people with 90 links that cost one each", algorithm, len(plan.Recipients))
		}
	}
}
