package solver

import (
	"slices"
	"testing"
)

func TestTheShortlistChangesNeitherTheGreedyPlanNorTheOptimum(t *testing.T) {
	before, after := 0, 0
	for seed := range 150 {
		r := seeded(seed)
		delta, o := 4+r.IntN(9), DefaultOptions()
		o.Professionals, o.Budget, o.Seed = 1+r.IntN(delta), 1+r.IntN(20), r.Int64()
		p := Problem{Census: overlapping(r, 900, 100+r.IntN(200), 6, 7).census(t, delta)}
		if seed%3 == 0 {
			p.Weights = drawWeights(r, p.Census, 1+r.IntN(4))
		}
		task := newTask(p, o)
		s := search{task: task, goal: task.goal()}
		everyone := task.candidates(int(s.goal.MaxCost))
		few := task.shortlist(slices.Clone(everyone), o.Budget)
		before, after = before+len(everyone), after+len(few)

		if got, want := s.esgr(t.Context(), s.pool(few)), s.esgr(t.Context(), s.pool(everyone)); !slices.Equal(got.recipients, want.recipients) {
			t.Fatalf("seed %d: the greedy took %v, want %v", seed, got.recipients, want.recipients)
		}
		got, _ := s.exact(t.Context(), s.pool(few))
		want, _ := s.exact(t.Context(), s.pool(everyone))
		if got.limit != want.limit {
			t.Fatalf("seed %d: an optimum of %+v, want %+v", seed, got.limit, want.limit)
		}
	}
	if after > before/2 {
		t.Errorf("%d of %d candidates were kept", after, before)
	}
}
