// Package reports turns a plan into tables, an account for the terminal, and a folder for R, Python
// and the people who act on it.
package reports

import (
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// Result is a plan and all that is reported with it.
type Result struct {
	Network *sqlsrc.Network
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

// cost is the number of links that lift a person past Δ.
func (r *Result) cost(p solver.Person) int {
	return max(0, r.Census.Delta-r.Network.Graph.Degree(p)+1)
}

func (r *Result) isEligible(p solver.Person) bool {
	return r.Network.Eligible == nil || r.Network.Eligible[p]
}

func (r *Result) hasTarget() bool { return r.Options.Target != 0 }
