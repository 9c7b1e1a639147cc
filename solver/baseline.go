package solver

import (
	"context"
	"slices"

	"ssmpq/solver/internal/bigclam"
	"ssmpq/solver/internal/cover"
)

// baseline takes candidates in an order that ignores their Δ-SGs. The paper stops after as many
// people as there are professionals; this goes on until the budget is spent.
func (s search) baseline(ctx context.Context, p pool) (finding, error) {
	var order []cover.Item
	if s.options.Algorithm == BigCLAM {
		if s.Communities == nil {
			var err error
			s.Communities, err = FindCommunities(ctx, s.Census.Graph, s.Keys, s.options.Seed)
			if err != nil {
				return finding{}, err
			}
		}
		order = p.oneFromEach(s.Communities.members)
	}
	for v := range cover.Item(p.Len()) {
		order = append(order, v)
	}
	chosen := cover.InTurn(p.Instance, s.goal, order).Labels()
	limit := cover.QuickLimit(ctx, cover.ESGR(cover.PruneSubsets(p.Instance), s.goal), s.goal)
	return p.ranked(p.Instance, chosen, limit), nil
}

// oneFromEach goes round the communities, taking from each its first candidate not yet taken.
func (p pool) oneFromEach(communities [][]Person) []cover.Item {
	waiting := make(map[Person]cover.Item, len(p.people))
	for v, person := range p.people {
		waiting[person] = cover.Item(v)
	}
	var order []cover.Item
	for len(communities) > 0 {
		var left [][]Person
		for _, members := range communities {
			for i, person := range members {
				if v, found := waiting[person]; found {
					delete(waiting, person)
					order, left = append(order, v), append(left, members[i+1:])
					break
				}
			}
		}
		communities = left
	}
	return order
}

// Communities are a network's overlapping communities, as BigCLAM finds them.
type Communities struct{ members [][]Person }

// FindCommunities fits BigCLAM to the whole network. Keys are as in Problem. People are renumbered
// in seeded order first, so that the fit does not depend on the order of the rows.
func FindCommunities(ctx context.Context, g *Graph, keys []uint64, seed int64) (*Communities, error) {
	if err := g.checkKeys(keys); err != nil {
		return nil, err
	}
	people := make([]Person, g.People())
	for i := range people {
		people[i] = Person(i)
	}
	people = seededOrder{keys, seed}.sorted(people)
	return interruptible(ctx, func() (*Communities, error) {
		found, err := bigclam.Communities(ctx, g.renumbered(people))
		c := &Communities{make([][]Person, len(found))}
		for i, members := range found {
			for _, member := range members {
				c.members[i] = append(c.members[i], people[member])
			}
		}
		return c, err
	})
}

// renumbered lists everyone's friends, ascending, with people known by their place in an order.
func (g *Graph) renumbered(order []Person) bigclam.Network {
	place, network := make([]int32, g.People()), make(bigclam.Network, g.People())
	for i, person := range order {
		place[person], network[i] = int32(i), make([]int32, 0, g.Degree(person))
	}
	for a, b := range g.Pairs() {
		network[place[a]] = append(network[place[a]], place[b])
		network[place[b]] = append(network[place[b]], place[a])
	}
	for _, friends := range network {
		slices.Sort(friends)
	}
	return network
}
