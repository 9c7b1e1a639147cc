package solver

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// network is a test's own record of a graph, from which answers are worked out the slow way.
type network struct {
	people int
	ties   [][2]Person
}

// addGroup ties each pair of the members with the given chance.
func (n *network) addGroup(r *rand.Rand, chance float64, members ...Person) {
	for i, a := range members {
		n.people = max(n.people, int(a)+1)
		for _, b := range members[:i] {
			if chance == 1 || r.Float64() < chance {
				n.ties = append(n.ties, [2]Person{a, b})
			}
		}
	}
}

func run(first, size int) []Person {
	people := make([]Person, size)
	for i := range people {
		people[i] = Person(first + i)
	}
	return people
}

// cliques makes separate groups in which all are friends.
func cliques(sizes ...int) network {
	var n network
	for _, size := range sizes {
		n.addGroup(nil, 1, run(n.people, size)...)
	}
	return n
}

// circles makes separate groups of one size and density.
func circles(r *rand.Rand, count, size int, chance float64) network {
	var n network
	for range count {
		n.addGroup(r, chance, run(n.people, size)...)
	}
	return n
}

// overlapping scatters small groups, each within a window of the people, as co-authors form.
func overlapping(r *rand.Rand, people, groups, largest, window int) network {
	n := network{people: people}
	for range groups {
		first := r.IntN(people)
		members := make([]Person, 2+r.IntN(largest-1))
		for i := range members {
			members[i] = Person((first + r.IntN(window)) % people)
		}
		n.addGroup(r, 1, members...)
	}
	return n
}

// awkward is the catalogue of shapes that every algorithm is tried on.
func awkward() map[string]network {
	wheel, book, strip := network{}, network{}, network{}
	for i := range Person(9) {
		wheel.addGroup(nil, 1, 9, i, (i+1)%9)
		book.addGroup(nil, 1, 9, 10, i)
		strip.addGroup(nil, 1, i, i+1, i+2)
	}
	return map[string]network{
		"nobody": {}, "isolates": {people: 4}, "path": {3, [][2]Person{{0, 1}, {1, 2}}},
		"triangles": cliques(3, 3, 3), "cliques": cliques(3, 4, 5), "clique": cliques(10),
		"diamond": {4, [][2]Person{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}}},
		"bow tie": {5, [][2]Person{{0, 1}, {0, 2}, {1, 2}, {2, 3}, {2, 4}, {3, 4}}},
		"wheel":   wheel, "book": book, "strip": strip,
	}
}

// smallNetwork draws a network of at most 14 people.
func smallNetwork(r *rand.Rand) network {
	switch r.IntN(3) {
	case 0:
		return circles(r, 1, 5+r.IntN(10), 0.2+0.7*r.Float64())
	case 1:
		return circles(r, 2+r.IntN(2), 4, 0.85)
	}
	return overlapping(r, 14, 3+r.IntN(9), 5, 3+r.IntN(6))
}

func (n network) census(t testing.TB, delta int) *Census {
	t.Helper()
	g, err := NewGraph(n.people, n.ties)
	if err != nil {
		t.Fatal(err)
	}
	c, err := TakeCensus(t.Context(), g, delta, 0)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func (n network) friends() [][]Person {
	friends := make([][]Person, n.people)
	for _, tie := range n.ties {
		if a, b := tie[0], tie[1]; a != b && !slices.Contains(friends[a], b) {
			friends[a], friends[b] = append(friends[a], b), append(friends[b], a)
		}
	}
	for _, list := range friends {
		slices.Sort(list)
	}
	return friends
}

// subgroups lists the Δ-SGs straight from their definition.
func (n network) subgroups(delta int) []Subgroup {
	var found []Subgroup
	friends := n.friends()
	for a := range Person(n.people) {
		for _, b := range friends[a] {
			for _, c := range friends[b] {
				if a < b && b < c && max(len(friends[a]), len(friends[b]), len(friends[c])) <= delta && slices.Contains(friends[a], c) {
					found = append(found, Subgroup{a, b, c})
				}
			}
		}
	}
	return found
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// append adds another network, as people of its own.
func (n *network) append(other network) {
	for _, tie := range other.ties {
		n.ties = append(n.ties, [2]Person{tie[0] + Person(n.people), tie[1] + Person(n.people)})
	}
	n.people += other.people
}
