package solver

import "slices"

// shortlistCosts is how many of the lowest costs get to set a threshold.
const shortlistCosts = 8

// shortlist drops the candidates who can be in neither a best plan nor a greedy one, when no plan
// has more than picks recipients. On a large network with a small budget that is nearly everyone.
//
// For some low cost, find the gain that people who cost no more reach in picks different clusters.
// Whoever gains less than as many of those as their links would buy can be traded for them, in
// clusters that the rest of the plan leaves alone. The best single person stays in any case, for
// the sake of ESGR's fallback. Capacities might forbid the trade, so with them nobody is dropped.
func (t *task) shortlist(people []Person, picks int) []Person {
	c := t.Census
	if picks < 1 || picks > c.Clusters || len(people) == 0 || t.hasCapacities() {
		return people
	}
	gains := t.gainsAlone()
	cheapest, most := t.cost(people[0]), int32(0)
	for _, p := range people {
		cheapest, most = min(cheapest, t.cost(p)), max(most, gains[p])
	}
	best := make([]int32, c.Clusters)
	for cost := cheapest; cost < cheapest+shortlistCosts; cost++ {
		clear(best)
		for _, p := range people {
			if t.cost(p) <= cost {
				best[c.Cluster[p]-1] = max(best[c.Cluster[p]-1], gains[p])
			}
		}
		offers := slices.DeleteFunc(best, func(gain int32) bool { return gain == 0 })
		if len(offers) < picks {
			continue
		}
		slices.Sort(offers)
		threshold := int64(offers[len(offers)-picks])
		people = slices.DeleteFunc(people, func(p Person) bool {
			return int64(gains[p]) < min(int64(most), int64(t.cost(p)/cost)*threshold)
		})
	}
	return people
}

// gainsAlone returns, for each person, the steps of weight that lifting them and nobody else would gain.
func (t *task) gainsAlone() []int32 {
	if t.Weights == nil && len(t.lifted) == 0 {
		return t.Census.Count
	}
	gains, gone := make([]int32, len(t.Census.Count)), t.Census.setOf(t.lifted)
	for i, sg := range t.Census.Subgroups {
		if gone.meets(sg) {
			continue
		}
		for _, p := range sg {
			gains[p] += t.weights.stepsOf(i)
		}
	}
	return gains
}
