package study

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
)

// Redraws is how many other allocations a randomisation test compares with the real one.
const Redraws = 999

// A Cluster is all that [Allocate] knew of one unit of the draw, and the arm that it drew.
type Cluster struct {
	People, Subgroups int
	Stratum, Arm      int32
}

// A Draw is an allocation by cluster, which can be drawn again without the network.
type Draw struct {
	Clusters []Cluster // in the order of their numbers in Allocation.Cluster
	Arms     int
	Seed     int64
}

// ErrNotDrawn means that the seed does not give the clusters the arms that they have.
var ErrNotDrawn = errors.New("the seed does not give these arms")

// Changes sums up one outcome for each cluster of a Draw.
type Changes []struct {
	People int     // who have a change from baseline
	Sum    float64 // of their changes
}

// Test is Fisher's randomisation test. If no arm has any effect, everyone's change would have been the
// same under any other draw. So it ranks the size of an arm's difference from the reference arm, in
// mean change, among those that Redraws further draws give. That needs no model to be right.
//
// The result has a two-sided p-value for each outcome and arm. It depends on the seed, and not on the cores.
func (d Draw) Test(ctx context.Context, outcomes []Changes, reference int) ([][]float64, error) {
	drawn, err := d.draw(ctx, stream(d.Seed, allocationStream))
	if err != nil {
		return nil, err
	}
	if !slices.EqualFunc(drawn, d.Clusters, func(arm int32, c Cluster) bool { return arm == c.Arm }) {
		return nil, ErrNotDrawn
	}
	gaps := make([][][]float64, Redraws) // by redraw, outcome and arm
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range gaps {
		group.Go(func() error {
			arms, err := d.draw(ctx, numberedStream(d.Seed, redrawStream, i))
			if err != nil {
				return err
			}
			for _, changes := range outcomes {
				gaps[i] = append(gaps[i], changes.gaps(arms, d.Arms, reference))
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	p := make([][]float64, len(outcomes))
	for outcome, changes := range outcomes {
		for arm, seen := range changes.gaps(drawn, d.Arms, reference) {
			asLarge := 1 // the real draw
			for _, redrawn := range gaps {
				// A tie counts, whatever the rounding, and so does a draw that leaves an arm with no scores.
				if !(redrawn[outcome][arm] < seen*(1-1e-9)) {
					asLarge++
				}
			}
			p[outcome] = append(p[outcome], float64(asLarge)/(Redraws+1))
		}
	}
	return p, nil
}

// draw gives each cluster an arm, by the same steps as Allocate.
func (d Draw) draw(ctx context.Context, random *rand.Rand) ([]int32, error) {
	units := make([]unit, len(d.Clusters))
	for i, c := range d.Clusters {
		units[i] = unit{Total: Total{People: c.People, Clusters: 1, Subgroups: c.Subgroups}, stratum: c.Stratum}
	}
	if _, err := dealUnits(ctx, units, d.Arms, random); err != nil {
		return nil, err
	}
	arms := make([]int32, len(units))
	for i := range units {
		arms[i] = units[i].arm
	}
	return arms, nil
}

// gaps is how far each arm's mean change is from the reference's, with the clusters in these arms.
func (c Changes) gaps(armOf []int32, arms, reference int) []float64 {
	totals := make(Changes, arms)
	for cluster, arm := range armOf {
		totals[arm].People += c[cluster].People
		totals[arm].Sum += c[cluster].Sum
	}
	mean := func(arm int) float64 { return totals[arm].Sum / float64(totals[arm].People) }
	gaps := make([]float64, arms)
	for arm := range gaps {
		gaps[arm] = math.Abs(mean(arm) - mean(reference))
	}
	return gaps
}
