package power

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ssmpq/solver"
	"ssmpq/study"
)

// cohort is so many copies of the demo's network, with a plan that reaches every fourth cluster.
func cohort(t testing.TB, copies int, units func(person int) int32) *Simulation {
	t.Helper()
	c := study.SimulateCohort(7)
	var ties [][2]solver.Person
	for i := range copies {
		for _, tie := range c.Waves[0] {
			ties = append(ties, [2]solver.Person{tie[0] + solver.Person(i*c.People), tie[1] + solver.Person(i*c.People)})
		}
	}
	graph, _ := solver.NewGraph(copies*c.People, ties)
	census, _ := solver.TakeCensus(t.Context(), graph, 4, 0)
	trial := study.Trial{Census: census, Arms: 2, Seed: 1}
	for p := 0; units != nil && p < graph.People(); p++ {
		trial.Units = append(trial.Units, units(p))
	}
	a, err := study.Allocate(t.Context(), trial)
	if err != nil {
		t.Fatal(err)
	}
	reached := make([]bool, graph.People())
	for p, cluster := range census.Cluster {
		reached[p] = cluster%3 == 1
	}
	return &Simulation{
		Assumptions: Defaults(), Allocation: a, Arms: []string{"Ctrl", "Exp"}, Treated: 1, Budgets: []int{90},
		Reach: func(context.Context, []int32, int) ([]bool, error) { return reached, nil },
	}
}

func run(t testing.TB, s *Simulation) []Row {
	t.Helper()
	rows, _, err := s.Run(t.Context(), func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestScoresHaveTheAssumedVariancesAndDropout(t *testing.T) {
	s := cohort(t, 1, func(p int) int32 { return int32(p/2 + 1) })
	s.ICC, s.Stability, s.Times = 0.3, 0.6, []string{"0", "1", "5"}
	p, random := s.newPanel(), rand.New(rand.NewPCG(1, 1))
	var own, later, friend, friendLater []float64
	gone := make([]float64, 3)
	for range 60 {
		for pair := range slices.Chunk(s.noise(p, 0, random), 6) {
			own, later, friend, friendLater = append(own, pair[0]), append(later, pair[2]), append(friend, pair[3]), append(friendLater, pair[4])
		}
		for row, score := range s.noise(p, 0.2, random) {
			gone[row%3] += float64(count(math.IsNaN(score))) / 60 / 812
		}
	}
	got := append(gone, stat.Variance(own, nil), stat.Covariance(own, later, nil), stat.Covariance(own, friend, nil), stat.Covariance(own, friendLater, nil))
	for i, want := range []float64{0, 0.1, 0.2, 1, 0.6, 0.3, 0.18} {
		if math.Abs(got[i]-want) > 0.025 {
			t.Errorf("figure %d is %.3f, want %g", i, got[i], want)
		}
	}
}

// 14 schools of 58 have mean changes of variance 2(0.05 × 0.5 + 0.95 × 0.5 / 58). An effect of 0.4 has a noncentrality of
// 2.905 on 12 degrees of freedom, for which R's power.t.test gives 0.761.
func TestWholeSchoolsHaveThePowerOfATTest(t *testing.T) {
	s := cohort(t, 1, func(p int) int32 { return int32(p/58 + 1) })
	s.Times, s.Dropout, s.EffectOn, s.Effects, s.Trials = []string{"pre", "post"}, 0, Everyone, []float64{0.4}, 600
	rows := run(t, s)
	if math.Abs(rows[0].Power-0.05) > 0.03 || math.Abs(rows[1].Power-0.761) > 0.06 || math.Abs(rows[1].Estimate-0.4) > 0.02 {
		t.Errorf("got %+v", rows[:2])
	}
}

func TestAnEffectOnThoseReachedIsDilutedAndTheSameOnAnyThreads(t *testing.T) {
	s := cohort(t, 1, nil)
	s.Trials, s.Effects = 30, []float64{1}
	rows := run(t, s)
	everyone, planned := rows[1].Estimate-rows[0].Estimate, rows[3].Estimate-rows[2].Estimate
	if share := rows[0].Reached / rows[0].Treated; math.Abs(planned-1) > 1e-9 || math.Abs(everyone-share) > 0.04 {
		t.Errorf("the effect is %.3f among the planned and %.3f for everyone, of whom %.3f are reached", planned, everyone, share)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if again := run(t, s); !reflect.DeepEqual(again, rows) {
		t.Errorf("one thread gives %+v, and several %+v", again, rows)
	}
}

func TestFailedTrialsAreCountedAndFindNothing(t *testing.T) {
	s := cohort(t, 1, nil)
	s.Trials, s.EffectOn = 10, Everyone
	s.Reach = func(_ context.Context, arms []int32, _ int) ([]bool, error) { return make([]bool, len(arms)), nil }
	rows, notices, err := s.Run(t.Context(), func(int) {})
	if last := rows[len(rows)-1]; err != nil || last.Failed != 10 || last.Power != 0 || rows[0].Failed != 0 || !notices.Has("trials-failed") {
		t.Errorf("got %+v, %v and %v", last, notices, err)
	}
	s.EffectOn = Reached
	if _, _, err := s.Run(t.Context(), func(int) { t.Error("a trial was run") }); !strings.Contains(fmt.Sprint(err), "reaches nobody") {
		t.Errorf("got %v", err)
	}
}

func TestTwoSchoolsAreRefusedBeforeAnyTrial(t *testing.T) {
	s := cohort(t, 1, func(p int) int32 { return int32(p%2 + 1) })
	if _, _, err := s.Run(t.Context(), func(int) { t.Error("a trial was run") }); !strings.Contains(fmt.Sprint(err), "cannot be analysed") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAnErrorRateWellAboveFivePercentIsWarnedOf(t *testing.T) {
	for trials, want := range map[float64]bool{50: false, 1000: true} {
		row := Row{Population: Everyone, Power: 0.1}
		row.PowerLow, _ = wilson(row.Power, trials)
		if got := (&tally{rows: []Row{row}}).notices().Has("error-rate"); got != want {
			t.Errorf("10%% of %g trials: warned is %t", trials, got)
		}
	}
	if low, high := wilson(0.8, 100); math.Abs(low-0.7112) > 1e-4 || math.Abs(high-0.8666) > 1e-4 { // as R's prop.test gives
		t.Errorf("80 of 100 has the interval %g to %g", low, high)
	}
}

func TestTheWordsNameTheSmallestEffectWithEnoughPower(t *testing.T) {
	rows := []Row{{Trials: 10}, {Effect: 0.2, Power: 0.79}, {Effect: 0.3, Power: 0.8}, {Effect: 0.5, Power: 1}}
	if text := describePower(rows); !strings.Contains(text, "80% power is 0.3") {
		t.Error(text)
	}
	if text := describePower(rows[:2]); !strings.Contains(text, "None of these") {
		t.Error(text)
	}
}

func TestAssumptionsOutOfRangeAreRefusedByName(t *testing.T) {
	for setting, spoil := range map[string]func(*Assumptions){
		"--icc": func(a *Assumptions) { a.ICC = -0.1 }, "--stability": func(a *Assumptions) { a.Stability = 1 },
		"--dropout": func(a *Assumptions) { a.Dropout = 15 }, "--effect has": func(a *Assumptions) { a.Effects = []float64{math.NaN()} },
		"--effect-on": func(a *Assumptions) { a.EffectOn = "all" }, "--trials": func(a *Assumptions) { a.Trials = 0 },
		`--times is "0"`: func(a *Assumptions) { a.Times = []string{"0"} }, `--times is "0,0"`: func(a *Assumptions) { a.Times = []string{"0", "0"} },
		"--adjust": func(a *Assumptions) { a.Adjust = []string{"sex"} },
	} {
		a := Defaults()
		if spoil(&a); !strings.HasPrefix(fmt.Sprint(a.Validate()), setting) {
			t.Errorf("%s: got %v", setting, a.Validate())
		}
	}
}

// BenchmarkTrial leaves out the plans, to show the analysis alone: four effects in two populations, at nine times.
func BenchmarkTrial(b *testing.B) {
	for _, copies := range []int{1, 10} {
		b.Run(fmt.Sprint(812*copies, "-people"), func(b *testing.B) {
			s := cohort(b, copies, nil)
			s.Times, s.Trials = strings.Split("0,1,2,3,4,5,6,7,8", ","), b.N
			b.ResetTimer()
			run(b, s)
		})
	}
}
