package solver

import (
	"slices"
	"strings"
	"testing"
)

// The right plan lifts two people of a clique of four, at one link each, and one of a triangle, at two.
func TestCheckRejectsWrongPlans(t *testing.T) {
	right := func() (Problem, Options, *Plan) {
		o := DefaultOptions()
		o.Professionals, o.Budget = 2, 5
		return Problem{Census: cliques(4, 3).census(t, 3)}, o, &Plan{
			Recipients: []Recipient{{0, 1, 3}, {1, 1, 1}, {4, 2, 1}},
			Links:      []Link{{1, 0}, {2, 1}, {1, 4}, {2, 4}},
			Removed:    5, UpperBound: 5, Optimal: true,
		}
	}
	if err := check(right()); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*Problem, *Options, *Plan){
		"not in the network":  func(_ *Problem, _ *Options, plan *Plan) { plan.Recipients[0].Person = 7 },
		"a recipient twice":   func(_ *Problem, _ *Options, plan *Plan) { plan.Recipients[1].Person = 0 },
		"not eligible":        func(p *Problem, _ *Options, _ *Plan) { p.Eligible = make([]bool, 7) },
		"do not lift":         func(_ *Problem, _ *Options, plan *Plan) { plan.Recipients[2].Links, plan.Links = 1, plan.Links[:3] },
		"no professional 3":   func(_ *Problem, _ *Options, plan *Plan) { plan.Links[0].Professional = 3 },
		"is not a recipient":  func(_ *Problem, _ *Options, plan *Plan) { plan.Links[0].Person = 2 },
		"repeated":            func(_ *Problem, _ *Options, plan *Plan) { plan.Links[3].Professional = 1 },
		"has 1 links, not 2":  func(_ *Problem, _ *Options, plan *Plan) { plan.Links = plan.Links[:3] },
		"caseloads differ":    func(_ *Problem, _ *Options, plan *Plan) { plan.Links[1].Professional = 1 },
		"gains 3, not 2":      func(_ *Problem, _ *Options, plan *Plan) { plan.Recipients[0].Gain = 2 },
		"removes 5 Δ-SGs":     func(_ *Problem, _ *Options, plan *Plan) { plan.Removed = 4 },
		"exceed the budget":   func(_ *Problem, o *Options, _ *Plan) { o.Budget = 3 },
		"beats its own bound": func(_ *Problem, _ *Options, plan *Plan) { plan.UpperBound = 4 },
		"claim to be optimal": func(_ *Problem, _ *Options, plan *Plan) { plan.UpperBound = 6 },
		"removes nothing": func(_ *Problem, _ *Options, plan *Plan) {
			plan.Recipients, plan.Links = append(plan.Recipients, Recipient{2, 1, 0}), append(plan.Links, Link{1, 2})
		},
		"misses the target": func(_ *Problem, o *Options, plan *Plan) {
			o.Target, plan.Removed = 100*Percent, 4
			plan.Recipients, plan.Links = slices.Delete(plan.Recipients, 2, 3), plan.Links[:2]
		},
	} {
		p, o, plan := right()
		spoil(&p, &o, plan)
		if err := check(p, o, plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
