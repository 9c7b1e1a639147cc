package solver

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// solve holds an algorithm's plan and bounds to exhaustive search, and so too every bound that it
// reports on the way. It returns nil if the algorithm is right to refuse.
func (tr fieldTrial) solve(t *testing.T, algorithm Algorithm) *Plan {
	t.Helper()
	best, possible := tr.best()
	tr.options.Algorithm = algorithm
	tr.options.Progress = func(now Progress) {
		bound := float64(now.UpperBound) + now.WeightUpperBound
		rounded := tr.options.Target != 0 && tr.problem.Weights != nil // a second search may aim higher
		if tr.options.Target == 0 && bound < best.weight-noise || tr.options.Target != 0 && !rounded && now.LinksLowerBound > best.links {
			t.Errorf("%s: %s reports %+v, but the optimum is %+v", tr.name, algorithm, now, best)
		}
	}
	plan, err := Solve(t.Context(), tr.problem, tr.options)
	greedy := algorithm == ESGR || algorithm == Random || algorithm == BigCLAM
	switch {
	case errors.Is(err, ErrOutOfReach) && (!possible || strings.Contains(err.Error(), "may be") && tr.options.steps != 0):
		return nil
	case errors.Is(err, ErrNotApplicable) && greedy && tr.options.Target != 0 && tr.problem.Staff != nil:
		return nil
	case err != nil || !possible:
		t.Fatalf("%s: %s gave the error %v; a plan is possible: %t", tr.name, algorithm, err, possible)
	}
	if _, bound := measures(plan); bound < best.weight-noise || plan.LinksLowerBound > best.links {
		t.Fatalf("%s: %s has bounds %v and %d, but the optimum is %+v", tr.name, algorithm, bound, plan.LinksLowerBound, best)
	}
	return plan
}

// prove also requires the optimum, in both measures, and a proof.
func (tr fieldTrial) prove(t *testing.T, algorithm Algorithm) *Plan {
	t.Helper()
	plan := tr.solve(t, algorithm)
	if plan == nil {
		return nil
	}
	best, _ := tr.best()
	removed, _ := measures(plan)
	rounded := plan.Weight != nil && plan.Weight.BestAsRounded && plan.Weight.Precision > 0
	if math.Abs(removed-best.weight) > noise || len(plan.Links) != best.links || plan.Optimal == rounded || plan.Stopped {
		t.Fatalf("%s: %s removes %v with %d links (optimal: %t), want %+v", tr.name, algorithm, removed, len(plan.Links), plan.Optimal, best)
	}
	return plan
}

func TestEveryCombinationIsSolvedBestWithTheFewestLinks(t *testing.T) {
	eachFieldTrial(t, 30, func(tr fieldTrial) {
		for _, algorithm := range []Algorithm{Auto, Exact, Brute} {
			tr.prove(t, algorithm)
		}
	})
}

func TestEveryAlgorithmKeepsEveryRuleAndAnHonestBound(t *testing.T) {
	trial := 0
	eachFieldTrial(t, 10, func(tr fieldTrial) {
		trial++
		tr.options.steps, tr.options.MemoryLimit = 1<<(trial%19), 1<<(trial%17)
		for _, algorithm := range []Algorithm{Auto, ESGR, Random, BigCLAM} {
			tr.solve(t, algorithm)
		}
		tr.solve(t, Exact)
	})
}

// drawCircles draws separate circles of friends, who need from one to three links at Δ=5.
func drawCircles(r *rand.Rand, count int) (n network) {
	for range count {
		n.append(circles(r, 1, 4+r.IntN(3), 0.7+0.3*r.Float64()))
	}
	return n
}

// askWithinReach sets a budget, or a target that can be met, near what the staff can take.
func (tr *fieldTrial) askWithinReach(r *rand.Rand) {
	tr.options.Target, tr.options.Budget = 0, math.MaxInt32
	most, _ := tr.best()
	tr.options.Budget = max(len(tr.problem.Kept), most.links+2-r.IntN(most.links/3+3))
	everyone := slices.Repeat([]int{math.MaxInt16}, tr.problem.Census.Graph.People())
	if total := weightRemoved(tr.problem, everyone); total > 0 && r.IntN(3) == 0 {
		tr.options.Target = Share(most.weight / total * (1 - r.Float64()*r.Float64()/2) * float64(100*Percent))
	}
}

// proveAtAnyEffort requires a proof of Auto, and honest bounds when it has too little work for one.
// It reports whether the capacities made the plan worse.
func (tr fieldTrial) proveAtAnyEffort(t *testing.T) (bound bool) {
	t.Helper()
	plan := tr.prove(t, Auto)
	for tr.options.steps = 1 << 13; tr.options.steps < 1<<23; tr.options.steps *= 3 {
		tr.solve(t, Auto)
	}
	tr.problem.Staff = slices.Repeat([]Professional{{NoLimit}}, len(tr.problem.Staff))
	tr.options.steps = 0
	return outcomeOf(mustSolve(t, tr.problem, tr.options)) != outcomeOf(plan)
}

func TestManyClustersThatShareOverlappingStaff(t *testing.T) {
	const count = 300
	binding := 0
	for seed := range count {
		r := seeded(seed)
		settings := withCapacities | withTeams | r.IntN(combinations)
		var p Problem
		var o Options
		for o.Professionals < 3 {
			p, o = drawField(t, r, drawCircles(r, 6+r.IntN(8)), 5, settings, 2)
		}
		tr := fieldTrial{fmt.Sprint("seed ", seed), p, o, everyFieldOutcome(p, o)}
		tr.askWithinReach(r)
		if tr.proveAtAnyEffort(t) {
			binding++
		}
	}
	if binding < count/4 {
		t.Errorf("the capacities mattered in only %d trials", binding)
	}
}

// drawDistrict draws schools that have their own staff, and share only the budget. Each is solved by
// exhaustive search, and the best weight for each number of links is then found by a plain knapsack.
func drawDistrict(t *testing.T, r *rand.Rand, schools int, weighted bool) fieldTrial {
	var whole network
	tr := fieldTrial{options: DefaultOptions(), outcomes: []fieldOutcome{{}}}
	for range schools {
		n := drawCircles(r, 3+r.IntN(3))
		p, o := Problem{Census: n.census(t, 5)}, Options{Professionals: 2 + r.IntN(2)}
		var team []int
		for range o.Professionals {
			p.Staff = append(p.Staff, Professional{1 + r.IntN(7)})
			team = append(team, len(tr.problem.Staff)+len(p.Staff))
		}
		if weighted {
			p.Weights = drawWeights(r, p.Census, 1)
		}
		tr.outcomes = bestSums(tr.outcomes, everyFieldOutcome(p, o))
		whole.append(n)
		district := &tr.problem
		district.TeamOf = append(district.TeamOf, slices.Repeat([]int32{int32(len(district.Teams))}, n.people)...)
		district.Teams, district.Staff = append(district.Teams, team), append(district.Staff, p.Staff...)
		district.Weights = append(district.Weights, p.Weights...)
	}
	tr.problem.Census = whole.census(t, 5)
	return tr
}

func bestSums(a, b []fieldOutcome) (sums []fieldOutcome) {
	most := map[int]float64{}
	for _, x := range a {
		for _, y := range b {
			most[x.links+y.links] = max(most[x.links+y.links], x.weight+y.weight)
		}
	}
	for links, weight := range most {
		sums = append(sums, fieldOutcome{weight, links})
	}
	return sums
}

func TestManySchoolsThatShareOnlyTheBudget(t *testing.T) {
	const count = 100
	binding := 0
	for seed := range count {
		r := seeded(seed)
		tr := drawDistrict(t, r, 2+r.IntN(12), seed%3 > 0)
		tr.name, tr.options.Seed = fmt.Sprint("seed ", seed), r.Int64()
		tr.askWithinReach(r)
		if tr.proveAtAnyEffort(t) {
			binding++
		}
	}
	if binding < count/2 {
		t.Errorf("the capacities mattered in only %d trials", binding)
	}
}
