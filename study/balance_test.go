package study

import (
	"math"
	"slices"
	"testing"

	"ssmpq/solver"
)

// schools has people with no ties, in units of 1, 2, 3, … people.
func schools(t *testing.T, units int) Trial {
	var of []int32
	for unit := range int32(units) {
		of = append(of, slices.Repeat([]int32{unit + 1}, int(unit+1))...)
	}
	return Trial{Census: censusOf(t, len(of), nil), Units: of, Arms: 2}
}

func TestUnitsAreSharedEquallyWithinStrataAndOverall(t *testing.T) {
	trial := schools(t, 14)
	trial.Arms = 3
	for _, unit := range trial.Units {
		trial.Strata = append(trial.Strata, unit%3)
	}
	const runs = 1500
	firstArm := make([]float64, 15)
	for trial.Seed = range int64(runs) {
		a := allocate(t, trial)
		var counts [3][3]int
		for unit, c := range a.Draw.Clusters[1:] {
			counts[c.Stratum][c.Arm]++
			if c.Arm == 0 {
				firstArm[unit+1]++
			}
		}
		uneven := slices.ContainsFunc(counts[:], func(n [3]int) bool { return slices.Max(n[:])-slices.Min(n[:]) > 1 })
		if uneven || Gap(a.Totals).Clusters > 1 || !slices.Equal(a.Cluster, trial.Units) {
			t.Fatalf("seed %d: the strata's arms have %v units", trial.Seed, counts)
		}
	}
	if slices.ContainsFunc(firstArm[1:], func(n float64) bool { return math.Abs(n-runs/3) > 4*math.Sqrt(runs*2/9) }) {
		t.Errorf("the units were in the first arm %v times of %d", firstArm[1:], runs)
	}
}

func TestBalanceHoldsInEveryRedrawAndFavoursNoArm(t *testing.T) {
	trial := schools(t, 16)
	poverty := make([]float64, len(trial.Units))
	for p, unit := range trial.Units {
		poverty[p] = float64(unit * 7 % 16)
	}
	gaps := func(d Draw) (mean float64, inExp []float64) {
		inExp = make([]float64, len(d.Clusters))
		for number := range Redraws + 1 {
			arms, _ := d.Redraw(t.Context(), number)
			var gap float64
			for unit := 1; unit < len(arms); unit++ {
				gap += float64(unit*7%16) * float64(2*arms[unit]-1) / 8
				inExp[unit] += float64(arms[unit]) / (Redraws + 1)
			}
			mean += math.Abs(gap) / (Redraws + 1)
		}
		return mean, inExp[1:]
	}
	plain, _ := gaps(allocate(t, trial).Draw)
	trial.Balance = []Trait{{Values: poverty}}
	balanced, inExp := gaps(allocate(t, trial).Draw)
	if balanced > plain/4 || slices.Min(inExp) < 0.44 || slices.Max(inExp) > 0.56 {
		t.Errorf("the arms differ by %.2f with balance and %.2f without; the units' chances are %.2f", balanced, plain, inExp)
	}
}

func TestBalanceReachesThoseInSubgroups(t *testing.T) {
	c := cohortCensus(t, 3)
	girls := make([]float64, len(c.Cluster))
	for p, cluster := range c.Cluster { // circles are of one sex
		girls[p] = float64(solver.Key("", string(cluster+int32(p)*(1-min(cluster, 1)))) % 2)
	}
	d := allocate(t, Trial{Census: c, Arms: 2, Balance: []Trait{{Values: girls, Categorical: true}}}).Draw
	for number := range 20 {
		arms, _ := d.Redraw(t.Context(), number)
		var count, people [2]float64
		for p, cluster := range c.Cluster {
			if cluster > 0 {
				count[arms[cluster]] += girls[p]
				people[arms[cluster]]++
			}
		}
		if gap := math.Abs(count[0]/people[0] - count[1]/people[1]); gap > 0.04 {
			t.Errorf("redraw %d: the shares of girls in Δ-SGs differ by %.2f", number, gap)
		}
	}
}

func TestWaysCountsAllocations(t *testing.T) {
	for units, want := range map[int]int{4: 6, 6: 20, 8: 41} {
		if got, err := allocate(t, schools(t, units)).Draw.Ways(t.Context(), 41); got != want || err != nil {
			t.Errorf("%d units fall in %d ways (%v), want %d", units, got, err, want)
		}
	}
}

func TestALoneJoinerGetsACoinToss(t *testing.T) {
	inExp := 0
	for intake := 1; intake <= 400; intake++ {
		inExp += int(allocate(t, Trial{Census: censusOf(t, 1, nil), Arms: 2, Intake: intake}).Arm[0])
	}
	if inExp < 160 || inExp > 240 {
		t.Errorf("%d of 400 went to Exp", inExp)
	}
}
