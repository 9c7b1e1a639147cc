package solver

import (
	"slices"
	"testing"
)

// Eight triangles at Δ=3, each of which takes two links, and each held back in its own way.
func TestLimitsNameTheObstacleOfEachSubgroup(t *testing.T) {
	p, o := Problem{Census: cliques(slices.Repeat([]int{3}, 8)...).census(t, 3)}, DefaultOptions()
	p.Staff, p.Teams = []Professional{{1}, {NoLimit}, {NoLimit}}, [][]int{{1, 2}, {}, {2}, {2, 3}}
	p.Weights, o.Budget = []float64{9, 5, 5, 5, 5, 4, 3, 0}, 2
	for triangle, team := range []int32{0, 3, 3, 1, 2, 0, 3, 3} {
		p.TeamOf = append(p.TeamOf, team, team, team)
		p.Eligible = append(p.Eligible, triangle != 1, triangle != 1, false)
		p.Declined = append(p.Declined, triangle == 2, triangle == 2, false)
	}
	limits, err := FindLimits(t.Context(), p, o, mustSolve(t, p, o))
	if err != nil {
		t.Fatal(err)
	}
	want := []Obstacle{NoObstacle, Ineligible, Declined, Unserved, Understaffed, NoRoom, NoBudget, Weightless}
	if !slices.Equal(limits.Obstacles, want) {
		t.Errorf("got %v, want %v", limits.Obstacles, want)
	}
	if want := (Relief{Links: 2, Removed: 1, Weight: 3}); limits.Budget != want {
		t.Errorf("the budget: got %+v, want %+v", limits.Budget, want)
	}
	if want := []Relief{{Professional: 1, Links: 1, ExtraBudget: 2, Removed: 1, Weight: 4}}; !slices.Equal(limits.Full, want) {
		t.Errorf("the staff: got %+v, want %+v", limits.Full, want)
	}
}

// What a relief or a continuation promises, exhaustive search must find under the raised limit.
func TestWhatMoreLinksAreSaidToBuyCanBeHad(t *testing.T) {
	promises := map[string]int{}
	eachFieldTrial(t, 16, func(tr fieldTrial) {
		tr.options.Target = 0
		plan := mustSolve(t, tr.problem, tr.options)
		removed, _ := measures(plan)
		hold := func(what string, p Problem, extraBudget int, weight float64) {
			raised := fieldTrial{tr.name, p, tr.options, everyFieldOutcome(p, tr.options)}
			raised.options.Budget += extraBudget
			promises[what]++
			if best, _ := raised.best(); best.weight < removed+weight-noise || weight <= 0 {
				t.Errorf("%s: %s promises %v more than %v, but the best is %v", tr.name, what, weight, removed, best.weight)
			}
		}
		limits, err := FindLimits(t.Context(), tr.problem, tr.options, plan)
		if err != nil {
			t.Fatal(err)
		}
		if limits.Budget != (Relief{}) {
			hold("budget", tr.problem, limits.Budget.Links, limits.Budget.Weight)
		}
		for _, relief := range limits.Full {
			p := tr.problem
			p.Staff = slices.Clone(p.Staff)
			p.Staff[relief.Professional-1].Capacity += relief.Links
			hold("capacity", p, relief.ExtraBudget, relief.Weight)
		}
		if next := Continue(t.Context(), tr.problem, tr.options, plan, 4); len(next) > 0 && plan.Weight == nil {
			gain := 0
			for _, r := range next {
				gain += r.Gain
			}
			hold("continuation", tr.problem, 4, float64(gain))
		}
	})
	if min(promises["budget"], promises["capacity"], promises["continuation"]) < 50 {
		t.Errorf("too few promises were made: %v", promises)
	}
}

// The first school has enough staff for its three triangles, at three links each. The second has one professional,
// and two sets of four friends, in which two links would remove three Δ-SGs.
func TestANewProfessionalGainsWhatTheirLinksRemoveBeyondThoseGivenUp(t *testing.T) {
	p, o := Problem{Census: cliques(3, 3, 3, 4, 4).census(t, 4)}, DefaultOptions()
	p.Staff, p.Teams = []Professional{{9}, {9}, {9}, {9}}, [][]int{{1, 2, 3}, {4}}
	p.TeamOf = slices.Concat(slices.Repeat([]int32{0}, 9), slices.Repeat([]int32{1}, 8))
	o.Budget = 4
	plan := mustSolve(t, p, o) // one triangle, for three links
	gains, err := TryPosts(t.Context(), p, o, plan, [][]Person{run(0, 9), run(9, 8), run(9, 4)}, 9)
	if want := []int{0, 5, 3}; err != nil || plan.Removed != 1 || !slices.Equal(gains, want) {
		t.Errorf("the plan removes %d, and the posts gain %v (%v); want %v", plan.Removed, gains, err, want)
	}
}
