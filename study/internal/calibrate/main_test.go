package main

import "testing"

// The full calibration is too slow for a test. Forty trials are enough to catch a model that is far off.
func TestIntervalsMostlyCoverThePlantedEffect(t *testing.T) {
	const trials, mostMisses = 40, 6 // a true 5% exceeds this three times in a thousand
	misses := 0
	for seed := range int64(trials) {
		o, err := trial{seed: seed, effect: -0.25}.run(t.Context())
		if err != nil || !o.converged {
			t.Fatalf("seed %d: %+v, %v", seed, o, err)
		}
		if o.Low > -0.25 || o.High < -0.25 {
			misses++
		}
	}
	if misses > mostMisses {
		t.Errorf("%d of %d intervals miss the effect", misses, trials)
	}
}
