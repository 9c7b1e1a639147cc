package solver

import "ssmpq/solver/internal/cover"

// pool is a covering instance and the people that its labels stand for.
type pool struct {
	*cover.Instance
	people []Person
}

// newPool numbers people in seeded order, and makes an edge of each Δ-SG that holds one of them,
// has some weight, and is not removed by kept links or by the people who are lifted besides.
func (t *task) newPool(people, lifted []Person) pool { return t.poolWithPlaces(people, lifted, nil) }

// poolWithPlaces is newPool. If placesOf is not nil, the edges have places, and need have no weight.
func (t *task) poolWithPlaces(people, lifted []Person, placesOf func(Subgroup) cover.Usage) pool {
	c := t.Census
	people = t.order().sorted(people)
	cost, memberships := make([]int32, len(people)), 0
	for v, person := range people {
		cost[v] = int32(t.cost(person))
		memberships += int(c.Count[person])
	}
	chosen, gone := c.listOf(people), c.setOf(lifted, t.lifted)
	item := func(person Person) cover.Item {
		if chosen.has(person) {
			return cover.Item(chosen.place(person))
		}
		return cover.None
	}
	edges := make([]cover.Edge, 0, min(memberships, len(c.Subgroups)))
	var places []cover.Usage
	for i, sg := range c.Subgroups {
		if !chosen.meets(sg) || gone.meets(sg) || t.weights.grainsOf(i) == 0 && placesOf == nil {
			continue
		}
		edges = append(edges, cover.NewEdge(item(sg[0]), item(sg[1]), item(sg[2]), t.weights.stepsOf(i)))
		if placesOf != nil {
			places = append(places, placesOf(sg))
		}
	}
	in := cover.New(cost, edges).WithPlaces(edges, places)
	if t.hasCapacities() {
		in = in.WithStaff(t.staff.network(people, t.cost))
	}
	return pool{in, people}
}

// pruned applies Triangle and Subset Pruning, if they are asked for.
func (t *task) pruned(p pool) *cover.Instance {
	switch rules := t.options.Prune; {
	case rules&PruneSubset != 0:
		return cover.PruneSubsets(p.Instance)
	case rules&PruneTriangle != 0:
		return cover.PruneTriangles(p.Instance, func(l cover.Label) bool { return t.Census.Count[p.people[l]] == 1 })
	}
	return p.Instance
}

// peopleOf returns the people whom some steps take, in the same order.
func (p pool) peopleOf(steps []cover.Step) []Person {
	people := make([]Person, len(steps))
	for i, step := range steps {
		people[i] = p.people[step.Label]
	}
	return people
}

// labelsOf returns the labels of some of a pool's people, in the same order.
func (p pool) labelsOf(people []Person) []cover.Label {
	labels, places := make([]cover.Label, len(people)), make(map[Person]int, len(people))
	for i, person := range people {
		places[person] = i
	}
	for label, person := range p.people {
		if i, found := places[person]; found {
			labels[i] = cover.Label(label)
		}
	}
	return labels
}
