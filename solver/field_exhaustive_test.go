package solver

import "slices"

// everyFieldOutcome tries every set of people with every way to give them professionals. It knows
// nothing of flows or cuts: it keeps the set of caseloads that each set of people can lead to.
//
// It takes one cluster at a time, and of the plans so far keeps the best for each number of links
// and set of caseloads. So it can also solve many small clusters that share their staff.
func everyFieldOutcome(p Problem, o Options) (outcomes []fieldOutcome) {
	type use struct {
		caseloads
		links int
	}
	start, links := use{links: len(p.Kept)}, make([]int, p.Census.Graph.People())
	for _, link := range p.Kept {
		start.caseloads[link.Professional-1]++
		links[link.Person]++
	}
	given := weightRemoved(p, links)
	plans := map[use]float64{start: given}
	for cluster := range int32(p.Census.Clusters) {
		own, next := map[use]float64{}, map[use]float64{}
		eachSet(p, o, cluster+1, links, func(possible map[caseloads]bool, spent int) {
			gain := weightRemoved(p, links) - given
			for loads := range possible {
				own[use{loads, spent}] = max(own[use{loads, spent}], gain)
			}
		})
		for before, weight := range plans {
			for added, gain := range own {
				if sum, fits := before.plus(added.caseloads, p); fits {
					after := use{sum, before.links + added.links}
					next[after] = max(next[after], weight+gain)
				}
			}
		}
		plans = next
	}
	for used, weight := range plans {
		outcomes = append(outcomes, fieldOutcome{weight, used.links})
	}
	return outcomes
}

// eachSet visits each set of a cluster's people that can be given new links, with links set to match.
func eachSet(p Problem, o Options, cluster int32, links []int, visit func(possible map[caseloads]bool, spent int)) {
	var extend func(from Person, possible map[caseloads]bool, spent int)
	extend = func(from Person, possible map[caseloads]bool, spent int) {
		visit(possible, spent)
		for person := from; int(person) < len(links); person++ {
			cost := p.Census.Delta + 1 - p.Census.Graph.Degree(person) - links[person]
			barred := p.Eligible != nil && !p.Eligible[person] || p.Declined != nil && p.Declined[person]
			if cost < 1 || barred || p.Census.Cluster[person] != cluster {
				continue
			}
			next := map[caseloads]bool{}
			for loads := range possible {
				loads.eachWay(p, o, person, 1, cost, next)
			}
			if len(next) > 0 {
				links[person] += cost
				extend(person+1, next, spent+cost)
				links[person] -= cost
			}
		}
	}
	extend(0, map[caseloads]bool{{}: true}, 0)
}

// caseloads counts the new links of those who have a capacity.
type caseloads [5]int8

func (c caseloads) plus(d caseloads, p Problem) (sum caseloads, fits bool) {
	for i, member := range p.Staff {
		sum[i] = c[i] + d[i]
		if int(sum[i]) > member.Capacity {
			return sum, false
		}
	}
	return sum, true
}

// eachWay records the caseloads after each way to link a person to so many more professionals.
func (c caseloads) eachWay(p Problem, o Options, person Person, from, links int, ways map[caseloads]bool) {
	if links == 0 {
		ways[c] = true
		return
	}
	for number := from; number <= o.Professionals; number++ {
		serves := p.TeamOf == nil || slices.Contains(p.Teams[p.TeamOf[person]], number)
		if serves && int(c[number-1]) < p.capacity(number) && !slices.Contains(p.Kept, Link{number, person}) {
			next := c
			if p.capacity(number) < NoLimit {
				next[number-1]++
			}
			next.eachWay(p, o, person, number+1, links-1, ways)
		}
	}
}

// weightRemoved counts straight from the definition, given each person's links.
func weightRemoved(p Problem, links []int) (weight float64) {
	lifted := func(q Person) bool { return p.Census.Graph.Degree(q)+links[q] > p.Census.Delta }
	for i, sg := range p.Census.Subgroups {
		switch {
		case !slices.ContainsFunc(sg[:], lifted):
		case p.Weights == nil:
			weight++
		default:
			weight += p.Weights[i]
		}
	}
	return weight
}
