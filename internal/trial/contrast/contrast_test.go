package contrast

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ssmpq/study/lmm"
)

// schools has eight schools of 2, 4, … people at three times. The odd ones are in Exp.
func schools() Data {
	random := rand.New(rand.NewPCG(1, 1))
	d := Data{Times: []string{"0", "1", "2"}, Units: true}
	d.Score, d.Time, d.Person, d.Cluster = &lmm.Column{Name: "y"}, &lmm.Column{Name: "week"}, &lmm.Column{Name: "id"}, &lmm.Column{Name: "cluster_id"}
	d.Arm = &lmm.Column{Name: "arm", Levels: []string{"Ctrl", "Exp"}}
	for school := range 8 {
		for range 2 + 2*school {
			level := random.NormFloat64()
			for week := range 3 {
				values := []float64{level + random.NormFloat64() - float64(school%2*min(week, 1)), float64(week), float64(len(d.Score.Values) / 3), float64(school), float64(school % 2)}
				for i, c := range []*lmm.Column{d.Score, d.Time, d.Person, d.Cluster, d.Arm} {
					c.Values = append(c.Values, values[i])
				}
			}
		}
	}
	d.Visit = new(d.Time.AsFactor())
	return d
}

func average(t *testing.T, d Data) (*Comparison, lmm.Effect) {
	t.Helper()
	c, err := d.Prepare()
	if err != nil {
		t.Fatal(err)
	}
	result, err := c.Fit(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	effect, _ := result.Average("Exp")
	return c, effect
}

func TestWholeUnitsAreComparedByStudentsTest(t *testing.T) {
	d := schools()
	var changes [2][]float64
	for school := range 8 {
		var own []float64
		for row := 0; row < len(d.Score.Values); row += 3 {
			if y := d.Score.Values[row:]; int(d.Cluster.Values[row]) == school {
				own = append(own, (y[1]+y[2])/2-y[0])
			}
		}
		changes[school%2] = append(changes[school%2], stat.Mean(own, nil))
	}
	estimate := stat.Mean(changes[1], nil) - stat.Mean(changes[0], nil)
	stdError := math.Sqrt((stat.Variance(changes[0], nil) + stat.Variance(changes[1], nil)) / 4)
	if _, got := average(t, d); math.Abs(got.Estimate-estimate) > 1e-12 || math.Abs(got.StdError-stdError) > 1e-12 || math.Abs(got.DF-6) > 1e-9 {
		t.Errorf("got %+v, want %g with a standard error of %g, on 6 degrees of freedom", got, estimate, stdError)
	}
	sums := d.Changes(d.Times, 8, func(cluster float64) (int, bool) { return int(cluster), true })
	if gap := sums[7].Sum - sums[0].Sum; sums[7].People != 1 || math.Abs(gap-(changes[1][3]-changes[0][0])) > 1e-12 {
		t.Errorf("the redraws take the units as %v", sums)
	}
}

func TestAUnitThatMissesATimeIsNotJudgedByThatTimesLevel(t *testing.T) {
	d := schools()
	d = d.Among(func(row int) bool { return d.Cluster.Values[row] != 1 || row%3 != 2 })
	_, before := average(t, d)
	for row := 2; row < len(d.Score.Values); row += 3 {
		d.Score.Values[row] += 100
	}
	if c, after := average(t, d); c.Units != 8 || math.Abs(after.Estimate-before.Estimate) > 1e-9 {
		t.Errorf("a bad term for all moved the estimate from %g to %g, in %d units", before.Estimate, after.Estimate, c.Units)
	}
}

func TestAdjustingLeavesOutAndCountsThoseWithNoBaseline(t *testing.T) {
	d := schools().Among(func(row int) bool { return row != 30 && row != 33 })
	d.Units, d.Cluster, d.AdjustBaseline = false, nil, true
	if c, _ := average(t, d); c.LeftOut != 2 || c.Text != "y ~ factor(week) * arm + factor(week) * baseline + (1 | id)" {
		t.Errorf("%s leaves out %d people", c.Text, c.LeftOut)
	}
	if c, got := average(t, d.Among(func(row int) bool { return row%3 < 2 })); c.Text != "y ~ arm + baseline" || math.Abs(got.DF-(72-2-3)) > 1e-9 {
		t.Errorf("%s has %g degrees of freedom", c.Text, got.DF)
	}
}

func TestAdjustedRedrawsTakeOutWhatTheBaselinePredicts(t *testing.T) {
	d := schools()
	d.Units, d.AdjustBaseline = false, true
	for row, baseline := range AtBaseline(*d.Score, *d.Person, *d.Visit, "0", false).Values {
		d.Score.Values[row] = baseline + float64(row%3)*(3*baseline+1)
	}
	for cluster, sum := range d.Changes(d.Times, 8, func(cluster float64) (int, bool) { return int(cluster), true }) {
		if math.Abs(sum.Sum) > 1e-9 || sum.People != 2+2*cluster {
			t.Errorf("cluster %d has %+v", cluster, sum)
		}
	}
}

func TestACovariateHasItsValueAtBaseline(t *testing.T) {
	d, none := schools(), math.NaN()
	c := lmm.Column{Values: []float64{1, 2, 3, none, 5, 5}}
	for anyTime, want := range map[bool][]float64{false: {1, none}, true: {3, 5}} {
		got := AtBaseline(c, lmm.Column{Values: d.Person.Values[:6]}, *d.Visit, "0", anyTime).Values
		if slices.Compare([]float64{got[1], got[3]}, want) != 0 {
			t.Errorf("from any time (%t), got %v", anyTime, got)
		}
	}
}

func TestOneUnitInEachArmIsAnObstacle(t *testing.T) {
	d := schools()
	c, err := d.Among(func(row int) bool { return d.Cluster.Values[row] < 2 }).Prepare()
	if err == nil {
		_, err = c.Fit(t.Context())
	}
	if !errors.As(err, new(Obstacle)) {
		t.Errorf("got %v", err)
	}
}
