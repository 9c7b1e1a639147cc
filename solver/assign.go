package solver

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"ssmpq/solver/internal/staffing"
)

// link fills in a plan's recipients and links, given the people who get new links, in rank order.
func (t *task) link(plan *Plan, chosen []Person) error {
	total := len(t.Kept)
	for _, person := range chosen {
		total += t.cost(person)
	}
	if total > MaxLinks {
		return fmt.Errorf("the plan needs %d links, above the limit of %d; lower the budget or delta", total, MaxLinks)
	}
	plan.Links = make([]Link, 0, total)
	if t.interchangeable() {
		plan.Recipients = t.countGains(nil, chosen, t.cost)
		t.deal(plan)
		return nil
	}
	return t.assign(plan, chosen)
}

// deal hands links round the professionals like cards. Nobody needs more links than there are
// professionals, so nobody is dealt the same one twice, and caseloads are even after every rank.
func (t *task) deal(plan *Plan) {
	for _, r := range plan.Recipients {
		for i := range r.Links {
			if t.options.Assign == AssignBalanced {
				i = len(plan.Links) % t.options.Professionals
			}
			plan.Links = append(plan.Links, Link{i + 1, r.Person})
		}
	}
}

// assign finds the new links by a flow, and lists them with the kept ones.
func (t *task) assign(plan *Plan, chosen []Person) error {
	network := t.staff.network(chosen, t.cost)
	assigned, fits := network.Assign(network.KindOf, t.staff.earlier)
	if !fits {
		return errors.New("the recipients do not fit the staff's capacities, which is a bug in ssmpq")
	}
	fresh := make(map[Person][]staffing.Professional, len(chosen))
	for i, person := range chosen {
		fresh[person] = assigned[i]
	}
	links := func(p Person) int { return len(t.staff.kept(p)) + len(fresh[p]) }
	plan.Recipients = t.countGains(nil, slices.Concat(t.liftedByRank(), chosen), links)
	for _, person := range t.order().sorted(slices.Sorted(maps.Keys(t.staff.keptBy))) {
		if t.cost(person) > 0 && fresh[person] == nil {
			plan.Recipients = append(plan.Recipients, Recipient{Person: person, Links: links(person)})
		}
	}
	for _, r := range plan.Recipients {
		kept := t.staff.kept(r.Person)
		for i, professional := range slices.Concat(kept, fresh[r.Person]) {
			plan.Links = append(plan.Links, Link{int(professional) + 1, r.Person})
			if len(t.Kept) > 0 {
				plan.Kept = append(plan.Kept, i < len(kept))
			}
		}
	}
	return nil
}

// liftedByRank orders those whom kept links lift by their Δ-SGs for each link.
func (t *task) liftedByRank() []Person {
	count := func(p Person) int64 { return int64(t.Census.Count[p]) }
	links := func(p Person) int64 { return int64(len(t.staff.kept(p))) }
	return slices.SortedStableFunc(slices.Values(t.lifted), func(a, b Person) int {
		return cmp.Compare(count(b)*links(a), count(a)*links(b))
	})
}

// countGains makes recipients of people who are lifted in order, after some earlier ones.
func (t *task) countGains(earlier, people []Person, links func(Person) int) []Recipient {
	recipients := make([]Recipient, len(people))
	for i, person := range people {
		recipients[i] = Recipient{Person: person, Links: links(person)}
	}
	chosen, gone := t.Census.listOf(people), t.Census.setOf(earlier)
	for _, sg := range t.Census.Subgroups {
		if !chosen.meets(sg) || gone.meets(sg) {
			continue
		}
		first := int32(len(people))
		for _, person := range sg {
			if chosen.has(person) {
				first = min(first, chosen.place(person))
			}
		}
		recipients[first].Gain++
	}
	return recipients
}
