package solver

import (
	"errors"
	"fmt"
	"math"
)

// Problem is a network's Δ-SGs and what is known about its people. Only Census is required.
type Problem struct {
	Census *Census
	// Keys holds each person's Key, from which ties are broken. If nil, their numbers stand in.
	Keys []uint64
	// Eligible says who may be given a new link. If nil, everyone may.
	Eligible []bool
	// Communities, if not nil, spares BigCLAM a fit of its own when it is run many times.
	Communities *Communities

	// Weights holds a number, 0 or more, for each Δ-SG of the census. If it is not nil, the plan
	// removes the most weight, and a target is a share of the weight. See PlanWeight for rounding.
	Weights []float64
	// Staff, if not nil, takes the place of Options.Professionals: Staff[i] is professional i+1.
	// Their order breaks ties between assignments.
	Staff []Professional
	// Teams and TeamOf say who may be linked: person p is served by the professionals whose numbers
	// are in Teams[TeamOf[p]]. If TeamOf is nil, every professional serves everyone.
	Teams  [][]int
	TeamOf []int32
	// Kept lists links already made, in any order. They stay in the plan whoever holds them, use
	// budget and capacity, and count toward lifting their person past Δ.
	Kept []Link
	// Declined, if not nil, marks people who get no new link.
	Declined []bool
	// Groups numbers each person's group from 0, or has NoGroup. Only Options.Floor needs it.
	Groups []int32
}

// Professional is one member of the staff.
type Professional struct {
	Capacity int // the most links, kept ones included, or NoLimit
}

// NoLimit is the capacity of a professional who can take any number of links.
const NoLimit = math.MaxInt32

// professionals returns the number of the staff.
func (p Problem) professionals(o Options) int {
	if p.Staff != nil {
		return len(p.Staff)
	}
	return o.Professionals
}

// capacity returns the most links of the professional who has a number, counting from 1.
func (p Problem) capacity(professional int) int {
	if p.Staff == nil {
		return NoLimit
	}
	return min(p.Staff[professional-1].Capacity, NoLimit)
}

// interchangeable reports whether any professional could take any link, as in the paper.
func (p Problem) interchangeable() bool { return p.Staff == nil && p.TeamOf == nil && len(p.Kept) == 0 }

// validate reports the first thing that is wrong with the problem, or with the options for it.
func (p Problem) validate(o Options) error {
	if p.Census == nil {
		return errors.New("the problem has no census; make one with TakeCensus")
	}
	parts := []func(Options) error{p.validatePeople, p.validateWeights, p.validateStaff, p.validateKept, p.validateFloor}
	for _, validate := range parts {
		if err := validate(o); err != nil {
			return err
		}
	}
	return p.refuseUnhonoured(o)
}

func (p Problem) validatePeople(o Options) error {
	switch people := p.Census.Graph.People(); {
	case p.Eligible != nil && len(p.Eligible) != people:
		return fmt.Errorf("the problem gives eligibility for %d of %d people", len(p.Eligible), people)
	case p.Declined != nil && len(p.Declined) != people:
		return fmt.Errorf("the problem says for %d of %d people whether they declined", len(p.Declined), people)
	case p.TeamOf != nil && len(p.TeamOf) != people:
		return fmt.Errorf("the problem gives a team for %d of %d people", len(p.TeamOf), people)
	}
	if err := p.Census.Graph.checkKeys(p.Keys); err != nil {
		return err
	}
	return o.Validate(p.Census.Delta)
}

// mostWeight leaves room to add weights up.
const mostWeight = 1e200

func (p Problem) validateWeights(Options) error {
	if p.Weights != nil && len(p.Weights) != len(p.Census.Subgroups) {
		return fmt.Errorf("there are %d weights for %d Δ-SGs", len(p.Weights), len(p.Census.Subgroups))
	}
	for _, weight := range p.Weights {
		if math.IsNaN(weight) || weight < 0 || weight > mostWeight {
			return fmt.Errorf("a Δ-SG has a weight of %v, but weights must be from 0 to %v", weight, mostWeight)
		}
	}
	return nil
}

func (p Problem) validateStaff(o Options) error {
	if err := checkCount("the number of staff", len(p.Staff), MaxProfessionals); err != nil {
		return err
	}
	for i, member := range p.Staff {
		if member.Capacity < 0 {
			return fmt.Errorf("professional %d has a capacity of %d, but it must be 0 or more", i+1, member.Capacity)
		}
	}
	for i, team := range p.Teams {
		for _, professional := range team {
			if professional < 1 || professional > p.professionals(o) {
				return fmt.Errorf("team %d has professional %d, but there are %d", i, professional, p.professionals(o))
			}
		}
	}
	for person, team := range p.TeamOf {
		if team < 0 || int(team) >= len(p.Teams) {
			return fmt.Errorf("person %d has team %d, but there are %d teams", person, team, len(p.Teams))
		}
	}
	return nil
}

func (p Problem) validateKept(o Options) error {
	seen, caseloads := make(map[Link]bool, len(p.Kept)), map[int]int{}
	for _, link := range p.Kept {
		caseloads[link.Professional]++
		switch {
		case link.Person < 0 || int(link.Person) >= p.Census.Graph.People():
			return fmt.Errorf("a kept link is to person %d, who is not in the network", link.Person)
		case link.Professional < 1 || link.Professional > p.professionals(o):
			return fmt.Errorf("a kept link is to professional %d, but there are %d", link.Professional, p.professionals(o))
		case seen[link]:
			return fmt.Errorf("the link of person %d to professional %d is kept twice", link.Person, link.Professional)
		case caseloads[link.Professional] > p.capacity(link.Professional):
			return fmt.Errorf("professional %d has more kept links than their capacity of %d",
				link.Professional, p.capacity(link.Professional))
		}
		seen[link] = true
	}
	if o.Target == 0 && len(p.Kept) > o.Budget {
		return fmt.Errorf("%d links are kept, but the budget is %d; raise the budget", len(p.Kept), o.Budget)
	}
	return nil
}

// refuseUnhonoured names a setting that the algorithm or the assignment would have to ignore.
// SMMTG is optimal only for the paper's costs and gains, and AssignPaper knows only numbers.
func (p Problem) refuseUnhonoured(o Options) error {
	const smmtg = "algorithm smmtg cannot honour %s; use auto or esgr"
	const paper = "assign paper cannot honour %s; use balanced"
	for _, rule := range []struct {
		broken           bool
		message, setting string
	}{
		{o.Algorithm == SMMTG && p.Weights != nil, smmtg, "weights"},
		{o.Algorithm == SMMTG && len(p.Kept) > 0, smmtg, "kept links"},
		{o.Algorithm == SMMTG && p.hasCapacities(), smmtg, "the capacities of staff"},
		{o.Assign == AssignPaper && (p.Staff != nil || p.TeamOf != nil), paper, "staff"},
		{o.Assign == AssignPaper && len(p.Kept) > 0, paper, "kept links"},
	} {
		if rule.broken {
			return notApplicable(fmt.Sprintf(rule.message, rule.setting))
		}
	}
	return nil
}

func (p Problem) hasCapacities() bool {
	for _, member := range p.Staff {
		if member.Capacity < NoLimit {
			return true
		}
	}
	return false
}
