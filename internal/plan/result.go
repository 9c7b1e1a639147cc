package plan

import (
	"ssmpq/internal/network"
	"ssmpq/solver"
)

// Result is a plan and all that is reported with it.
type Result struct {
	Network *network.Network
	Census  *solver.Census
	Options solver.Options
	Plan    *solver.Plan

	Profile  []solver.Level
	Further  []solver.Recipient // whom more links would reach
	Exposure [][]int32          // for each wave, the Δ-SGs that each of its people is in

	Settings  string // JSON
	Warnings  []string
	Simulated bool
}

// effect is what a plan does to each person.
type effect struct {
	recipient []bool
	lost      []int32 // Δ-SGs
}

func (r *Result) recipients() []bool {
	recipient := make([]bool, r.Network.Len())
	for _, chosen := range r.Plan.Recipients {
		recipient[chosen.Person] = true
	}
	return recipient
}

func (r *Result) effect() effect {
	e := effect{r.recipients(), make([]int32, r.Network.Len())}
	for _, sg := range r.Census.Subgroups {
		if isRemoved(sg, e.recipient) {
			for _, member := range sg {
				e.lost[member]++
			}
		}
	}
	return e
}

func isRemoved(sg solver.Subgroup, recipient []bool) bool {
	return recipient[sg[0]] || recipient[sg[1]] || recipient[sg[2]]
}

// Cost is the number of links that lift a person past Δ.
func (r *Result) Cost(p solver.Person) int {
	return max(0, r.Census.Delta-r.Network.Graph.Degree(p)+1)
}

// IsEligible reports whether a person may be a recipient.
func (r *Result) IsEligible(p solver.Person) bool {
	return r.Network.Eligible == nil || r.Network.Eligible[p]
}

// HasTarget reports whether a share to remove stands in place of the budget.
func (r *Result) HasTarget() bool { return r.Options.Target != 0 }

// PeopleInSubgroups counts those who are in a Δ-SG before the plan, and after it.
func (r *Result) PeopleInSubgroups() (before, after int) {
	lost := r.effect().lost
	for p, sgs := range r.Census.Count {
		if sgs > 0 {
			before++
		}
		if sgs > lost[p] {
			after++
		}
	}
	return before, after
}
