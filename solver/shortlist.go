package solver

import "slices"

// shortlistCosts is how many of the lowest costs get to set a price.
const shortlistCosts = 8

// shortlist drops the candidates who can be in neither a best plan nor a greedy one, when no plan
// has more than picks recipients. On a large network with a small budget that is nearly everyone.
//
// For some low cost, find the count that people who cost no more reach in picks different clusters.
// Whoever gains less than as many of those as their links would buy can be traded for them, in
// clusters that the rest of the plan leaves alone. The best single person stays in any case, for
// the sake of ESGR's fallback.
func (c *Census) shortlist(people []Person, picks int) []Person {
	if picks < 1 || picks > c.Clusters || len(people) == 0 {
		return people
	}
	cheapest, most := c.cost(people[0]), int32(0)
	for _, p := range people {
		cheapest, most = min(cheapest, c.cost(p)), max(most, c.Count[p])
	}
	best := make([]int32, c.Clusters)
	for cost := cheapest; cost < cheapest+shortlistCosts; cost++ {
		clear(best)
		for _, p := range people {
			if c.cost(p) <= cost {
				best[c.Cluster[p]-1] = max(best[c.Cluster[p]-1], c.Count[p])
			}
		}
		counts := slices.DeleteFunc(best, func(count int32) bool { return count == 0 })
		if len(counts) < picks {
			continue
		}
		slices.Sort(counts)
		price := int(counts[len(counts)-picks])
		people = slices.DeleteFunc(people, func(p Person) bool { return int(c.Count[p]) < min(int(most), c.cost(p)/cost*price) })
	}
	return people
}
