package study

import (
	"errors"
	"math"
	"testing"
)

// pairs is a draw of equal clusters in strata of two, so that it is one coin toss for each stratum.
func pairs(t *testing.T, strata int) Draw {
	d := Draw{Arms: 2, Seed: 1}
	for i := range 2 * strata {
		d.Clusters = append(d.Clusters, Cluster{People: 3, Subgroups: 1, Stratum: int32(i / 2)})
	}
	arms, err := d.draw(t.Context(), stream(d.Seed, allocationStream))
	if err != nil {
		t.Fatal(err)
	}
	for i, arm := range arms {
		d.Clusters[i].Arm = arm
	}
	return d
}

// If Exp changes more in each of four pairs, only the real draw and its mirror image are as extreme: 2 in 16.
func TestRedrawingMatchesTheSignTest(t *testing.T) {
	d := pairs(t, 4)
	helped, flat := make(Changes, len(d.Clusters)), make(Changes, len(d.Clusters))
	for i, c := range d.Clusters {
		helped[i].People, flat[i].People = c.People, c.People
		helped[i].Sum = float64(100*c.Stratum - 3*c.Arm)
	}
	p, err := d.Test(t.Context(), []Changes{helped, flat}, 0)
	if err != nil {
		t.Fatal(err)
	}
	const exact = 2.0 / 16
	if math.Abs(p[0][1]-exact) > 3*math.Sqrt(exact*(1-exact)/Redraws) || p[1][1] != 1 {
		t.Errorf("p is %g with an effect and %g with no change, want about %g and 1", p[0][1], p[1][1], exact)
	}
}

func TestRedrawingRefusesArmsThatTheSeedDoesNotGive(t *testing.T) {
	d := pairs(t, 4)
	d.Clusters[0].Arm, d.Clusters[1].Arm = d.Clusters[1].Arm, d.Clusters[0].Arm
	if _, err := d.Test(t.Context(), nil, 0); !errors.Is(err, ErrNotDrawn) {
		t.Errorf("got %v", err)
	}
}
