package main

import "testing"

// The full calibration is too slow for a test. A few trials of each case catch a result that is far off.
func TestReportedResultsMostlyCoverTheTruth(t *testing.T) {
	const trials, mostMisses = 12, 3 // a true 5% exceeds this twice in a thousand
	for _, c := range cases {
		analyses, err := c.repeat(t.Context(), trial{seed: 1, effect: -0.25}, trials)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		for _, results := range analyses {
			misses := 0.0
			for _, r := range results {
				misses += r.misses()
			}
			if results[0].reported && misses > mostMisses {
				t.Errorf("%s: %s is wrong in %g of %d trials", c.name, results[0].analysis, misses, trials)
			}
		}
	}
}

func TestAnAnalysisThatIsTooOftenWrongFails(t *testing.T) {
	wrong := result{analysis: "a wrong one", reported: true, truth: 1}
	if summarize("case", []result{wrong, wrong, wrong}) == nil {
		t.Error("three misses in three were accepted")
	}
}
