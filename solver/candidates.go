package solver

import (
	"ssmpq/solver/internal/cover"
)

// pool is a covering instance and the people that its labels stand for.
type pool struct {
	*cover.Instance
	people []Person
}

// candidates returns the eligible members of Δ-SGs who cost at most maxCost.
func (p Problem) candidates(maxCost int) []Person {
	people := make([]Person, 0, min(len(p.Census.Count), 3*len(p.Census.Subgroups)))
	for i, count := range p.Census.Count {
		if count > 0 && (p.Eligible == nil || p.Eligible[i]) && p.Census.cost(Person(i)) <= maxCost {
			people = append(people, Person(i))
		}
	}
	return people
}

// reachable counts the Δ-SGs that hold one of the people.
func (c *Census) reachable(people []Person) int {
	set, n := c.setOf(people), 0
	for _, sg := range c.Subgroups {
		if set.meets(sg) {
			n++
		}
	}
	return n
}

func (c *Census) setOf(people []Person) personSet {
	set := newPersonSet(c.Graph.People())
	for _, p := range people {
		set.add(p)
	}
	return set
}

// newPool numbers people in seeded order, and makes edges of the Δ-SGs that hold one of them and
// none of those already lifted.
func (p Problem) newPool(people, lifted []Person, seed int64) pool {
	c := p.Census
	people = seededOrder{p.Keys, seed}.sorted(people)
	cost, items := make([]int32, len(people)), make([]cover.Item, c.Graph.People())
	memberships := 0
	for v, person := range people {
		cost[v], items[person] = int32(c.cost(person)), cover.Item(v)
		memberships += int(c.Count[person])
	}
	chosen, gone := c.setOf(people), c.setOf(lifted)
	item := func(person Person) cover.Item {
		if chosen.has(person) {
			return items[person]
		}
		return cover.None
	}
	edges := make([]cover.Edge, 0, min(memberships, len(c.Subgroups)))
	for _, sg := range c.Subgroups {
		if chosen.meets(sg) && !gone.meets(sg) {
			edges = append(edges, cover.NewEdge(item(sg[0]), item(sg[1]), item(sg[2]), 1))
		}
	}
	return pool{cover.New(cost, edges), people}
}

// pruned applies Triangle and Subset Pruning, if they are asked for.
func (p pool) pruned(rules Pruning) *cover.Instance {
	switch {
	case rules&PruneSubset != 0:
		return cover.PruneSubsets(p.Instance)
	case rules&PruneTriangle != 0:
		return cover.PruneTriangles(p.Instance)
	}
	return p.Instance
}

func (p pool) recipients(steps []cover.Step) []Recipient {
	recipients := make([]Recipient, len(steps))
	for i, step := range steps {
		recipients[i] = Recipient{p.people[step.Label], int(step.Cost), int(step.Gain)}
	}
	return recipients
}
