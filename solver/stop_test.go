package solver

import (
	"context"
	"slices"
	"testing"
)

func TestExactInLittleMemoryKeepsValidBounds(t *testing.T) {
	for i, tr := range trials(t, 600, 13) {
		tr.options.MemoryLimit = 1 << (i % 18)
		if plan := tr.solve(t, Exact); plan.Stopped == plan.Optimal {
			t.Fatalf("%s: optimal and stopped are both %t", tr.name, plan.Optimal)
		}
	}
}

// hardProblem has one cluster that no search will finish.
func hardProblem(t *testing.T) (Problem, Options) {
	o := DefaultOptions()
	o.Algorithm, o.Professionals, o.Target = Exact, 60, 100*Percent
	return Problem{Census: circles(seeded(1), 1, 150, 0.2).census(t, 60)}, o
}

func TestExactStopsAtItsMemoryLimit(t *testing.T) {
	p, o := hardProblem(t)
	o.MemoryLimit = 100_000
	if plan := mustSolve(t, p, o); !plan.Stopped || plan.Optimal {
		t.Errorf("stopped: %t, optimal: %t", plan.Stopped, plan.Optimal)
	}
}

// Removing everything is plainly optimal; that no fewer links would do so is beyond proof.
func TestExactEndsOnceItsPlanIsOptimal(t *testing.T) {
	p, o := hardProblem(t)
	o.Target, o.Budget, o.steps = 0, 1_000_000, 1<<24
	if plan := mustSolve(t, p, o); plan.Stopped || plan.Removed != len(p.Census.Subgroups) {
		t.Errorf("removed %d, stopped: %t", plan.Removed, plan.Stopped)
	}
}

func TestCancelledExactKeepsTheBestPlanThatItReported(t *testing.T) {
	p, o := hardProblem(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reports []Progress
	o.Progress = func(now Progress) {
		if reports = append(reports, now); len(reports) == 200 {
			cancel()
		}
	}
	plan, err := Solve(ctx, p, o)
	if err != nil {
		t.Fatal(err)
	}
	first, last := reports[0], reports[len(reports)-1]
	if !plan.Stopped || len(plan.Links) > last.Links || plan.LinksLowerBound < last.LinksLowerBound || len(reports) > 210 {
		t.Errorf("%d links against a bound of %d, after %d reports that end with %+v", len(plan.Links), plan.LinksLowerBound, len(reports), last)
	}
	if last.Links >= first.Links || !slices.IsSortedFunc(reports, func(a, b Progress) int { return a.LinksLowerBound - b.LinksLowerBound }) {
		t.Errorf("progress went from %+v to %+v", first, last)
	}
}
