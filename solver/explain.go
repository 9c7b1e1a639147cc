package solver

import (
	"cmp"
	"context"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/exact"
	"ssmpq/solver/internal/staffing"
)

// Explanation says which of a plan's choices could have been others, and whom to approach after a refusal.
type Explanation struct {
	Certain []Certainty // for each of the plan's Recipients
	// StandIns has up to three people for each recipient who gets a new link, in the order of the recipients and
	// then best first. Each is worth more for each link than the first on the waiting list, once that recipient
	// has declined, and could have the links and the professionals that this frees.
	StandIns []StandIn
	// Waiting is whom the greedy would add, in order, if the plan's new links and caseloads were doubled.
	Waiting []Recipient
}

// Certainty says whether a recipient is in every plan that removes as much with no more links, under the same
// staff, kept links and floor.
type Certainty uint8

// Anyone with a kept link is Certain.
const (
	Unsettled   Certainty = iota // the work allowed was not enough to tell
	Certain                      // they are
	Replaceable                  // some such plan does without them
)

// StandIn is someone who could take one recipient's place. Their Gain is for the plan without that recipient.
type StandIn struct {
	Recipient
	For Person
}

const mostStandIns = 3

// The work that goes into who is certain.
const (
	certainSteps        = 150_000_000
	certainStepsPerEdge = 4_000
)

// Explain explains a plan that Solve made for the same problem and options. Like Auto, it counts its work in steps.
func Explain(ctx context.Context, p Problem, o Options, plan *Plan) (*Explanation, error) {
	if err := p.validate(o); err != nil {
		return nil, err
	}
	return interruptible(ctx, func() (*Explanation, error) {
		t := newTask(p, o)
		chosen := t.chosenBy(plan)
		links := int(t.spendOf(chosen))
		planned, maxCost := t.Census.setOf(chosen), int(t.goal().MaxCost)
		people := t.shortlist(t.candidates(maxCost), 2*links+1)
		rivals := t.newPool(append(slices.DeleteFunc(people, planned.has), chosen...), nil)
		e := &Explanation{}
		t.findReserves(e, rivals, plan, chosen)

		var rooms []int64
		if plan.Floor != nil && plan.Floor.Share > 0 {
			candidates := t.candidates(maxCost)
			f := t.newFloors(candidates)
			rivals, rooms = t.floorPool(f, candidates), f.rooms(plan.Floor.Share)
		}
		e.Certain = t.findCertain(ctx, rivals, rooms, plan, chosen)
		return e, ctx.Err()
	})
}

func (t *task) findCertain(ctx context.Context, rivals pool, rooms []int64, plan *Plan, chosen []Person) []Certainty {
	labels := rivals.labelsOf(chosen)
	steps := cmp.Or(t.options.steps, certainSteps+certainStepsPerEdge*int64(len(rivals.Edges)))
	verdicts := exact.Alternatives(ctx, rivals.Instance, rooms, labels, exact.Limits{Steps: steps, Memory: autoMemory})
	certain := make([]Certainty, len(plan.Recipients))
	for i, r := range plan.Recipients {
		verdict := exact.Refuted
		if len(chosen) > 0 && chosen[0] == r.Person {
			verdict, chosen, labels = verdicts[labels[0]], chosen[1:], labels[1:]
		}
		switch {
		case verdict == exact.Refuted, t.staff.kept(r.Person) != nil:
			certain[i] = Certain
		case verdict == exact.Found:
			certain[i] = Replaceable
		}
	}
	return certain
}

func (t *task) findReserves(e *Explanation, rivals pool, plan *Plan, chosen []Person) {
	labels := rivals.labelsOf(chosen)
	ahead := rivals.SelectAssignable(labels)
	if ahead.Flow != nil {
		for i, link := range plan.Links {
			if plan.Kept == nil || !plan.Kept[i] {
				ahead.Flow.Widen(staffing.Professional(link.Professional-1), 1)
			}
		}
	}
	waiting := ahead.Extend(t.spending(2 * int(ahead.Spend)))
	e.Waiting = t.countGains(slices.Concat(t.lifted, chosen), rivals.peopleOf(waiting), t.cost)

	next, spare := cover.Step{Cost: 1}, int64(0)
	if len(waiting) > 0 {
		next = waiting[0]
	}
	if t.options.Target == 0 {
		spare = int64(t.options.Budget - len(plan.Links))
	}
	now := rivals.SelectAssignable(labels)
	for i, label := range labels {
		for _, other := range now.StandIns(cover.Item(label), mostStandIns, spare, next) {
			person := rivals.people[other]
			e.StandIns = append(e.StandIns, StandIn{Recipient{Person: person, Links: t.cost(person)}, chosen[i]})
		}
	}
	t.countStandInGains(e.StandIns, chosen)
}

// countStandInGains counts, for each stand-in, their Δ-SGs that nobody removes, or only the person whom they replace.
func (t *task) countStandInGains(standIns []StandIn, chosen []Person) {
	const nobody = -1
	type pair struct{ standIn, remover Person }
	listed, lifted := t.Census.setOf(), t.Census.setOf(chosen, t.lifted)
	for _, s := range standIns {
		listed.add(s.Person)
	}
	counts := map[pair]int{}
	for _, sg := range t.Census.Subgroups {
		if !listed.meets(sg) {
			continue
		}
		remover, removers := Person(nobody), 0
		for _, member := range sg {
			if lifted.has(member) {
				remover, removers = member, removers+1
			}
		}
		for _, member := range sg {
			if removers <= 1 && listed.has(member) {
				counts[pair{member, remover}]++
			}
		}
	}
	for i, s := range standIns {
		standIns[i].Gain = counts[pair{s.Person, nobody}] + counts[pair{s.Person, s.For}]
	}
}
