// Package study holds the parts of a trial that need no database: allocating
// clusters of friends to arms, the default model, and a simulated cohort.
package study

import (
	"cmp"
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
	arm       int32
	followers []*unit // those that share its draw, and count in its Total
}

// Allocate draws an arm for each cluster, so that no Δ-SG spans two arms.
//
// Within each stratum, clusters are sorted by Δ-SGs and people and cut into blocks with one cluster
// for each arm; smaller clusters make up what a block's lesser places lack; and each block is
// shuffled. The few blocks that stay uneven are drawn several times, and the best-balanced draw is
// kept. No step tells one arm from another, so every cluster has the same chance of each.
// The result depends on the seed and on how people are numbered.
func Allocate(ctx context.Context, t Trial) (*Allocation, error) {
	if err := t.validate(); err != nil {
		return nil, err
	}
	a := &Allocation{Totals: make([]Total, t.Arms)}
	units, err := a.formUnits(t)
	if err != nil {
		return nil, err
	}
	strata, everyone := t.stratify(units)
	if everyone.Clusters < t.Arms {
		return nil, fmt.Errorf("%d arms need as many clusters, but the enrolled people form %d", t.Arms, everyone.Clusters)
	}
	a.Largest = slices.MaxFunc(units, func(a, b unit) int { return cmp.Compare(a.People, b.People) }).Total
	d := dealer{random: stream(t.Seed, allocationStream), totals: a.Totals, everyone: everyone}
	for _, stratum := range strata {
		if err := d.deal(ctx, stratum); err != nil {
			return nil, err
		}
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
			u.first, u.Clusters = solver.Person(p), 1
		} else if t.Strata != nil && t.Strata[p] != t.Strata[u.first] {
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

// stratify lists each stratum's units, in an order that the strata's own numbers do not affect.
func (t Trial) stratify(units []unit) (strata [][]*unit, everyone Total) {
	places := map[int32]int{}
	for i := range units {
		u := &units[i]
		if u.People == 0 {
			continue
		}
		var stratum int32
		if t.Strata != nil {
			stratum = t.Strata[u.first]
		}
		if _, known := places[stratum]; !known {
			places[stratum], strata = len(strata), append(strata, nil)
		}
		strata[places[stratum]] = append(strata[places[stratum]], u)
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
