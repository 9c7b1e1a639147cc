package main

import (
	"io"
	"testing"

	"ssmpq/internal/trial/power"
)

// The full calibration is too slow for a test. A few trials of each case catch a result that is far off.
func TestResultsAreMostlyRight(t *testing.T) {
	if err := calibrate(t.Context(), io.Discard, "", 12, 1); err != nil {
		t.Error(err)
	}
}

func TestAResultThatIsTooOftenWrongFails(t *testing.T) {
	if (scenario{}).judge(io.Discard, []power.Row{{Trials: 1000, Power: 0.05}, {Trials: 1000, Power: 0.08}}) == nil {
		t.Error("8% of 1,000 was accepted")
	}
}
