package solver

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
)

// seededOrder is the seeded order of people, by which every tie between plans is broken.
type seededOrder struct {
	keys []uint64 // if nil, people's numbers stand in
	seed int64
}

func (g *Graph) checkKeys(keys []uint64) error {
	if keys != nil && len(keys) != g.People() {
		return fmt.Errorf("there are %d keys for %d people", len(keys), g.People())
	}
	return nil
}

// lot returns a person's place in the seeded order.
func (l seededOrder) priority(person Person) uint64 {
	key := uint64(person)
	if l.keys != nil {
		key = l.keys[person]
	}
	return mix(mix(key) + mix(uint64(l.seed)))
}

// sorted returns people in order of lot. Lots are spread evenly, so dealing them into buckets by their
// leading bits takes linear time.
func (l seededOrder) sorted(people []Person) []Person {
	width := bits.Len(uint(len(people)) / 2)
	next := make([]int32, 1<<width+1)
	for _, person := range people {
		next[l.priority(person)>>(64-width)+1]++
	}
	for i := range 1 << width {
		next[i+1] += next[i]
	}
	sorted := make([]Person, len(people))
	for _, person := range people {
		bucket := l.priority(person) >> (64 - width)
		sorted[next[bucket]] = person
		next[bucket]++
	}
	from := int32(0)
	for _, to := range next[:1<<width] {
		slices.SortStableFunc(sorted[from:to], func(a, b Person) int { return cmp.Compare(l.priority(a), l.priority(b)) })
		from = to
	}
	return sorted
}
