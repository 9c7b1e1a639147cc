package bigclam

import (
	"cmp"
	"context"
	"slices"
)

// seeds returns the people whose neighbourhoods start the communities. It takes the most cohesive
// first, and skips anyone who, or most of whose friends, an earlier one has claimed.
func (n Network) seeds(ctx context.Context) ([]int32, error) {
	cohesion, err := n.cohesion(ctx)
	if err != nil {
		return nil, err
	}
	order := make([]int32, len(n))
	for person := range order {
		order[person] = int32(person)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(cohesion[b], cohesion[a]), cmp.Compare(a, b)) })

	var seeds []int32
	claimed := make([]bool, len(n))
	for _, person := range order {
		free := slices.DeleteFunc(slices.Clone(n[person]), func(friend int32) bool { return claimed[friend] })
		if !claimed[person] && cohesion[person] > 0 && 2*len(free) > len(n[person]) {
			seeds = append(seeds, person)
			n.claim(append(free, person), claimed)
		}
	}
	slices.Sort(seeds)
	return seeds, nil
}

// claim marks some people, and those who have a third of their friends among them.
func (n Network) claim(people []int32, claimed []bool) {
	among := map[int32]int{}
	for _, person := range people {
		claimed[person] = true
		for _, friend := range n[person] {
			if among[friend]++; 3*among[friend] >= len(n[friend]) {
				claimed[friend] = true
			}
		}
	}
}

// cohesion returns, for each person, the share of the pairs of their friends who are friends too.
// It is low for someone in two communities, whose neighbourhood would start them as one.
func (n Network) cohesion(ctx context.Context) ([]float64, error) {
	const prior = 10 // pairs of strangers added, so that a lone triangle does not come first
	triangles, err := n.triangles(ctx)
	cohesion := make([]float64, len(triangles))
	for person, ties := range triangles {
		cohesion[person] = float64(ties) / float64(len(n[person])*(len(n[person])-1)/2+prior)
	}
	return cohesion, err
}

// triangles counts the ties among each person's friends. A tie is looked at from the end that has
// more friends, so hubs cost little.
func (n Network) triangles(ctx context.Context) ([]int, error) {
	counts := make([]int, len(n))
	friendOf := make([]int32, len(n)) // the last person, from 1, among whose friends each was
	for a, friends := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, b := range friends {
			friendOf[b] = int32(a + 1)
		}
		for _, b := range friends {
			if cmp.Or(cmp.Compare(len(n[b]), len(friends)), cmp.Compare(int(b), a)) > 0 {
				continue
			}
			for _, c := range n[b] {
				if friendOf[c] == int32(a+1) {
					counts[c]++
				}
			}
		}
	}
	return counts, nil
}
