package solver

import (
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
