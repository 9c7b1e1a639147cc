package solver

// personSet has a bit for each person, so that even millions stay in the cache.
type personSet []uint64

func newPersonSet(people int) personSet { return make(personSet, people/64+1) }

func (s personSet) add(p Person)      { s[p>>6] |= 1 << (p & 63) }
func (s personSet) has(p Person) bool { return s[p>>6]>>(p&63)&1 != 0 }

// meets reports whether a member of the subgroup is in the set.
func (s personSet) meets(sg Subgroup) bool { return s.has(sg[0]) || s.has(sg[1]) || s.has(sg[2]) }

// setOf returns the set of everyone on some lists.
func (c *Census) setOf(lists ...[]Person) personSet {
	set := newPersonSet(c.Graph.People())
	for _, people := range lists {
		for _, p := range people {
			set.add(p)
		}
	}
	return set
}
