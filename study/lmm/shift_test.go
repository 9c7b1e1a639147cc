package lmm

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestShiftedFitsAreThoseOfTheShiftedOutcomes(t *testing.T) {
	data, amounts := ordinary.simulate(), []float64{0, 0.7, -3}
	for _, formula := range []string{"y ~ factor(t) * arm + (t | id) + (t | cluster)", "y ~ t * arm + age + (1 | id)", "y ~ t * arm"} {
		f, _ := ParseLinear(formula)
		for _, share := range []float64{1, 3} { // all of an arm, which the fixed terms take up, or a third of it
			shift := make([]float64, len(data[0].Values))
			for row := range shift {
				if math.Mod(data[2].Values[row], share) == 0 {
					shift[row] = data[1].Values[row] * data[6].Values[row]
				}
			}
			models, err := FitShifted(t.Context(), f, data, shift, amounts)
			if err != nil {
				t.Fatal(err)
			}
			for i, amount := range amounts {
				shifted := slices.Clone(data)
				shifted[0].Values = floats.AddScaledTo(make([]float64, len(shift)), data[0].Values, amount, shift)
				want, _ := FitLinear(t.Context(), f, shifted)
				wantNear(t, formula, models[i].Criterion, want.Criterion, 1e-7)
				for j, effect := range want.Effects {
					compareEffects(t, models[i].Effects[j], effect)
				}
			}
		}
	}
}

func TestLeastSquaresMatchesTheTextbookLine(t *testing.T) {
	x, y := []float64{1, 2, 3, 4, 5, 6}, []float64{2, 1, 5, 4, 9, 7}
	f, _ := ParseLinear("y ~ x")
	m, err := FitLinear(t.Context(), f, []Column{{Name: "x", Values: x}, {Name: "y", Values: y}})
	if err != nil {
		t.Fatal(err)
	}
	_, slope := stat.LinearRegression(x, y, nil, false)
	r := stat.Correlation(x, y, nil)
	wantNear(t, "the slope", m.Effects[1].Estimate, slope, 1e-12)
	wantNear(t, "its t", m.Effects[1].T, r*math.Sqrt(4/(1-r*r)), 1e-10)
	wantNear(t, "its degrees of freedom", m.Effects[1].DF, 4, 1e-12)
}

func TestPeopleWhoAreAlikeArePooled(t *testing.T) {
	r := ordinary
	r.people, r.missing = 2000, 0
	_, _, p, err := prepare(t.Context(), parse(t, twoLevels), r.simulate())
	if err != nil {
		t.Fatal(err)
	}
	if len(p.patterns) != 1 || len(p.patterns[0].blocks) > 6 || len(p.shapes) != 5 {
		t.Errorf("%d patterns, of %d blocks, and %d shapes", len(p.patterns), len(p.patterns[0].blocks), len(p.shapes))
	}
}

func TestTheCriticalValueIsGonumsQuantile(t *testing.T) {
	for _, df := range []float64{1, 4.9, 5, 12.5, 99, 100, 3000} {
		students := distuv.StudentsT{Sigma: 1, Nu: df}
		wantNear(t, "the quantile", criticalT(students), students.Quantile(0.975), 1e-9)
	}
}
