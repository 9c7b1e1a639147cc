package disclosure

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

var depression = Scale{Cutoff: new(10.0), Bands: []Band{{math.Inf(-1), 5}, {5, 12}, {12, 20}, {20, math.Inf(1)}}}

// add appends people of an arm and a sex who keep one score.
func add(people []Person, n, arm int, sex string, score float64) []Person {
	return append(people, slices.Repeat([]Person{{Arm: arm, Parts: []string{sex}, Scores: [2]float64{score, score}}}, n)...)
}

// canWorkOut plays the reader by another route: a figure follows from others if it does not raise their rank.
func canWorkOut(wanted []float64, shown [][]float64) bool {
	rank := func(rows [][]float64) int {
		var svd mat.SVD
		svd.Factorize(mat.NewDense(len(rows), len(wanted), slices.Concat(rows...)), mat.SVDNone)
		return svd.Rank(1e-9)
	}
	return rank(append(slices.Clone(shown), wanted)) == rank(shown)
}

func TestNoSmallCountCanBeWorkedOutFromThoseShown(t *testing.T) {
	random, sexes, scores := rand.New(rand.NewPCG(27, 0)), []string{"f", "m", "x"}, []float64{0, 7, 11, 15, 25}
	// The unknowns are the people of each sex with each score.
	figure := func(sex string, band Band) (row []float64) {
		for _, other := range sexes {
			for _, score := range scores {
				row = append(row, 0)
				if (sex == "" || sex == other) && score >= band.AtLeast && score < band.Below {
					row[len(row)-1] = 1
				}
			}
		}
		return row
	}
	small, shownInAll := 0, 0
	for range 300 {
		var people []Person
		var cells []float64
		for _, sex := range sexes {
			for _, score := range scores {
				n := []int{0, 1, 3, 6, 9, 14, 20}[random.IntN(7)]
				people, cells = add(people, n, 1, sex, score), append(cells, float64(n))
			}
		}
		r, cases := count(people, depression, 1), Band{10, math.Inf(1)}
		shown := [][]float64{figure("f", anyScore), figure("m", anyScore), figure("x", anyScore)}
		for g, c := range r.Cases[Before] {
			if c.Shown {
				shown = append(shown, figure(g.Part, cases))
			}
		}
		for i, c := range r.Bands[Before][Group{Arm: 1}] {
			if c.Shown {
				shown = append(shown, figure("", depression.Bands[i]))
			}
		}
		shownInAll += len(shown) - len(sexes)
		for _, sex := range append([]string{""}, sexes...) {
			for _, band := range append([]Band{cases, {math.Inf(-1), 10}, {5, 10}, {10, 12}, {10, 20}}, depression.Bands...) {
				if wanted := figure(sex, band); TooFew(int(floats.Dot(wanted, cells))) {
					small++
					if canWorkOut(wanted, shown) {
						t.Fatalf("with the cells %v, the people of sex %q in %v can be worked out", cells, sex, band)
					}
				}
			}
		}
	}
	if small < 500 || shownInAll < 300*6 {
		t.Errorf("only %d small counts were tried, and %d of %d figures shown", small, shownInAll, 300*8)
	}
}

func TestABandCannotBeHadFromTheCases(t *testing.T) {
	people := add(add(add(add(nil, 50, 1, "f", 0), 9, 1, "f", 7), 20, 1, "f", 15), 2, 1, "f", 25)
	r := Decide(people, Scale{new(12.0), depression.Bands}, 1)
	var shown []bool
	for _, band := range r.Bands[Before][Group{Arm: 1}] {
		shown = append(shown, band.Shown)
	}
	if cases := r.Cases[Before][Group{Arm: 1}]; cases != (Count{22, 81, true}) || !slices.Equal(shown, []bool{true, true, false, false}) {
		t.Errorf("the cases are %+v, and the bands shown %v", cases, shown)
	}
}

func TestAGroupIsNeverShownToBeAllCases(t *testing.T) {
	r := Decide(add(add(nil, 30, 1, "f", 15), 30, 2, "f", 0), depression, 1)
	if r.Cases[Before][Group{Arm: 1}].Shown || !r.Cases[Before][Group{Arm: 2}].Shown {
		t.Errorf("the cases are %+v", r.Cases[Before])
	}
}

func TestAFewOfUnknownSexHideNoLargeGroup(t *testing.T) {
	var people []Person
	for arm := 1; arm <= 2; arm++ {
		for _, sex := range []string{"f", "m"} {
			people = add(add(people, 450, arm, sex, 0), 150, arm, sex, 15)
		}
		people = add(add(people, 2*arm, arm, NotGiven, 0), 1, arm, NotGiven, 15)
	}
	r := Decide(people, depression, 1)
	if r.LeftOut != 8 || !slices.Equal(r.Parts[0], []string{"f", "m"}) || len(r.Cases[After]) != 6 {
		t.Fatalf("%d are left out, and the figures are %v", r.LeftOut, r.Cases[After])
	}
	for g, c := range r.Cases[After] {
		if !c.Shown || 4*c.People != c.Of || !r.Changes[g].Shown {
			t.Errorf("%+v has the cases %+v and the change %+v", g, c, r.Changes[g])
		}
	}
}

func TestMeansDoNotGiveAwayOneWhoLeft(t *testing.T) {
	people := add(nil, 20, 1, "f", 7)
	if r := Decide(people, Scale{}, 1); !r.Changes[Group{Arm: 1}].Shown {
		t.Error("with everyone there, the change is hidden")
	}
	// Their first score is the first sum, less the second, plus the sum of the changes.
	people[0].Scores[After] = math.NaN()
	r := Decide(people, Scale{}, 1)
	if !r.Means[Before][Group{Arm: 1}].Shown || !r.Means[After][Group{Arm: 1}].Shown || r.Changes[Group{Arm: 1}].Shown {
		t.Errorf("the means are %+v, and the changes %+v", r.Means, r.Changes)
	}
}

func TestPartsAndAverages(t *testing.T) {
	for sizes, want := range map[[3]int][]bool{
		{30, 5, 0}: {false, false, false}, {30, 9, 2}: {false, true, true}, {30, 3, 2}: {false, true, true},
		{30, 9, 4}: {false, true, true},
	} {
		if got := Parts(sizes[:]); !slices.Equal(got, want) {
			t.Errorf("of %v, %v are hidden", sizes, got)
		}
	}
	for small, want := range map[[3]bool][]bool{
		{}: {false, false, false, false}, {false, true}: {true, true, false, false},
		{false, true, true}: {false, true, true, false}, {true, true, true}: {true, true, true, true},
	} {
		if hidden, average := Averaged(small[:]); !slices.Equal(append(hidden, average), want) {
			t.Errorf("with %v small, %v are hidden, and the average: %v", small, hidden, average)
		}
	}
}

func TestCoefficientsOfAFewAreHidden(t *testing.T) {
	for _, c := range []struct {
		model Model
		want  string
	}{
		{Model{900, []Cell{{People: 5, Parts: []string{"carer"}}}}, ""},
		{Model{900, []Cell{{People: 1, Parts: []string{"carer"}}}}, "(Intercept) carer week:carer"},
		{Model{90, []Cell{{People: 1, Parts: []string{"carer"}}}}, "(Intercept) week armExp carer week:carer"},
		{Model{90, []Cell{{People: 3, Parts: []string{"armExp"}, OfArm: true}}}, "armExp"},
	} {
		names := []string{Intercept, "week", "armExp", "carer", "week:carer"}
		if got := strings.Join(slices.DeleteFunc(names, func(name string) bool { return !c.model.Hides(name) }), " "); got != c.want {
			t.Errorf("%+v hides %q", c.model, got)
		}
	}
}

func TestRulesAndQueriesAreHiddenAndNamesAreNot(t *testing.T) {
	for setting, want := range map[[2]string]bool{
		{"eligible", "at_risk"}: true, {"roster", " (from p where phq > 9)"}: true, {"declined", "SELECT 7"}: true,
		{"roster", "from-school.csv"}: false, {"delta", "4"}: false,
	} {
		if Setting(setting[0], setting[1]) != want {
			t.Errorf("%v is hidden: %v", setting, !want)
		}
	}
}
