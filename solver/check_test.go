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

// At Δ=3 each of three triangles takes two links. The right plan tops up the kept link of person 0,
// lifts person 3, and leaves person 6 with a kept link that achieves nothing.
func TestCheckRejectsPlansThatBreakARuleOfTheField(t *testing.T) {
	right := func() (Problem, Options, *Plan) {
		p, o := Problem{Census: cliques(3, 3, 3).census(t, 3)}, DefaultOptions()
		p.Weights, p.Staff, o.Budget = []float64{5, 3, 1}, []Professional{{2}, {2}, {NoLimit}, {NoLimit}}, 5
		p.Teams, p.TeamOf = [][]int{{1, 2, 3}}, make([]int32, 9)
		p.Kept, p.Declined = []Link{{1, 0}, {1, 6}}, make([]bool, 9)
		p.Declined[6] = true
		return p, o, &Plan{
			Recipients: []Recipient{{0, 2, 1}, {3, 2, 1}, {6, 1, 0}},
			Links:      []Link{{1, 0}, {2, 0}, {2, 3}, {3, 3}, {1, 6}},
			Kept:       []bool{true, false, false, false, true},
			Removed:    2, UpperBound: 3, Optimal: true,
			Weight: &PlanWeight{Before: 9, Removed: 8, UpperBound: 8},
		}
	}
	if err := check(right()); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*Problem, *Options, *Plan){
		"above their capacity of 1": func(p *Problem, _ *Options, _ *Plan) { p.Staff[1].Capacity = 1 },
		"3 does not serve person 3": func(p *Problem, _ *Options, _ *Plan) { p.Teams[0] = []int{1, 2} },
		"no professional 5":         func(_ *Problem, _ *Options, plan *Plan) { plan.Links[3].Professional = 5 },
		"would be more even":        func(p *Problem, _ *Options, _ *Plan) { p.Teams[0] = []int{1, 2, 3, 4} },
		"recipient 3 declined":      func(p *Problem, _ *Options, _ *Plan) { p.Declined[3] = true },
		"recipient 0 declined":      func(p *Problem, _ *Options, _ *Plan) { p.Declined[0] = true },
		"wrongly marked":            func(_ *Problem, _ *Options, plan *Plan) { plan.Kept[1] = true },
		"exceed the budget":         func(_ *Problem, o *Options, _ *Plan) { o.Budget = 4 },
		"only 1 of the 2 kept": func(_ *Problem, _ *Options, plan *Plan) {
			plan.Recipients, plan.Links = plan.Recipients[:2], plan.Links[:4]
		},
		"3 links do not lift recipient 0 just": func(_ *Problem, _ *Options, plan *Plan) {
			plan.Recipients[0].Links, plan.Links = 3, slices.Insert(plan.Links, 2, Link{3, 0})
			plan.Kept = slices.Insert(plan.Kept, 2, false)
		},
		"recipient 6 gains 0, not 1":  func(_ *Problem, _ *Options, plan *Plan) { plan.Recipients[2].Gain = 1 },
		"recipient 3 removes nothing": func(p *Problem, _ *Options, _ *Plan) { p.Weights[1] = 0 },
		"must state a weight":         func(_ *Problem, _ *Options, plan *Plan) { plan.Weight = nil },
		"weigh 9, not 10":             func(_ *Problem, _ *Options, plan *Plan) { plan.Weight.Before = 10 },
		"a weight of 8, not 7.99":     func(_ *Problem, _ *Options, plan *Plan) { plan.Weight.Removed = 7.99 },
		"its own bound on weight":     func(_ *Problem, _ *Options, plan *Plan) { plan.Weight.UpperBound = 7 },
		"claim to be optimal":         func(_ *Problem, _ *Options, plan *Plan) { plan.Weight.UpperBound = 9 },
		"misses the target":           func(_ *Problem, o *Options, _ *Plan) { o.Target = 89 * Percent },
	} {
		p, o, plan := right()
		spoil(&p, &o, plan)
		if err := check(p, o, plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
