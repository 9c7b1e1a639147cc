// Package study holds the parts of a trial that need no database. In a trial's order:
//
//  1. [Allocate] draws whole clusters of friends to arms.
//  2. [Measures] writes the default mixed model for the scores, which package lmm fits.
//  3. [Differences] reads from that fit how the arms differ at each time, and on average.
//  4. [Draw.Test] checks the average without a model, by drawing the arms again.
//
// [SimulateCohort] and [SimulateScores] make up a trial, for the demo and for calibration.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"ssmpq/solver"
)

// Trial says who is to be allocated, and to how many arms.
type Trial struct {
	Census   *solver.Census
	Enrolled []bool  // for each person; nil means everyone
	Strata   []int32 // for each person, a number from 0; nil means one stratum
	Arms     int
	Seed     int64
}

// Allocation gives each enrolled person an arm. Its slices are indexed by person.
type Allocation struct {
	Arm []int32 // from 0, or NoArm
	// Cluster is the unit that was drawn: the census's cluster, or a higher number of their own for
	// someone in no Δ-SG. It is 0 for someone who is not enrolled.
	Cluster []int32
	Totals  []Total // for each arm
	Largest Total   // the cluster with the most enrolled people
}

// NoArm is the arm of someone who is not enrolled.
const NoArm = -1

// Total measures an arm or a cluster.
type Total struct{ People, Clusters, Subgroups int }

func (t *Total) add(other Total) {
	t.People += other.People
	t.Clusters += other.Clusters
	t.Subgroups += other.Subgroups
}

// SplitError reports two people who are in one cluster but in different strata.
type SplitError struct{ A, B solver.Person }

func (e *SplitError) Error() string {
	return fmt.Sprintf("people %d and %d share a cluster but not a stratum", e.A, e.B)
}

// A unit is a cluster with at least one enrolled member.
type unit struct {
	Total
	first     solver.Person
	stratum   int32
	arm       int32
	followers []*unit // those that share its draw, and count in its Total
}

// Allocate draws an arm for each cluster, so that no Δ-SG spans two arms.
//
// It is a blocked randomisation. Within each stratum:
//
//  1. Clusters are sorted by Δ-SGs and then people, and cut into blocks with a place for each arm.
//  2. Where a block's clusters differ in size, small clusters join the smaller ones to even it out.
//  3. Each block's places are shuffled among the arms. Blocks that stayed uneven are shuffled
//     several times, and the best-balanced result is kept.
//
// No step tells one arm from another, so every cluster has the same chance of each.
// The result depends on the seed and on how people are numbered.
func Allocate(ctx context.Context, t Trial) (*Allocation, error) {
	if err := t.validate(); err != nil {
		return nil, err
	}
	a := &Allocation{}
	units, err := a.formUnits(t)
	if err != nil {
		return nil, err
	}
	a.Largest = slices.MaxFunc(units, func(a, b unit) int { return cmp.Compare(a.People, b.People) }).Total
	a.Totals, err = dealUnits(ctx, units, t.Arms, stream(t.Seed, allocationStream))
	if err != nil {
		return nil, err
	}
	a.Arm = slices.Repeat([]int32{NoArm}, len(a.Cluster))
	for p, cluster := range a.Cluster {
		if cluster != 0 {
			a.Arm[p] = units[cluster].arm
		}
	}
	return a, nil
}

func (t Trial) validate() error {
	switch people := len(t.Census.Cluster); {
	case t.Arms < 2:
		return errors.New("a trial needs two or more arms")
	case t.Enrolled != nil && len(t.Enrolled) != people, t.Strata != nil && len(t.Strata) != people:
		return fmt.Errorf("enrolment and strata need one entry for each of %d people", people)
	}
	return nil
}

// formUnits fills in a.Cluster, and returns the units by that number.
func (a *Allocation) formUnits(t Trial) ([]unit, error) {
	units := make([]unit, t.Census.Clusters+1)
	a.Cluster = make([]int32, len(t.Census.Cluster))
	for p, cluster := range t.Census.Cluster {
		if t.Enrolled != nil && !t.Enrolled[p] {
			continue
		}
		if cluster == 0 {
			cluster, units = int32(len(units)), append(units, unit{})
		}
		u := &units[cluster]
		if u.People == 0 {
			u.first, u.stratum, u.Clusters = solver.Person(p), t.stratumOf(p), 1
		} else if t.stratumOf(p) != u.stratum {
			return nil, &SplitError{u.first, solver.Person(p)}
		}
		u.People++
		a.Cluster[p] = cluster
	}
	for _, members := range t.Census.Subgroups {
		units[t.Census.Cluster[members[0]]].Subgroups++
	}
	return units, nil
}

func (t Trial) stratumOf(person int) int32 {
	if t.Strata == nil {
		return 0
	}
	return t.Strata[person]
}

// dealUnits sets each unit's arm, and returns the arms' totals.
func dealUnits(ctx context.Context, units []unit, arms int, random *rand.Rand) ([]Total, error) {
	strata, everyone := stratify(units)
	if everyone.Clusters < arms {
		return nil, fmt.Errorf("%d arms need as many clusters, but the enrolled people form %d", arms, everyone.Clusters)
	}
	d := dealer{random: random, totals: make([]Total, arms), everyone: everyone}
	for _, stratum := range strata {
		if err := d.deal(ctx, stratum); err != nil {
			return nil, err
		}
	}
	return d.totals, nil
}

// stratify lists each stratum's units, in an order that the strata's own numbers do not affect.
func stratify(units []unit) (strata [][]*unit, everyone Total) {
	places := map[int32]int{}
	for i := range units {
		u := &units[i]
		if u.People == 0 {
			continue
		}
		if _, known := places[u.stratum]; !known {
			places[u.stratum] = len(strata)
			strata = append(strata, nil)
		}
		strata[places[u.stratum]] = append(strata[places[u.stratum]], u)
		everyone.add(u.Total)
	}
	return strata, everyone
}

// Crossing counts the ties of g, and the Δ-SGs among subgroups, that join people in different arms.
func Crossing(g *solver.Graph, subgroups []solver.Subgroup, arm []int32) (ties, spanning int) {
	differ := func(p, q solver.Person) bool { return arm[p] != arm[q] && arm[p] != NoArm && arm[q] != NoArm }
	for p, q := range g.Pairs() {
		if differ(p, q) {
			ties++
		}
	}
	for _, m := range subgroups {
		if differ(m[0], m[1]) || differ(m[0], m[2]) || differ(m[1], m[2]) {
			spanning++
		}
	}
	return ties, spanning
}
