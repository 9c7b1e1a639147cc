package solver

import "math/bits"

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

// personList is a set that also knows each member's place in a list, in far less memory than a place for everyone.
type personList struct {
	personSet
	before []int32 // by word of the set: the members in earlier words
	places []int32 // by member, in order of their numbers
}

// listOf takes people who are all different.
func (c *Census) listOf(people []Person) personList {
	l := personList{personSet: c.setOf(people), places: make([]int32, len(people))}
	l.before = make([]int32, len(l.personSet))
	for i, word := range l.personSet[:len(l.personSet)-1] {
		l.before[i+1] = l.before[i] + int32(bits.OnesCount64(word))
	}
	for place, p := range people {
		l.places[l.lower(p)] = int32(place)
	}
	return l
}

// lower counts the members who have a lower number.
func (l personList) lower(p Person) int32 {
	return l.before[p>>6] + int32(bits.OnesCount64(l.personSet[p>>6]&(1<<(p&63)-1)))
}

// place is that of a member.
func (l personList) place(p Person) int32 { return l.places[l.lower(p)] }
