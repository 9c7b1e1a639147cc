// Package study holds the parts of a trial that need no database. In a trial's order:
//
//  1. [Allocate] draws whole clusters of friends, or whole schools or classes, to arms.
//  2. [Measures] writes the default mixed model for the scores, which package lmm fits.
//  3. [Differences] reads from that fit how the arms differ at each time, and on average.
//  4. [Draw.Test] checks the average without a model, by drawing the arms again.
//
// [SimulateCohort] and [SimulateScores] make up a trial, for the demo and for calibration.
package study

import (
	"context"
	"errors"
	"fmt"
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

	// Units has each person's school or class, as a number from 1, to draw those in place of clusters of friends.
	Units []int32
	// Balance lists what the arms should be alike in.
	Balance []Trait
	// Intake is 0 for a trial's first draw, and counts up for those of people who join it later.
	Intake int
}

// Allocation gives each enrolled person an arm. Its slices are indexed by person.
type Allocation struct {
	Arm []int32 // from 0, or NoArm
	// Cluster is what was drawn: their unit, or the census's cluster, or a higher number of their own
	// for someone in no Δ-SG. It is 0 for someone who is not enrolled.
	Cluster []int32
	Totals  []Total // for each arm
	Largest Total   // the cluster with the most enrolled people
	Draw    Draw    // its clusters are numbered as in Cluster, so some have no people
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
// Units are instead shuffled within each stratum and dealt round, so that the arms get equal numbers
// of them. With traits to balance, the draw is a random one of the best tenth of many such draws.
//
// No step tells one arm from another, so every cluster has the same chance of each.
// The result depends on the seed and on how people are numbered.
func Allocate(ctx context.Context, t Trial) (*Allocation, error) {
	if err := t.validate(); err != nil {
		return nil, err
	}
	a := &Allocation{Draw: Draw{Arms: t.Arms, Seed: t.Seed, Units: t.Units != nil, Intake: t.Intake}}
	err := a.formClusters(t)
	if err == nil && t.Balance != nil {
		a.Draw.Candidates, err = a.Draw.bestTenth(ctx, a.measure(t))
	}
	if err != nil {
		return nil, err
	}
	arms, err := a.Draw.Redraw(ctx, 0)
	if err != nil {
		return nil, err
	}
	a.record(arms)
	return a, nil
}

// record takes each cluster's arm.
func (a *Allocation) record(arms []int32) {
	a.Totals = make([]Total, a.Draw.Arms)
	for i, c := range a.Draw.Clusters {
		a.Draw.Clusters[i].Arm = arms[i]
		if c.People > 0 {
			a.Totals[arms[i]].add(c.total())
		}
		if c.People > a.Largest.People {
			a.Largest = c.total()
		}
	}
	a.Arm = slices.Repeat([]int32{NoArm}, len(a.Cluster))
	for p, cluster := range a.Cluster {
		if cluster != 0 {
			a.Arm[p] = arms[cluster]
		}
	}
}

func (t Trial) validate() error {
	switch people := len(t.Census.Cluster); {
	case t.Arms < 2:
		return errors.New("a trial needs two or more arms")
	case t.Enrolled != nil && len(t.Enrolled) != people, t.Strata != nil && len(t.Strata) != people,
		t.Units != nil && len(t.Units) != people,
		slices.ContainsFunc(t.Balance, func(trait Trait) bool { return len(trait.Values) != people }):
		return fmt.Errorf("enrolment, strata, units and traits need one entry for each of %d people", people)
	}
	return nil
}

// formClusters fills in a.Cluster, and the draw's clusters by that number.
func (a *Allocation) formClusters(t Trial) error {
	given, highest := t.Census.Cluster, int32(t.Census.Clusters)
	if len(t.Units) > 0 {
		given, highest = t.Units, slices.Max(t.Units)
	}
	clusters, first := make([]Cluster, highest+1), make([]solver.Person, highest+1)
	a.Cluster = make([]int32, len(given))
	for p, number := range given {
		if t.Enrolled != nil && !t.Enrolled[p] {
			continue
		}
		if number == 0 {
			number, clusters, first = int32(len(clusters)), append(clusters, Cluster{}), append(first, 0)
		}
		c := &clusters[number]
		if c.People == 0 {
			first[number], c.Stratum = solver.Person(p), t.stratumOf(p)
		} else if t.stratumOf(p) != c.Stratum {
			return &SplitError{first[number], solver.Person(p)}
		}
		c.People++
		a.Cluster[p] = number
	}
	for _, m := range t.Census.Subgroups { // one that spans units counts in the last of them
		clusters[max(given[m[0]], given[m[1]], given[m[2]])].Subgroups++
	}
	a.Draw.Clusters = clusters
	return nil
}

func (t Trial) stratumOf(person int) int32 {
	if t.Strata == nil {
		return 0
	}
	return t.Strata[person]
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
