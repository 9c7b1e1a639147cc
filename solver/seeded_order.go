package solver

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
)

// seededOrder is a pseudo-random order of people, by which every tie between plans is broken. It
// depends only on their keys and the seed.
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

// priority returns a hash of the seed and a person's key. Lower ones come first.
func (o seededOrder) priority(person Person) uint64 {
	key := uint64(person)
	if o.keys != nil {
		key = o.keys[person]
	}
	return mix(mix(key) + mix(uint64(o.seed)))
}

// sorted returns people in order of priority. Priorities are spread evenly, so a bucket sort on their
// leading bits takes linear time.
func (o seededOrder) sorted(people []Person) []Person {
	width := bits.Len(uint(len(people)) / 2)
	next := make([]int32, 1<<width+1)
	for _, person := range people {
		next[o.priority(person)>>(64-width)+1]++
	}
	for i := range 1 << width {
		next[i+1] += next[i]
	}
	sorted := make([]Person, len(people))
	for _, person := range people {
		bucket := o.priority(person) >> (64 - width)
		sorted[next[bucket]] = person
		next[bucket]++
	}
	from := int32(0)
	for _, to := range next[:1<<width] {
		slices.SortStableFunc(sorted[from:to], func(a, b Person) int { return cmp.Compare(o.priority(a), o.priority(b)) })
		from = to
	}
	return sorted
}
