package solver

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The settings of a plan for the field, as bits, so that a test can go through every combination.
const (
	withWeights = 1 << iota
	withCapacities
	withTeams
	withKept
	withDeclined
	withEligible
	withTarget
	combinations
)

// drawWeights gives each person a score, and each Δ-SG the sum of its members'. The scale picks
// among small whole numbers, large ones, tenths, and numbers that must be rounded.
func drawWeights(r *rand.Rand, c *Census, scale int) []float64 {
	scores := make([]float64, c.Graph.People())
	for i := range scores {
		scores[i] = []float64{float64(r.IntN(4)), float64(r.IntN(10_001)), float64(r.IntN(30)) / 10, r.Float64()}[scale%4]
		if r.IntN(4) == 0 {
			scores[i] = 0
		}
	}
	weights := make([]float64, len(c.Subgroups))
	for i, sg := range c.Subgroups {
		weights[i] = scores[sg[0]] + scores[sg[1]] + scores[sg[2]]
	}
	return weights
}

func drawMarks(r *rand.Rand, people int, chance float64) []bool {
	marks := make([]bool, people)
	for i := range marks {
		marks[i] = r.Float64() < chance
	}
	return marks
}

// drawTeams makes a few teams that overlap at random. Neighbours tend to share one, as in a school.
func drawTeams(r *rand.Rand, p *Problem, professionals int) {
	p.Teams = make([][]int, 1+r.IntN(4))
	for i := range p.Teams {
		for _, number := range r.Perm(professionals) {
			if r.IntN(3) > 0 {
				p.Teams[i] = append(p.Teams[i], number+1)
			}
		}
	}
	p.TeamOf = make([]int32, p.Census.Graph.People())
	for i, team := 0, 0; i < len(p.TeamOf); i++ {
		if r.IntN(3) == 0 {
			team = r.IntN(len(p.Teams))
		}
		p.TeamOf[i] = int32(team)
	}
}

// drawKept keeps links to anyone at all, within the capacities.
func drawKept(r *rand.Rand, p *Problem, professionals, tries int) {
	caseloads := map[int]int{}
	for range tries {
		link := Link{1 + r.IntN(professionals), Person(r.IntN(p.Census.Graph.People()))}
		if !slices.Contains(p.Kept, link) && caseloads[link.Professional] < p.capacity(link.Professional) {
			p.Kept = append(p.Kept, link)
			caseloads[link.Professional]++
		}
	}
}

// drawField draws a problem on a network, with one combination of settings. Size scales the budget
// and the capacities. Any target may be out of reach.
func drawField(t testing.TB, r *rand.Rand, n network, delta, settings, size int) (Problem, Options) {
	p, o := Problem{Census: n.census(t, delta)}, DefaultOptions()
	o.Professionals, o.Seed, o.Prune = 1+r.IntN(5), r.Int64(), Pruning(r.IntN(8))
	if settings&withWeights != 0 {
		p.Weights = drawWeights(r, p.Census, r.IntN(4))
	}
	if settings&withCapacities != 0 {
		for range o.Professionals {
			p.Staff = append(p.Staff, Professional{[]int{r.IntN(2 * size), 1 + r.IntN(3*size), r.IntN(3 * size), NoLimit}[r.IntN(7)/2]})
		}
	}
	if settings&withTeams != 0 {
		drawTeams(r, &p, o.Professionals)
	}
	if settings&withKept != 0 {
		drawKept(r, &p, o.Professionals, 1+r.IntN(4*size))
	}
	if settings&withDeclined != 0 {
		p.Declined = drawMarks(r, n.people, 0.2)
	}
	if settings&withEligible != 0 {
		p.Eligible = drawMarks(r, n.people, 0.85)
	}
	if settings&withTarget != 0 {
		o.Target = min(100*Percent, Share(1+r.IntN(110))*Percent)
	}
	o.Budget = len(p.Kept) + r.IntN(12*size)
	return p, o
}

// fieldTrial is a small problem with everything that any assignable set of people would achieve.
type fieldTrial struct {
	name     string
	problem  Problem
	options  Options
	outcomes []fieldOutcome
}

type fieldOutcome struct {
	weight float64
	links  int
}

func (n network) mostFriends() (most int) {
	for _, friends := range n.friends() {
		most = max(most, len(friends))
	}
	return most
}

// eachFieldTrial goes round every combination of settings, so many times.
func eachFieldTrial(t *testing.T, rounds int, test func(tr fieldTrial)) {
	for seed := range rounds * combinations {
		r := seeded(seed)
		n := smallNetwork(r)
		p, o := drawField(t, r, n, max(2, n.mostFriends()-r.IntN(2)), seed%combinations, 1)
		test(fieldTrial{fmt.Sprint("seed ", seed), p, o, everyFieldOutcome(p, o)})
	}
}

// noise is far above the error of these small sums, and far below the precision of rounded weights.
const noise = 1e-9

// best returns the outcome that the options prefer, or false if none meets the target.
func (tr fieldTrial) best() (best fieldOutcome, found bool) {
	everyone := slices.Repeat([]int{math.MaxInt16}, tr.problem.Census.Graph.People())
	need := weightRemoved(tr.problem, everyone) * float64(tr.options.Target) / float64(100*Percent)
	for _, o := range tr.outcomes {
		heavier, asHeavy := o.weight > best.weight+noise, o.weight > best.weight-noise
		allowed, better := o.links <= tr.options.Budget, heavier || asHeavy && o.links < best.links
		if tr.options.Target != 0 {
			allowed, better = o.weight >= need-noise, o.links < best.links || o.links == best.links && heavier
		}
		if allowed && (better || !found) {
			best, found = o, true
		}
	}
	return best, found
}

// measures returns what a plan removes and its bound, by weight if there are weights.
func measures(plan *Plan) (removed, bound float64) {
	if plan.Weight != nil {
		return plan.Weight.Removed, plan.Weight.UpperBound
	}
	return float64(plan.Removed), float64(plan.UpperBound)
}
