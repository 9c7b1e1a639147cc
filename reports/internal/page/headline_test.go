package page

import (
	"math"
	"strings"
	"testing"

	"ssmpq/reports/internal/stored"
)

func TestThePageClaimsOnlyWhatIsProven(t *testing.T) {
	plan := stored.Plan{Summary: stored.Summary{
		Subgroups: 20, Removed: 10, UpperBound: 12, Links: 5, Recipients: 5, Budget: 5, WeightBefore: math.NaN(),
		Settings: `{"eligible": "depression >= 20", "roster": "FROM pupils WHERE phq > 9", "staff": "staff.csv"}`,
	}}
	for _, plan.Optimal = range []bool{false, true} {
		var text strings.Builder
		p := &Page{template: "page.html", Plan: plan, Proof: proof(plan), Record: newRecord(plan, nil, nil)}
		if err := p.Write(&text); err != nil {
			t.Fatal(err)
		}
		for words, want := range map[string]bool{
			"Proven best": plan.Optimal, "It is optimal": plan.Optimal, "no plan removes more than 12": !plan.Optimal,
			"depression": false, "phq": false, "staff.csv": true,
		} {
			if strings.Contains(text.String(), words) != want {
				t.Errorf("with optimal %v, the page has %q: %v", plan.Optimal, words, !want)
			}
		}
	}
}
