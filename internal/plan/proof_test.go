package plan

import (
	"strings"
	"testing"

	"ssmpq/solver"
)

func TestOnlyAProvenPlanIsCalledOptimal(t *testing.T) {
	weight := &solver.PlanWeight{Before: 200, Removed: 100, UpperBound: 101.01}
	for bound, p := range map[string]Proof{
		"at most 2 short":             {Removed: 10, UpperBound: 12},
		"at least 7 links":            {Target: "80%", Links: 9, LinksLowerBound: 7},
		"a higher floor":              {Floor: "30%", Removed: 10, UpperBound: 10},
		"of 30% removes more than 12": {Floor: "30%", Removed: 10, UpperBound: 12},
		"more than 101.01.":           {Weight: weight},
		"more than 50.6%.":            {Weight: weight, HideWeights: true},
	} {
		if text := p.String(); !strings.Contains(text, bound) || strings.Contains(text, "optimal") {
			t.Errorf("of an unproven plan, want %q and no claim: %s", bound, text)
		}
		p.Optimal = true
		if text := p.String(); !strings.HasPrefix(text, "It is optimal") {
			t.Errorf("of a proven plan: %s", text)
		}
	}
}
