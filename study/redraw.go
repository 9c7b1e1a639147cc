package study

import (
	"context"
	"errors"
	"fmt"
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

func (c Cluster) total() Total { return Total{People: c.People, Clusters: 1, Subgroups: c.Subgroups} }

// A Draw is an allocation by cluster, which can be drawn again without the network.
type Draw struct {
	Clusters []Cluster // in the order of their numbers in Allocation.Cluster
	Arms     int
	Seed     int64

	Units  bool // the clusters are schools or classes
	Intake int  // as in Trial
	// Candidates numbers the draws that were balanced well enough: the real one, and then Redraws others.
	// It is nil if no traits were balanced.
	Candidates []int32
	// Later has the draws of those who joined later. Their clusters follow these, in Changes and in a redraw.
	Later []Draw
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
	drawn, err := d.Redraw(ctx, 0)
	if err != nil {
		return nil, err
	}
	clusters := d.Clusters
	for _, later := range d.Later {
		clusters = slices.Concat(clusters, later.Clusters)
	}
	if !slices.EqualFunc(drawn, clusters, func(arm int32, c Cluster) bool { return arm == c.Arm }) {
		return nil, ErrNotDrawn
	}
	gaps := make([][][]float64, Redraws) // by redraw, outcome and arm
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range gaps {
		group.Go(func() error {
			arms, err := d.Redraw(ctx, i+1)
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
				// An equal gap counts, whatever the rounding, and so does a draw that leaves an arm with no scores.
				if !(redrawn[outcome][arm] < seen*(1-1e-9)) {
					asLarge++
				}
			}
			p[outcome] = append(p[outcome], float64(asLarge)/(Redraws+1))
		}
	}
	return p, nil
}

// Redraw gives each cluster its arm in one of the draws that might have been. Number 0 is the real one.
// With Candidates, the numbers repeat after Redraws.
func (d Draw) Redraw(ctx context.Context, number int) ([]int32, error) {
	random := d.stream(allocationStream, 0)
	if d.Candidates != nil {
		random = d.stream(candidateStream, int(d.Candidates[number%len(d.Candidates)]))
	} else if number > 0 {
		random = d.stream(redrawStream, number-1)
	}
	arms, err := d.draw(ctx, random)
	if err != nil {
		return nil, err
	}
	for _, later := range d.Later {
		more, err := later.Redraw(ctx, number)
		if err != nil {
			return nil, err
		}
		arms = append(arms, more...)
	}
	return arms, nil
}

// Ways counts the different allocations among the redraws, and stops at enough.
func (d Draw) Ways(ctx context.Context, enough int) (int, error) {
	var seen [][]int32
	for number := 0; number <= Redraws && len(seen) < enough; number++ {
		arms, err := d.Redraw(ctx, number)
		if err != nil {
			return 0, err
		}
		if !slices.ContainsFunc(seen, func(other []int32) bool { return slices.Equal(other, arms) }) {
			seen = append(seen, arms)
		}
	}
	return len(seen), nil
}

func (d Draw) stream(purpose byte, number int) *rand.Rand {
	return numberedStream(d.Seed, purpose, number, d.Intake)
}

// draw gives each of this intake's clusters an arm.
func (d Draw) draw(ctx context.Context, random *rand.Rand) ([]int32, error) {
	units := make([]unit, len(d.Clusters))
	for i, c := range d.Clusters {
		units[i] = unit{Total: c.total(), stratum: c.Stratum}
	}
	strata, everyone := stratify(units)
	if everyone.Clusters < d.Arms && d.Intake == 0 {
		return nil, fmt.Errorf("%d arms need as many clusters, but the enrolled people form %d", d.Arms, everyone.Clusters)
	}
	dealer := dealer{random: random, totals: make([]Total, d.Arms), everyone: everyone}
	if d.Units {
		dealer.dealRound(strata)
	} else if err := dealer.dealBlocks(ctx, strata); err != nil {
		return nil, err
	}
	arms := make([]int32, len(units))
	for i := range units {
		arms[i] = units[i].arm
	}
	return arms, ctx.Err()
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
