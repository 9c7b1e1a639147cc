package solver

import (
	"errors"
	"fmt"
	"slices"
)

// check recounts a plan from its links and the network's degrees. It shares no code with the
// algorithms, so that a fault in one of them cannot reach a table.
func check(p Problem, o Options, plan *Plan) error {
	ranks, err := checkRecipients(p, plan)
	if err != nil {
		return err
	}
	if err := checkLinks(o, plan, ranks); err != nil {
		return err
	}
	if err := checkGains(p.Census, plan, ranks); err != nil {
		return err
	}
	return checkClaims(p.Census, o, plan)
}

// checkRecipients returns each person's rank, from 1, or 0 for someone who is not a recipient.
func checkRecipients(p Problem, plan *Plan) ([]int32, error) {
	g := p.Census.Graph
	ranks := make([]int32, g.People())
	for i, r := range plan.Recipients {
		switch {
		case r.Person < 0 || int(r.Person) >= len(ranks):
			return nil, fmt.Errorf("recipient %d is not in the network", r.Person)
		case ranks[r.Person] != 0:
			return nil, fmt.Errorf("person %d is a recipient twice", r.Person)
		case p.Eligible != nil && !p.Eligible[r.Person]:
			return nil, fmt.Errorf("recipient %d is not eligible", r.Person)
		case g.Degree(r.Person)+r.Links != p.Census.Delta+1:
			return nil, fmt.Errorf("%d links do not lift recipient %d just past Δ", r.Links, r.Person)
		}
		ranks[r.Person] = int32(i + 1)
	}
	return ranks, nil
}

func checkLinks(o Options, plan *Plan, ranks []int32) error {
	received := make([]int, len(plan.Recipients))
	caseloads, lastRank := make([]int, o.Professionals), make([]int32, o.Professionals)
	for _, link := range plan.Links {
		if link.Professional < 1 || link.Professional > o.Professionals {
			return fmt.Errorf("there is no professional %d", link.Professional)
		}
		if link.Person < 0 || int(link.Person) >= len(ranks) || ranks[link.Person] == 0 {
			return fmt.Errorf("person %d has a link but is not a recipient", link.Person)
		}
		rank, professional := ranks[link.Person], link.Professional-1
		if rank <= lastRank[professional] {
			return fmt.Errorf("the link of person %d to professional %d is repeated or out of order", link.Person, link.Professional)
		}
		lastRank[professional] = rank
		caseloads[professional]++
		received[rank-1]++
	}
	for i, r := range plan.Recipients {
		if received[i] != r.Links {
			return fmt.Errorf("recipient %d has %d links, not %d", r.Person, received[i], r.Links)
		}
	}
	if o.Assign == AssignBalanced && len(caseloads) > 0 && slices.Max(caseloads)-slices.Min(caseloads) > 1 {
		return errors.New("caseloads differ by more than one link")
	}
	return nil
}

func checkGains(c *Census, plan *Plan, ranks []int32) error {
	gains, needed := make([]int, len(plan.Recipients)), make([]bool, len(plan.Recipients))
	removed := 0
	for _, sg := range c.Subgroups {
		first, lifted := int32(len(gains)), 0
		for _, p := range sg {
			if ranks[p] != 0 {
				first, lifted = min(first, ranks[p]-1), lifted+1
			}
		}
		if lifted > 0 {
			removed++
			gains[first]++
			needed[first] = needed[first] || lifted == 1
		}
	}
	for i, r := range plan.Recipients {
		if !needed[i] {
			return fmt.Errorf("recipient %d removes nothing that the others do not", r.Person)
		}
		if gains[i] != r.Gain {
			return fmt.Errorf("recipient %d gains %d, not %d", r.Person, gains[i], r.Gain)
		}
	}
	if removed != plan.Removed {
		return fmt.Errorf("it removes %d Δ-SGs, not %d", removed, plan.Removed)
	}
	return nil
}

func checkClaims(c *Census, o Options, plan *Plan) error {
	links, proven := len(plan.Links), plan.Removed == plan.UpperBound
	if o.Target != 0 {
		proven = links == plan.LinksLowerBound
	}
	switch {
	case o.Target == 0 && links > o.Budget:
		return fmt.Errorf("%d links exceed the budget", links)
	case plan.Removed < o.Target.Of(len(c.Subgroups)):
		return errors.New("it misses the target")
	case plan.Removed > plan.UpperBound || links < plan.LinksLowerBound:
		return errors.New("it beats its own bound")
	case plan.Optimal != proven:
		return errors.New("its claim to be optimal disagrees with its bound")
	}
	return nil
}
