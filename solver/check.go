package solver

import (
	"errors"
	"fmt"
	"math"
)

// recount checks a plan from its links and the network's degrees. It shares no code with the
// algorithms, so that a fault in one of them cannot reach a table.
type recount struct {
	Problem
	options Options
	plan    *Plan

	ranks     []int32 // by person: their place among the recipients, from 1, or 0
	kept      map[Link]bool
	isNew     []bool // by recipient: whether they get a new link
	caseloads []int  // by professional, from 1
	weight    struct{ before, removed float64 }
}

// check returns the first rule that a plan breaks.
func check(p Problem, o Options, plan *Plan) error {
	r := &recount{Problem: p, options: o, plan: plan, kept: make(map[Link]bool, len(p.Kept))}
	for _, link := range p.Kept {
		r.kept[link] = true
	}
	steps := []func() error{r.recipients, r.links, r.keptLinks, r.lifts, r.staffing, r.gains, r.weights, r.floor, r.claims}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (r *recount) recipients() error {
	r.ranks = make([]int32, r.Census.Graph.People())
	for i, recipient := range r.plan.Recipients {
		switch person := recipient.Person; {
		case person < 0 || int(person) >= len(r.ranks):
			return fmt.Errorf("recipient %d is not in the network", person)
		case r.ranks[person] != 0:
			return fmt.Errorf("person %d is a recipient twice", person)
		}
		r.ranks[recipient.Person] = int32(i + 1)
	}
	return nil
}

// links checks that the links are distinct, and are those that the recipients are said to have.
func (r *recount) links() error {
	professionals := r.professionals(r.options)
	received, lastRank := make([]int, len(r.plan.Recipients)), make([]int32, professionals+1)
	r.caseloads, r.isNew = make([]int, professionals+1), make([]bool, len(r.plan.Recipients))
	for _, link := range r.plan.Links {
		if link.Professional < 1 || link.Professional > professionals {
			return fmt.Errorf("there is no professional %d", link.Professional)
		}
		if link.Person < 0 || int(link.Person) >= len(r.ranks) || r.ranks[link.Person] == 0 {
			return fmt.Errorf("person %d has a link but is not a recipient", link.Person)
		}
		rank := r.ranks[link.Person]
		if rank <= lastRank[link.Professional] {
			return fmt.Errorf("the link of person %d to professional %d is repeated or out of order",
				link.Person, link.Professional)
		}
		lastRank[link.Professional] = rank
		r.caseloads[link.Professional]++
		received[rank-1]++
		r.isNew[rank-1] = r.isNew[rank-1] || !r.kept[link]
	}
	for i, recipient := range r.plan.Recipients {
		if received[i] != recipient.Links || received[i] == 0 {
			return fmt.Errorf("recipient %d has %d links, not %d", recipient.Person, received[i], recipient.Links)
		}
	}
	return nil
}

func (r *recount) keptLinks() error {
	found := 0
	for i, link := range r.plan.Links {
		if marked := i < len(r.plan.Kept) && r.plan.Kept[i]; marked != r.kept[link] {
			return fmt.Errorf("the link of person %d to professional %d is wrongly marked as kept or new",
				link.Person, link.Professional)
		}
		if r.kept[link] {
			found++
		}
	}
	if found != len(r.kept) {
		return fmt.Errorf("only %d of the %d kept links are there", found, len(r.kept))
	}
	return nil
}

// lifts checks the people who get a new link.
func (r *recount) lifts() error {
	for i, recipient := range r.plan.Recipients {
		switch person := recipient.Person; {
		case !r.isNew[i]:
		case r.Eligible != nil && !r.Eligible[person]:
			return fmt.Errorf("recipient %d is not eligible", person)
		case r.Declined != nil && r.Declined[person]:
			return fmt.Errorf("recipient %d declined", person)
		case r.Census.Graph.Degree(person)+recipient.Links != r.Census.Delta+1:
			return fmt.Errorf("%d links do not lift recipient %d just past Δ", recipient.Links, person)
		}
	}
	return nil
}

func (r *recount) isLifted(p Person) bool {
	rank := r.ranks[p]
	return rank != 0 && r.Census.Graph.Degree(p)+r.plan.Recipients[rank-1].Links > r.Census.Delta
}

// gains counts each removed Δ-SG toward the first of its members to be lifted. Whoever gets a new
// link must be the only one lifted in some Δ-SG that has weight, or a place under a floor.
func (r *recount) gains() error {
	recipients := r.plan.Recipients
	gains, needed := make([]int, len(recipients)), make([]bool, len(recipients))
	removed := 0
	for i, sg := range r.Census.Subgroups {
		first, lifted, weight := int32(len(gains)), 0, 1.0
		if r.Weights != nil {
			weight = r.Weights[i]
		}
		for _, p := range sg {
			if r.isLifted(p) {
				first, lifted = min(first, r.ranks[p]-1), lifted+1
			}
		}
		r.weight.before += weight
		if lifted > 0 {
			removed++
			gains[first]++
			r.weight.removed += weight
			needed[first] = needed[first] || lifted == 1 && (weight > 0 || r.servesFloor(sg))
		}
	}
	for i, recipient := range recipients {
		if r.isNew[i] && !needed[i] {
			return fmt.Errorf("recipient %d removes nothing that the others do not", recipient.Person)
		}
		if gains[i] != recipient.Gain {
			return fmt.Errorf("recipient %d gains %d, not %d", recipient.Person, gains[i], recipient.Gain)
		}
	}
	if removed != r.plan.Removed {
		return fmt.Errorf("it removes %d Δ-SGs, not %d", removed, r.plan.Removed)
	}
	return nil
}

// tolerance allows for the error of adding up weights in floating point, and of their grains.
func (r *recount) tolerance() float64 {
	return r.weight.before * (1e-9 + 1e-15*float64(len(r.Weights)))
}

func (r *recount) weights() error {
	switch claimed := r.plan.Weight; {
	case (claimed == nil) != (r.Weights == nil):
		return errors.New("it must state a weight exactly when there are weights")
	case claimed == nil:
	case math.Abs(claimed.Before-r.weight.before) > r.tolerance():
		return fmt.Errorf("the Δ-SGs weigh %v, not %v", r.weight.before, claimed.Before)
	case math.Abs(claimed.Removed-r.weight.removed) > r.tolerance():
		return fmt.Errorf("it removes a weight of %v, not %v", r.weight.removed, claimed.Removed)
	case claimed.Removed > claimed.UpperBound:
		return errors.New("it beats its own bound on weight")
	}
	return nil
}

func (r *recount) claims() error {
	plan, o := r.plan, r.options
	links, proven := len(plan.Links), plan.Removed == plan.UpperBound
	missed := plan.Removed < o.Target.Of(len(r.Census.Subgroups))
	if r.Weights != nil {
		proven = plan.Weight.Removed == plan.Weight.UpperBound
		missed = r.weight.removed < r.weight.before*float64(o.Target)/float64(100*Percent)-r.tolerance()
	}
	if o.Target != 0 {
		proven = links == plan.LinksLowerBound
	}
	proven = proven && (plan.Floor == nil || plan.Floor.Ceiling == plan.Floor.Share)
	switch {
	case o.Target == 0 && links > o.Budget:
		return fmt.Errorf("%d links exceed the budget", links)
	case missed:
		return errors.New("it misses the target")
	case plan.Removed > plan.UpperBound || links < plan.LinksLowerBound:
		return errors.New("it beats its own bound")
	case plan.Optimal != proven:
		return errors.New("its claim to be optimal disagrees with its bound")
	}
	return nil
}
