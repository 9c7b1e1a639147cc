package lmm

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

var refit = flag.Bool("refit", false, "fit the references again with R's lmerTest")

const referenceFile = "testdata/lmertest.json"

// Tolerances, each well above the rounding of R's optimiser and finite differences.
const (
	criterionTolerance = 1e-5
	estimateTolerance  = 1e-4 // in standard errors
	dfTolerance        = 1e-3 // relative
	pTolerance         = 1e-4
	sdTolerance        = 1e-3 // in residual standard deviations
)

var pinned = []struct {
	formula string
	recipe  recipe
}{
	{"y ~ t + (1 | id)", ordinary},
	{"y ~ t * arm + age + (t | id)", ordinary},
	{twoLevels, ordinary},
	{"y ~ t * arm + (1 | id) + (t | cluster)", ordinary},
	{"y ~ site * phase * arm + (1 | cluster) + (phase | id)", ordinary},
	{"y ~ t:site + arm:phase + (1 | cluster/member)", ordinary},
	{"y ~ age + t + (t | id) + (age | cluster)", ordinary},
	{"y ~ factor(t) * arm + t:site + (t | id) + (t | cluster)", ordinary},
	{"y ~ t + (t | id) + (1 | cluster)", recipe{seed: 2, people: 120, times: 6, person: vec2{2, 0.5}, cluster: vec2{2, 0}, missing: 0.55}},
	{"y ~ t + site + age + (1 | id)", recipe{seed: 3, people: 20, times: 4}},
	{"y ~ t * arm + site + (t | id)", recipe{seed: 3, people: 40, times: 4, person: vec2{2, 0}}},
	{"y ~ t * arm + (t | id) + (t | cluster)", recipe{seed: 4, people: 60, times: 4, person: vec2{2, 0.5}}},
}

type reference struct {
	Formula    string
	Criterion  float64
	Singular   bool
	ResidualSD float64
	Effects    []Effect
	Components []Component
}

func TestFitsAgreeWithLmerTest(t *testing.T) {
	if *refit {
		writeReferences(t)
	}
	var references []reference
	if text, err := os.ReadFile(referenceFile); err != nil || json.Unmarshal(text, &references) != nil || len(references) != len(pinned) {
		t.Fatalf("%s does not hold the %d models: run this test with -refit", referenceFile, len(pinned))
	}
	for i, want := range references {
		t.Run(want.Formula, func(t *testing.T) {
			got := fit(t, pinned[i].formula, pinned[i].recipe.simulate())
			if !got.Converged || got.Singular != want.Singular || len(got.Effects) != len(want.Effects) {
				t.Fatalf("converged %v, singular %v, %d terms; want singular %v, %d terms", got.Converged, got.Singular, len(got.Effects), want.Singular, len(want.Effects))
			}
			wantNear(t, "the REML criterion", got.Criterion, want.Criterion, criterionTolerance)
			wantNear(t, "the residual SD", got.ResidualSD, want.ResidualSD, sdTolerance*want.ResidualSD)
			for j, e := range want.Effects {
				compareEffects(t, got.Effects[j], e)
			}
			for j, c := range want.Components {
				compareComponents(t, got.Components[j], c, sdTolerance*want.ResidualSD)
			}
		})
	}
}

func compareEffects(t *testing.T, got, want Effect) {
	t.Helper()
	if got.Term != want.Term {
		t.Errorf("the term is %s, want %s", got.Term, want.Term)
	}
	slack := estimateTolerance * want.StdError
	wantNear(t, want.Term, got.Estimate, want.Estimate, slack)
	wantNear(t, want.Term+"'s standard error", got.StdError, want.StdError, slack)
	wantNear(t, want.Term+"'s df", got.DF, want.DF, dfTolerance*want.DF)
	wantNear(t, want.Term+"'s p", got.P, want.P, pTolerance)
	wantNear(t, want.Term+"'s lower limit", got.Low, want.Low, 4*slack)
	wantNear(t, want.Term+"'s upper limit", got.High, want.High, 4*slack)
}

func compareComponents(t *testing.T, got, want Component, slack float64) {
	t.Helper()
	if got.Grouping != want.Grouping || got.Slope != want.Slope {
		t.Errorf("the component is %+v, want %+v", got, want)
	}
	wantNear(t, want.Grouping+"'s intercept SD", got.InterceptSD, want.InterceptSD, slack)
	wantNear(t, want.Grouping+"'s slope SD", got.SlopeSD, want.SlopeSD, slack)
	if want.SlopeSD > slack {
		wantNear(t, want.Grouping+"'s correlation", got.Correlation, want.Correlation, sdTolerance)
	}
}

func writeReferences(t *testing.T) {
	arguments := []string{"testdata/lmertest.R"}
	for i, c := range pinned {
		path := filepath.Join(t.TempDir(), fmt.Sprint(i, ".csv"))
		if err := os.WriteFile(path, []byte(asCSV(c.recipe.simulate())), 0o600); err != nil {
			t.Fatal(err)
		}
		arguments = append(arguments, path, c.formula)
	}
	r := exec.CommandContext(t.Context(), "Rscript", arguments...)
	r.Stderr = os.Stderr
	fits, err := r.Output()
	if err == nil {
		err = os.WriteFile(referenceFile, fits, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func asCSV(data []Column) string {
	lines := make([][]string, 1+len(data[0].Values))
	for _, c := range data {
		lines[0] = append(lines[0], c.Name)
		for row, v := range c.Values {
			cell := strconv.FormatFloat(v, 'g', -1, 64)
			if math.IsNaN(v) {
				cell = "NA"
			} else if c.Levels != nil {
				cell = c.Levels[int(v)]
			}
			lines[row+1] = append(lines[row+1], cell)
		}
	}
	var text strings.Builder
	for _, cells := range lines {
		text.WriteString(strings.Join(cells, ",") + "\n")
	}
	return text.String()
}
