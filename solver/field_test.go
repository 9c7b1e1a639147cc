package solver

import (
	"errors"
	"math"
	"testing"
)

// solve holds an algorithm's plan and bounds to exhaustive search. It returns nil if it is right to refuse.
func (tr fieldTrial) solve(t *testing.T, algorithm Algorithm) *Plan {
	t.Helper()
	tr.options.Algorithm = algorithm
	plan, err := Solve(t.Context(), tr.problem, tr.options)
	best, possible := tr.best()
	greedy := algorithm == ESGR || algorithm == Random || algorithm == BigCLAM
	switch {
	case errors.Is(err, ErrOutOfReach) && (!possible || tr.options.steps != 0):
		return nil
	case errors.Is(err, ErrNotApplicable) && greedy && tr.options.Target != 0 && tr.problem.Staff != nil:
		return nil
	case err != nil || !possible:
		t.Fatalf("%s: %s gave the error %v; a plan is possible: %t", tr.name, algorithm, err, possible)
	}
	if _, bound := measures(plan); bound < best.weight-noise || plan.LinksLowerBound > best.links {
		t.Fatalf("%s: %s has bounds %v and %d, but the optimum is %+v", tr.name, algorithm, bound, plan.LinksLowerBound, best)
	}
	return plan
}

func TestEveryAlgorithmKeepsEveryRuleAndAnHonestBound(t *testing.T) {
	eachFieldTrial(t, 10, func(tr fieldTrial) {
		for _, algorithm := range []Algorithm{Auto, ESGR, Random, BigCLAM, Brute} {
			tr.options.steps = 1
			tr.solve(t, algorithm)
		}
	})
}

func TestEveryCombinationIsSolvedBestWithTheFewestLinks(t *testing.T) {
	eachFieldTrial(t, 60, func(tr fieldTrial) {
		for _, algorithm := range []Algorithm{Auto, Exact, Brute} {
			plan := tr.solve(t, algorithm)
			if plan == nil {
				continue
			}
			best, _ := tr.best()
			removed, _ := measures(plan)
			rounded := plan.Weight != nil && plan.Weight.BestAsRounded
			if math.Abs(removed-best.weight) > noise || len(plan.Links) != best.links || plan.Optimal == rounded || plan.Stopped {
				t.Fatalf("%s: %s removes %v with %d links (optimal: %t), want %+v", tr.name, algorithm, removed, len(plan.Links), plan.Optimal, best)
			}
		}
	})
}
