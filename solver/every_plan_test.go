package solver

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// anyPlan is one set of people that the staff could take, measured straight from the definitions.
type anyPlan struct {
	fieldOutcome
	linksOf []int // by person, kept ones included
	floor   Share // the highest that it meets
}

// everyPlan tries every set of people, with every way to give them professionals.
func everyPlan(p Problem, o Options) (plans []anyPlan) {
	together := *p.Census
	together.Cluster = slices.Clone(together.Cluster)
	for person, cluster := range together.Cluster {
		together.Cluster[person] = min(cluster, 1)
	}
	p.Census = &together
	links := make([]int, together.Graph.People())
	var kept caseloads
	for _, link := range p.Kept {
		links[link.Person]++
		kept[link.Professional-1]++
	}
	p.Staff = slices.Clone(p.Staff)
	for i := range p.Staff {
		if p.Staff[i].Capacity < NoLimit {
			p.Staff[i].Capacity -= int(kept[i])
		}
	}
	eachSet(p, o, 1, links, func(_ map[caseloads]bool, spent int) {
		outcome := fieldOutcome{weightRemoved(p, links), len(p.Kept) + spent}
		plans = append(plans, anyPlan{outcome, slices.Clone(links), floorMet(p, links)})
	})
	return plans
}

func floorMet(p Problem, links []int) Share {
	if p.Groups == nil {
		return 0
	}
	var places, removed [mostTestGroups + 1]int64
	lifted := func(q Person) bool { return p.Census.Graph.Degree(q)+links[q] > p.Census.Delta }
	for _, sg := range p.Census.Subgroups {
		for _, member := range sg {
			places[p.Groups[member]+1]++
			if slices.ContainsFunc(sg[:], lifted) {
				removed[p.Groups[member]+1]++
			}
		}
	}
	floor := 100 * Percent
	for group := 1; group < len(places); group++ {
		if places[group] > 0 {
			floor = min(floor, Share(removed[group]*int64(100*Percent)/places[group]))
		}
	}
	return floor
}

const mostTestGroups = 4

// drawGroups gives each cluster a group, or each person, and leaves some people in none.
func drawGroups(r *rand.Rand, c *Census) []int32 {
	groups, byCluster, count := make([]int32, c.Graph.People()), r.IntN(3) == 0, 1+r.Int32N(mostTestGroups)
	none := []float64{0, 0.2}[r.IntN(2)]
	for person := range groups {
		groups[person] = r.Int32N(count)
		if byCluster {
			groups[person] = c.Cluster[person] % count
		}
		if r.Float64() < none {
			groups[person] = NoGroup
		}
	}
	return groups
}

// groupTrial is a small problem with groups, and every plan that the budget or the target allows.
type groupTrial struct {
	fieldTrial
	random *rand.Rand
	plans  []anyPlan
}

// eachGroupTrial goes round every combination of settings, so many times. Weights need no rounding.
func eachGroupTrial(t *testing.T, rounds int, test func(tr groupTrial)) {
	for seed := range rounds * combinations {
		r := seeded(seed)
		n := smallNetwork(r)
		p, o := drawField(t, r, n, max(2, n.mostFriends()-r.IntN(2)), seed%combinations, 1)
		if p.Weights != nil {
			p.Weights = drawWeights(r, p.Census, r.IntN(3))
		}
		p.Groups = drawGroups(r, p.Census)
		tr := groupTrial{fieldTrial{name: fmt.Sprint("seed ", seed), problem: p, options: o}, r, everyPlan(p, o)}
		tr.plans = slices.DeleteFunc(tr.plans, func(plan anyPlan) bool {
			_, allowed := tr.among([]anyPlan{plan}, 0).best()
			return !allowed
		})
		if len(tr.plans) > 0 {
			test(tr)
		}
	}
}

// among is the trial with only those of some plans that meet a floor.
func (tr groupTrial) among(plans []anyPlan, floor Share) fieldTrial {
	for _, plan := range plans {
		if plan.floor >= floor {
			tr.outcomes = append(tr.outcomes, plan.fieldOutcome)
		}
	}
	return tr.fieldTrial
}

func (tr groupTrial) highestFloor() (highest Share) {
	for _, plan := range tr.plans {
		highest = max(highest, plan.floor/Percent*Percent)
	}
	return highest
}
