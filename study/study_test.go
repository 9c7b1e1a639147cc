package study

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"ssmpq/solver"
	"ssmpq/study/lmm"
)

func censusOf(t *testing.T, people int, ties [][2]solver.Person) *solver.Census {
	t.Helper()
	g, err := solver.NewGraph(people, ties)
	if err != nil {
		t.Fatal(err)
	}
	c, err := solver.TakeCensus(t.Context(), g, 4, 0)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func cohortCensus(t *testing.T, seed int64) *solver.Census {
	cohort := SimulateCohort(seed)
	return censusOf(t, cohort.People, cohort.Waves[0])
}

func allocate(t *testing.T, trial Trial) *Allocation {
	t.Helper()
	a, err := Allocate(t.Context(), trial)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// A clique of four (0-3), two triangles (4-6, 7-9), a pair (10, 11) and a loner (12).
func smallCensus(t *testing.T) *solver.Census {
	return censusOf(t, 13, [][2]solver.Person{
		{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {4, 5}, {5, 6}, {4, 6}, {7, 8}, {8, 9}, {7, 9}, {10, 11}, {6, 7},
	})
}

func TestCohortHasTheSizeOfThePapersStudy(t *testing.T) {
	for seed := range int64(20) {
		cohort := SimulateCohort(seed)
		c := censusOf(t, cohort.People, cohort.Waves[0])
		sizes := make([]int, c.Clusters+1)
		for _, cluster := range c.Cluster {
			sizes[cluster]++
		}
		kinds := len(slices.Compact(slices.Sorted(slices.Values(sizes[1:]))))
		if c.Graph.People() != 812 || c.Graph.Ties() != 2800 || len(c.Subgroups) < 250 || kinds < 6 {
			t.Errorf("seed %d: %d people, %d ties, %d 4-SGs, %d sizes of cluster", seed, c.Graph.People(), c.Graph.Ties(), len(c.Subgroups), kinds)
		}
		if len(cohort.Waves) != 3 || slices.Equal(cohort.Waves[0], cohort.Waves[1]) || !reflect.DeepEqual(cohort, SimulateCohort(seed)) {
			t.Errorf("seed %d: want three different waves, the same each time", seed)
		}
	}
}

func TestArmsBalanceAndKeepSubgroupsWhole(t *testing.T) {
	for seed := range int64(30) {
		c, arms := cohortCensus(t, seed), 2+int(seed%3)
		a := allocate(t, Trial{Census: c, Arms: arms, Seed: seed})
		recount := make([]Total, arms)
		for _, arm := range a.Arm {
			recount[arm].People++
		}
		for _, m := range c.Subgroups {
			if a.Arm[m[0]] != a.Arm[m[1]] || a.Arm[m[0]] != a.Arm[m[2]] {
				t.Fatalf("seed %d: %v spans arms", seed, m)
			}
			recount[a.Arm[m[0]]].Subgroups++
		}
		for arm, want := range recount {
			if got := a.Totals[arm]; got.People != want.People || got.Subgroups != want.Subgroups {
				t.Errorf("seed %d: arm %d has %+v, recounted as %+v", seed, arm, got, want)
			}
		}
		if gap := Gap(a.Totals); gap.People > 2 || gap.Subgroups > 2 {
			t.Errorf("seed %d: %d arms differ by %+v", seed, arms, gap)
		}
	}
}

func TestEveryoneHasTheSameChanceOfEachArm(t *testing.T) {
	const arms, runs = 3, 3000
	c := smallCensus(t)
	var counts [13][arms]float64
	for seed := range int64(runs) {
		a := allocate(t, Trial{Census: c, Arms: arms, Seed: seed, Strata: []int32{0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1}})
		for p, arm := range a.Arm {
			counts[p][arm]++
		}
	}
	fourErrors := 4 * math.Sqrt(runs*(1.0/arms)*(1-1.0/arms))
	for p, byArm := range counts {
		if slices.ContainsFunc(byArm[:], func(n float64) bool { return math.Abs(n-runs/arms) > fourErrors }) {
			t.Errorf("person %d was in the arms %v times", p, byArm)
		}
	}
}

func TestStrataBalanceAloneAndTogether(t *testing.T) {
	strata := make([]int32, 120)
	for p := range strata {
		strata[p] = int32(p / 3)
	}
	a := allocate(t, Trial{Census: censusOf(t, len(strata), nil), Arms: 2, Strata: strata})
	for three := range slices.Chunk(a.Arm, 3) {
		if slices.Min(three) == slices.Max(three) {
			t.Errorf("a stratum is all in arm %d", three[0])
		}
	}
	if gap := Gap(a.Totals); gap.People != 0 {
		t.Errorf("the leftovers of 40 strata add up to a gap of %d", gap.People)
	}
}

// strip makes one cluster of the first people, in which each is tied to the next two.
func strip(people int) (ties [][2]solver.Person) {
	for p := range solver.Person(people - 2) {
		ties = append(ties, [2]solver.Person{p, p + 1}, [2]solver.Person{p, p + 2}, [2]solver.Person{p + 1, p + 2})
	}
	return ties
}

func TestSmallClustersMakeUpForALargeOne(t *testing.T) {
	ties := strip(22)
	for p := solver.Person(22); p < 22+3*60; p += 3 {
		ties = append(ties, [2]solver.Person{p, p + 1}, [2]solver.Person{p, p + 2}, [2]solver.Person{p + 1, p + 2})
	}
	a := allocate(t, Trial{Census: censusOf(t, 400, ties), Arms: 2})
	if gap := Gap(a.Totals); gap.People != 0 || gap.Subgroups != 0 {
		t.Errorf("20 Δ-SGs in one cluster and 60 alone gave %+v", a.Totals)
	}
}

func TestAHugeClusterDoesNotDecideEveryonesArm(t *testing.T) {
	a := allocate(t, Trial{Census: censusOf(t, 200, strip(100)), Arms: 2})
	if with := a.Totals[a.Arm[0]].People - 100; with < 24 || a.Largest.People != 100 {
		t.Errorf("%d of the 100 others share the arm of the largest cluster, %+v", with, a.Largest)
	}
}

func TestOnlyTheEnrolledGetAnArm(t *testing.T) {
	enrolled := slices.Repeat([]bool{true}, 13)
	for _, p := range []int{0, 7, 8, 9, 12} {
		enrolled[p] = false
	}
	a := allocate(t, Trial{Census: smallCensus(t), Arms: 2, Enrolled: enrolled})
	if want := []int32{0, 1, 1, 1, 2, 2, 2, 0, 0, 0, 4, 5, 0}; !slices.Equal(a.Cluster, want) {
		t.Errorf("clusters %v, want %v", a.Cluster, want)
	}
	for p, arm := range a.Arm {
		if (arm != NoArm) != enrolled[p] {
			t.Errorf("person %d has arm %d", p, arm)
		}
	}
	if sgs := a.Totals[0].Subgroups + a.Totals[1].Subgroups; sgs != 5 {
		t.Errorf("the arms hold %d Δ-SGs, want the 5 with an enrolled member", sgs)
	}
}

func TestAllocateRefuses(t *testing.T) {
	c := smallCensus(t)
	strata := make([]int32, 13)
	strata[5] = 1
	_, err := Allocate(t.Context(), Trial{Census: c, Arms: 2, Strata: strata})
	if split, ok := errors.AsType[*SplitError](err); !ok || *split != (SplitError{4, 5}) {
		t.Errorf("a stratum that splits a cluster gave %v", err)
	}
	for _, arms := range []int{1, 7} {
		if _, err := Allocate(t.Context(), Trial{Census: c, Arms: arms}); err == nil {
			t.Errorf("six clusters went into %d arms", arms)
		}
	}
}

func TestCrossing(t *testing.T) {
	c := smallCensus(t)
	ties, spanning := Crossing(c.Graph, c.Subgroups, []int32{1, 0, 0, 0, 0, 0, 0, 1, 1, NoArm, 0, NoArm, 1})
	if ties != 4 || spanning != 3 {
		t.Errorf("%d ties and %d Δ-SGs cross, want 4 and 3", ties, spanning)
	}
}

func TestThePlantedEffectIsAllThatDiffers(t *testing.T) {
	a := allocate(t, Trial{Census: cohortCensus(t, 1), Arms: 2})
	without, with := SimulateScores(a, 0, 1), SimulateScores(a, 1, 1)
	for i, r := range with {
		want := float64(r.Week) * float64(a.Arm[r.Person])
		if got := r.IAD - without[i].IAD; got != want && without[i].IAD > 0 {
			t.Fatalf("%+v gained %v points, want %v", r, got, want)
		}
	}
	if full := 812 * SimulatedWeeks; len(with) > full*95/100 || len(with) < full*88/100 {
		t.Errorf("%d of %d responses are left after dropout", len(with), full)
	}
}

func TestDefaultFormulaLeavesOutWhatCannotBeEstimated(t *testing.T) {
	for _, c := range []struct {
		times, clusterSize, arms int
		want                     string
		notes                    int
	}{
		{3, 2, 2, "y ~ `the week` * arm + (1 + `the week` | id) + (1 + `the week` | cluster)", 0},
		{2, 2, 2, "y ~ `the week` * arm + (1 | id) + (1 + `the week` | cluster)", 1},
		{1, 2, 2, "y ~ arm + (1 | cluster)", 1},
		{3, 1, 2, "y ~ `the week` * arm + (1 + `the week` | id)", 1},
		{3, 2, 1, "y ~ `the week` + (1 + `the week` | id) + (1 + `the week` | cluster)", 1},
	} {
		column := func(name string, value func(person, time int) int) *lmm.Column {
			made := &lmm.Column{Name: name}
			for row := range 8 * c.times {
				made.Values = append(made.Values, float64(value(row/c.times, row%c.times)))
			}
			return made
		}
		got, notes := Measures{
			Score:   column("y", func(p, t int) int { return p * t }),
			Time:    column("the week", func(_, t int) int { return t }),
			Person:  column("id", func(p, _ int) int { return p }),
			Arm:     column("arm", func(p, _ int) int { return p / 4 % c.arms }),
			Cluster: column("cluster", func(p, _ int) int { return p / c.clusterSize }),
		}.DefaultFormula()
		if got != c.want || len(notes) != c.notes {
			t.Errorf("%+v: got %s with notes %q", c, got, notes)
		}
	}
}
