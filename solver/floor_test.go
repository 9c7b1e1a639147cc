package solver

import (
	"errors"
	"math"
	"slices"
	"testing"
)

func TestAFloorGivesTheBestPlanThatMeetsIt(t *testing.T) {
	costly := 0
	eachGroupTrial(t, *rounds, func(tr groupTrial) {
		highest := tr.highestFloor()
		for _, floor := range []Floor{HighestFloor, Floor(highest - highest/Share(3+tr.random.IntN(9)))} {
			o, want := tr.options, Share(floor)
			if floor == HighestFloor {
				want = highest
			}
			o.Floor, o.Algorithm = floor, []Algorithm{Auto, Exact}[tr.random.IntN(2)]
			if o.Algorithm == Exact {
				o.steps = 1 << (10 + tr.random.IntN(20)) // so that its first pass may leave work to do
			}
			plan, err := Solve(t.Context(), tr.problem, o)
			if err != nil {
				t.Fatalf("%s, floor %s: %v", tr.name, floor, err)
			}
			best, _ := tr.among(tr.plans, want).best()
			free, _ := tr.among(tr.plans, 0).best()
			removed, _ := measures(plan)
			wastesLinks := len(plan.Links) != best.links && (o.Algorithm == Auto || o.Target != 0)
			if math.Abs(removed-best.weight) > noise && o.Target == 0 || wastesLinks || !plan.Optimal {
				t.Fatalf("%s, floor %s: removes %v with %d links, optimal %t; want %+v",
					tr.name, floor, removed, len(plan.Links), plan.Optimal, best)
			}
			if floor != 0 && (plan.Floor.Share != want || o.Algorithm == Auto && plan.Floor.LinksWithout != free.links) {
				t.Fatalf("%s: the floor is %+v; want %s, and %d links without it", tr.name, plan.Floor, want, free.links)
			}
			if best != free {
				costly++
			}
		}
	})
	if costly < 20 {
		t.Errorf("the floor changed only %d plans", costly)
	}
}

func TestAFloorOutOfReachIsRefusedWithTheHighest(t *testing.T) {
	eachGroupTrial(t, *rounds/2, func(tr groupTrial) {
		highest := tr.highestFloor()
		if highest == 100*Percent {
			return
		}
		tr.options.Floor = Floor(min(100*Percent, highest+Percent*Share(1+tr.random.IntN(2)*tr.random.IntN(50))))
		_, err := Solve(t.Context(), tr.problem, tr.options)
		refusal, _ := errors.AsType[*FloorError](err)
		if !errors.Is(err, ErrFloorOutOfReach) || refusal.Highest != highest || !refusal.Proven {
			t.Fatalf("%s: got %v; want a proven refusal that names %s", tr.name, err, highest)
		}
	})
}

func TestTooLittleWorkLeavesAFloorsBoundsTrue(t *testing.T) {
	unproven := 0
	eachGroupTrial(t, *rounds/2, func(tr groupTrial) {
		o := tr.options
		o.Floor, o.steps = HighestFloor, 1<<tr.random.IntN(19)
		plan, err := Solve(t.Context(), tr.problem, o)
		if errors.Is(err, ErrOutOfReach) {
			return
		} else if err != nil {
			t.Fatalf("%s: %v", tr.name, err)
		}
		best, _ := tr.among(tr.plans, plan.Floor.Share).best()
		_, bound := measures(plan)
		if plan.Floor.Ceiling < tr.highestFloor() || bound < best.weight-noise && o.Target == 0 ||
			plan.LinksLowerBound > best.links {
			t.Fatalf("%s: %+v has the bounds %v and %d; the best is %+v, and the highest floor %s",
				tr.name, plan.Floor, bound, plan.LinksLowerBound, best, tr.highestFloor())
		}
		if !plan.Optimal {
			unproven++
		}
	})
	if unproven < 5 {
		t.Errorf("only %d plans were left unproven", unproven)
	}
}

func TestRoundedWeightsLeaveAFloorsBoundsTrue(t *testing.T) {
	for seed := range *rounds * combinations / 2 {
		r := seeded(seed)
		n := smallNetwork(r)
		p, o := drawField(t, r, n, max(2, n.mostFriends()), seed%combinations, 1)
		p.Weights, p.Groups, o.Floor = drawWeights(r, p.Census, 3), drawGroups(r, p.Census), HighestFloor
		tr := groupTrial{fieldTrial: fieldTrial{problem: p, options: o}}
		plan, err := Solve(t.Context(), p, o)
		if errors.Is(err, ErrOutOfReach) {
			continue
		} else if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		best, _ := tr.among(everyPlan(p, o), plan.Floor.Share).best()
		removed, bound := measures(plan)
		if o.Target == 0 && (bound < best.weight-noise || removed < best.weight-1e-3) || plan.LinksLowerBound > best.links {
			t.Fatalf("seed %d: removes %v, with the bounds %v and %d; the best is %+v",
				seed, removed, bound, plan.LinksLowerBound, best)
		}
	}
}

// Each school's best for each budget is found with no floor, and a knapsack combines them.
func TestAFloorBySchoolIsProven(t *testing.T) {
	for seed := range 6 {
		const schools, budget, delta = 4, 40, 6
		r, district := seeded(seed), network{}
		var groups []int32
		var curves [][]int
		var totals []int
		for school := range int32(schools) {
			own := overlapping(r, 40+40*int(school), 25+15*int(school), 4, 5+int(school))
			district.append(own)
			groups = append(groups, slices.Repeat([]int32{school}, own.people)...)
			p, o, curve := Problem{Census: own.census(t, delta)}, DefaultOptions(), []int{}
			for o.Budget = range budget + 1 {
				curve = append(curve, mustSolve(t, p, o).Removed)
			}
			curves, totals = append(curves, curve), append(totals, len(p.Census.Subgroups))
		}
		o := DefaultOptions()
		o.Budget, o.Floor = budget, HighestFloor
		plan := mustSolve(t, Problem{Census: district.census(t, delta), Groups: groups}, o)
		want, higher := bestSplit(curves, totals, plan.Floor.Share, budget), bestSplit(curves, totals,
			plan.Floor.Share+Percent, budget)
		if !plan.Optimal || plan.Removed != want || higher >= 0 {
			t.Errorf("seed %d: removes %d at %s, optimal %t; want %d, and no higher floor (%d)",
				seed, plan.Removed, plan.Floor.Share, plan.Optimal, want, higher)
		}
	}
}

// bestSplit returns the most that some schools can remove together under a floor, or a negative number.
func bestSplit(curves [][]int, totals []int, floor Share, budget int) int {
	if len(curves) == 0 {
		return 0
	}
	best := math.MinInt32
	for links, removed := range curves[0][:budget+1] {
		if removed >= floor.Of(totals[0]) {
			best = max(best, removed+bestSplit(curves[1:], totals[1:], floor, budget-links))
		}
	}
	return best
}

func TestTheRecountRejectsAPlanUnderItsFloor(t *testing.T) {
	p, o := Problem{Census: cliques(4, 3).census(t, 3), Groups: []int32{0, 0, 0, 0, 1, 1, 1}}, DefaultOptions()
	o.Budget = 2
	plan := mustSolve(t, p, o) // two of the four
	o.Floor, plan.Floor = Floor(Percent), &PlanFloor{Share: Percent, Ceiling: Percent}
	if err := check(p, o, plan); err == nil {
		t.Error("a plan that leaves a group out passed the recount")
	}
}

func TestAFloorIsReadAsAShareOrMax(t *testing.T) {
	for text, want := range map[string]Floor{"30%": Floor(30 * Percent), "0.3": Floor(30 * Percent),
		" MAX": HighestFloor, "0%": 0, "": 0} {
		if got := Floor(1); got.Set(text) != nil || got != want {
			t.Errorf("%q is read as %s", text, got)
		}
	}
	for _, text := range []string{"30", "101%", "-1%", "most"} {
		if new(Floor).Set(text) == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}
