package solver

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
)

func TestAHugeBudgetAllocatesNothingInProportion(t *testing.T) {
	p := Problem{Census: cliques(3, 4, 4).census(t, 3)}
	for algorithm := range Algorithm(len(algorithmNames)) {
		o := DefaultOptions()
		o.Algorithm, o.Budget, o.Professionals = algorithm, 2_000_000_000, MaxProfessionals
		var plan *Plan
		used := allocated(func() {
			plan = mustSolve(t, p, o)
			Continue(t.Context(), p, o, plan, o.Budget)
		})
		if outcomeOf(plan) != (outcome{9, 6}) || used > 1<<20 {
			t.Errorf("%s: got %+v after allocating %d bytes", algorithm, outcomeOf(plan), used)
		}
	}
}

func TestSolveRefusesBadSettings(t *testing.T) {
	for want, spoil := range map[string]func(*Problem, *Options){
		"professionals is 10001, above the limit of 10000": func(_ *Problem, o *Options) { o.Professionals = MaxProfessionals + 1 },
		"budget is -1":      func(_ *Problem, o *Options) { o.Budget = -1 },
		"target is 101%":    func(_ *Problem, o *Options) { o.Target = 101 * Percent },
		"no algorithm 9":    func(_ *Problem, o *Options) { o.Algorithm = 9 },
		"no census":         func(p *Problem, _ *Options) { p.Census = nil },
		"1 keys for 3":      func(p *Problem, _ *Options) { p.Keys = []uint64{1} },
		"for 1 of 3 people": func(p *Problem, _ *Options) { p.Eligible = []bool{true} },
	} {
		p, o := Problem{Census: cliques(3).census(t, 2)}, DefaultOptions()
		spoil(&p, &o)
		if _, err := Solve(t.Context(), p, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAPlanOfTooManyLinksIsRefused(t *testing.T) {
	o := DefaultOptions()
	o.Professionals, o.Budget = MaxProfessionals, math.MaxInt32
	p := Problem{Census: circles(nil, MaxLinks/MaxProfessionals+1, 3, 1).census(t, MaxProfessionals+1)}
	if _, err := Solve(t.Context(), p, o); err == nil || !strings.Contains(err.Error(), "above the limit") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyExactGivesAPlanOnceCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for algorithm := range Algorithm(len(algorithmNames)) {
		o := DefaultOptions()
		o.Algorithm = algorithm
		plan, err := Solve(ctx, Problem{Census: cliques(3, 4).census(t, 3)}, o)
		if algorithm == Exact && (err != nil || plan.Removed != 5) || algorithm != Exact && !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %+v and %v", algorithm, plan, err)
		}
	}
}

func TestInterruptibleDoesNotWaitForCancelledWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := interruptible(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 1, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestInterruptibleRaisesAPanicInTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "oops" {
			t.Errorf("recovered %v", cause)
		}
	}()
	_, _ = interruptible(t.Context(), func() (int, error) { panic("oops") })
}
