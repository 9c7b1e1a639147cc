package plan

import (
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/solver"
)

// Result is a plan and all that is reported with it.
type Result struct {
	Network *network.Network
	solver.Problem
	Options    solver.Options
	Plan       *solver.Plan
	Staff      *Staff // nil when professionals are just numbers
	Discounted bool   // the weights allow for those who did not answer

	Arms         *Arms    // nil without --arm
	PlannedRoles []string // by person, with "" for someone without an arm; nil without --arm
	Allocation   string   // the schema of the arms that the plan goes with, by --arm or not; or ""

	// AddContext fills these in.
	Profile     []solver.Level
	Further     []solver.Recipient // whom more links would reach
	Exposure    [][]int32          // for each wave, the Δ-SGs that each of its people is in
	Limits      []Limit            // only of a plan for the field
	Explanation solver.Explanation
	Persistence []Survival // for each later wave

	Settings  string // JSON
	Notices   notice.List
	Simulated bool

	spec       network.Spec
	fairBy     *network.Grouping // nil unless it was asked for
	fairByText string            // the expression behind it
	places     [][]string
	workedOut  *effect
}

// IsForTheField reports whether the plan goes beyond the paper's problem.
func (r *Result) IsForTheField() bool {
	return r.Staff != nil || r.Weights != nil || r.Kept != nil || r.Declined != nil
}

// effect is what a plan does to each person.
type effect struct {
	links  []int32
	lifted []bool  // past Δ. Kept links alone may be too few for that
	before []int32 // Δ-SGs
	lost   []int32
}

func (r *Result) effect() *effect {
	if r.workedOut != nil {
		return r.workedOut
	}
	people := r.Network.Len()
	e := &effect{links: make([]int32, people), lifted: r.lifted(), before: r.Census.Count, lost: make([]int32, people)}
	for _, chosen := range r.Plan.Recipients {
		e.links[chosen.Person] = int32(chosen.Links)
	}
	for _, sg := range r.Census.Subgroups {
		if hasMember(sg, e.lifted) {
			for _, member := range sg {
				e.lost[member]++
			}
		}
	}
	r.workedOut = e
	return e
}

func (r *Result) lifted() []bool {
	lifted := make([]bool, r.Network.Len())
	for _, chosen := range r.Plan.Recipients {
		lifted[chosen.Person] = chosen.Links >= r.Cost(chosen.Person)
	}
	return lifted
}

func hasMember(sg solver.Subgroup, among []bool) bool {
	return among[sg[0]] || among[sg[1]] || among[sg[2]]
}

func (e *effect) role(p solver.Person) string {
	switch {
	case e.links[p] > 0:
		return "recipient"
	case e.lost[p] > 0:
		return "peer"
	case e.before[p] > 0:
		return "unreached"
	}
	return "outside"
}

// Unanswered counts the people who named nobody, and the Δ-SGs that rest on them: those with a member who would
// perhaps have more friends had they answered. Both are 0 if the source does not show who answered.
func (r *Result) Unanswered() (people, unsure int) {
	a := r.Network.Answers
	if a == nil {
		return 0, 0
	}
	doubtful := make([]bool, r.Network.Len())
	for p, answered := range a.Answered {
		doubtful[p] = !answered || a.Mutual && a.NamedAbsent[p]
		if !answered {
			people++
		}
	}
	for _, sg := range r.Census.Subgroups {
		if hasMember(sg, doubtful) {
			unsure++
		}
	}
	return people, unsure
}

// WithinArm counts the Δ-SGs that have a member in the treated arm, and those of them that the plan removes.
// Both are 0 unless the plan follows an allocation.
func (r *Result) WithinArm() (sgs, removed int) {
	if r.Arms == nil {
		return 0, 0
	}
	treated, lifted := r.Arms.eligibleIn(r.Arms.Treated, nil), r.effect().lifted
	for _, sg := range r.Census.Subgroups {
		if !hasMember(sg, treated) {
			continue
		}
		sgs++
		if hasMember(sg, lifted) {
			removed++
		}
	}
	return sgs, removed
}

// Caseloads counts each professional's links, from professional 1 on.
func (r *Result) Caseloads() []int {
	loads := make([]int, r.Options.Professionals)
	for _, link := range r.Plan.Links {
		loads[link.Professional-1]++
	}
	return loads
}

// Cost is the number of links that lift a person past Δ.
func (r *Result) Cost(p solver.Person) int {
	return max(0, r.Census.Delta-r.Network.Graph.Degree(p)+1)
}

// IsEligible reports whether a person may be a recipient.
func (r *Result) IsEligible(p solver.Person) bool {
	return r.Eligible == nil || r.Eligible[p]
}

// HasDeclined reports whether a person is to get no new link.
func (r *Result) HasDeclined(p solver.Person) bool { return r.Declined != nil && r.Declined[p] }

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
