package solver

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// renumbered returns the same problem with its people, teams and kept links in another order.
func renumbered(t *testing.T, n network, p Problem, seed int) Problem {
	other, keys := n.shuffled(seed)
	numbers := seeded(seed).Perm(n.people) // as shuffled drew them
	q := Problem{Census: other.census(t, p.Census.Delta), Keys: keys, Staff: p.Staff, Teams: slices.Clone(p.Teams)}
	q.TeamOf, q.Declined = make([]int32, n.people), make([]bool, n.people)
	teams := seeded(seed).Perm(len(p.Teams))
	for i, team := range teams {
		q.Teams[team] = p.Teams[i]
	}
	for person, number := range numbers {
		q.TeamOf[number], q.Declined[number] = int32(teams[p.TeamOf[person]]), p.Declined[person]
	}
	for _, i := range seeded(seed).Perm(len(p.Kept)) {
		q.Kept = append(q.Kept, Link{p.Kept[i].Professional, Person(numbers[p.Kept[i].Person])})
	}
	weights := map[Subgroup]float64{}
	for i, weight := range p.Weights {
		sg := p.Census.Subgroups[i]
		for k := range sg {
			sg[k] = Person(numbers[sg[k]])
		}
		slices.Sort(sg[:])
		weights[sg] = weight
	}
	for _, sg := range q.Census.Subgroups[:len(p.Weights)] {
		q.Weights = append(q.Weights, weights[sg])
	}
	return q
}

func TestFieldPlansDoNotDependOnTheOrderOfAnyList(t *testing.T) {
	for seed := range 24 {
		r := seeded(seed)
		n := overlapping(r, 400, 260, 5, 8)
		p, o := drawField(t, r, n, 6, withCapacities|withTeams|withKept|withDeclined|seed%2*withWeights, 12)
		var plans [2][]string
		for i := range plans {
			q := renumbered(t, n, p, i)
			plan := mustSolve(t, q, o)
			limits, err := FindLimits(t.Context(), q, o, plan)
			if err != nil {
				t.Fatal(err)
			}
			plans[i] = []string{fmt.Sprint(plan.UpperBound, plan.Weight, plan.Kept, limits.Budget, limits.Full)}
			for _, link := range plan.Links {
				plans[i] = append(plans[i], fmt.Sprint(link.Professional, q.Keys[link.Person]))
			}
		}
		if !slices.Equal(plans[0], plans[1]) {
			t.Errorf("seed %d: got %v and then %v", seed, plans[0], plans[1])
		}
	}
}

// At Δ=4 a clique of four needs two links a person, and a triangle three.
func TestKeptLinksComeFirstOrLastAndAreToppedUp(t *testing.T) {
	p, o := Problem{Census: cliques(4, 3, 3).census(t, 4)}, DefaultOptions()
	p.Kept = []Link{{3, 7}, {2, 0}, {1, 4}, {2, 4}, {3, 4}}
	o.Professionals, o.Budget = 3, 6
	plan := mustSolve(t, p, o)
	if want := []Recipient{{4, 3, 1}, {0, 2, 3}, {7, 1, 0}}; !slices.Equal(plan.Recipients, want) || plan.Removed != 4 {
		t.Errorf("got %v, removing %d", plan.Recipients, plan.Removed)
	}
	wantLinks, wantKept := []Link{{1, 4}, {2, 4}, {3, 4}, {2, 0}, {1, 0}, {3, 7}}, []bool{true, true, true, true, false, true}
	if !slices.Equal(plan.Links, wantLinks) || !slices.Equal(plan.Kept, wantKept) {
		t.Errorf("got %v, of which %v are kept", plan.Links, plan.Kept)
	}
}

func TestWeightsAreExactOrRoundedToAStatedPrecision(t *testing.T) {
	c := cliques(3, 3, 3).census(t, 2)
	for _, weights := range [][]float64{{29_999, 30_000, 1}, {0.1 + 0.2, 0.7, 2.35}, {1.0 / 3, 2.0 / 7, 0}, {5e9, 7e9, 1e9}, {math.Pi, math.Pi, 0}} {
		o := DefaultOptions()
		o.Budget = 1
		plan := mustSolve(t, Problem{Census: c, Weights: weights}, o)
		if want := slices.Max(weights); !plan.Optimal || plan.Weight.Precision != 0 || math.Abs(plan.Weight.Removed-want) > want*1e-15 {
			t.Errorf("%v: got %+v", weights, plan.Weight)
		}
	}
	o := DefaultOptions()
	o.Algorithm, o.Budget = Exact, 2
	plan := mustSolve(t, Problem{Census: c, Weights: []float64{math.Pi, math.E, math.Sqrt2}}, o)
	w, best := plan.Weight, math.Pi+math.E
	if w.Precision != math.Pi/(1<<20) || math.Abs(w.Removed-best) > 1e-12 || w.UpperBound < best || w.UpperBound > best+2*w.Precision {
		t.Errorf("got %+v", w)
	}
	if plan.Optimal || plan.Stopped || !w.BestAsRounded {
		t.Errorf("optimal: %t, stopped: %t, best as rounded: %t", plan.Optimal, plan.Stopped, w.BestAsRounded)
	}
}

// Rounded up, the first weight would pass for half of the total.
func TestRoundingNeverLetsAPlanMissItsTarget(t *testing.T) {
	p, o := Problem{Census: cliques(3, 3, 3, 3).census(t, 2)}, DefaultOptions()
	p.Weights, o.Target = []float64{1, math.Pi / 4, math.Pi/4 - 1e-3, 1 + 1e-3 + 1e-7}, 50*Percent
	p.Eligible = slices.Repeat([]bool{true}, 12)
	p.Eligible[9], p.Eligible[10], p.Eligible[11] = false, false, false
	plan := mustSolve(t, p, o)
	if len(plan.Links) != 3 || plan.LinksLowerBound > 3 || plan.Weight.Removed < plan.Weight.Before/2 {
		t.Errorf("%d links, against a bound of %d, remove %+v", len(plan.Links), plan.LinksLowerBound, plan.Weight)
	}
}

func TestTheHeaviestWeightsInADenseClusterDoNotOverflow(t *testing.T) {
	p, o := Problem{Census: cliques(75, 40).census(t, 74)}, DefaultOptions()
	o.Professionals, o.Budget = 40, 120
	plain := mustSolve(t, p, o)
	p.Weights = slices.Repeat([]float64{30_000}, len(p.Census.Subgroups))
	p.Weights[0] = 29_999
	p.Staff = slices.Repeat([]Professional{{3}}, 40)
	plan := mustSolve(t, p, o)
	if w := plan.Weight; w.Precision != 0 || !plan.Optimal || plan.Removed != plain.Removed {
		t.Errorf("removed %d, want %d: %+v", plan.Removed, plain.Removed, w)
	}
}

// Two links would lift anyone, but the second professional has room for only one person.
func TestATargetBeyondTheCapacitiesNamesTheLargestShare(t *testing.T) {
	p, o := Problem{Census: cliques(3, 3, 3).census(t, 3), Staff: []Professional{{NoLimit}, {1}}}, DefaultOptions()
	o.Target = 50 * Percent
	_, err := Solve(t.Context(), p, o)
	if !errors.Is(err, ErrOutOfReach) || !strings.Contains(err.Error(), "at most 1 of the 3 Δ-SGs (33.33%)") || !strings.Contains(err.Error(), "capacity") {
		t.Errorf("got %v", err)
	}
	p.Weights = []float64{1, 1, 1.5}
	if _, err := Solve(t.Context(), p, o); err == nil || !strings.Contains(err.Error(), "at most 42.85% of the weight") {
		t.Errorf("got %v", err)
	}
}

func TestASettingThatCannotBeHonouredIsRefusedByName(t *testing.T) {
	for want, set := range map[string]func(*Problem, *Options){
		"smmtg cannot honour weights":        func(p *Problem, o *Options) { o.Algorithm, p.Weights = SMMTG, []float64{1} },
		"smmtg cannot honour kept links":     func(p *Problem, o *Options) { o.Algorithm, p.Kept = SMMTG, []Link{{1, 0}} },
		"smmtg cannot honour the capacities": func(p *Problem, o *Options) { o.Algorithm, p.Staff = SMMTG, []Professional{{1}} },
		"paper cannot honour staff":          func(p *Problem, o *Options) { o.Assign, p.Staff = AssignPaper, []Professional{{NoLimit}} },
		"paper cannot honour kept links":     func(p *Problem, o *Options) { o.Assign, p.Kept = AssignPaper, []Link{{1, 0}} },
	} {
		p, o := Problem{Census: cliques(3).census(t, 2)}, DefaultOptions()
		set(&p, &o)
		if _, err := Solve(t.Context(), p, o); !errors.Is(err, ErrNotApplicable) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSMMTGIsOptimalWithTeamsAndRefusals(t *testing.T) {
	for seed := range 300 {
		r := seeded(seed)
		p, o := drawField(t, r, smallNetwork(r), 2+r.IntN(2), withTeams|withDeclined|seed%2*withTarget, 1)
		tr := fieldTrial{fmt.Sprint("seed ", seed), p, o, everyFieldOutcome(p, o)}
		if plan := tr.solve(t, SMMTG); plan != nil && !plan.Optimal {
			t.Errorf("seed %d: not optimal", seed)
		}
	}
}

func TestSolveRefusesABadFieldProblem(t *testing.T) {
	for want, spoil := range map[string]func(*Problem){
		"2 weights for 1":          func(p *Problem) { p.Weights = []float64{1, 2} },
		"weight of -1":             func(p *Problem) { p.Weights = []float64{-1} },
		"weight of NaN":            func(p *Problem) { p.Weights = []float64{math.NaN()} },
		"weight of +Inf":           func(p *Problem) { p.Weights = []float64{math.Inf(1)} },
		"capacity of -1":           func(p *Problem) { p.Staff = []Professional{{-1}} },
		"has professional 10":      func(p *Problem) { p.Teams = [][]int{{10}} },
		"team for 1 of 3":          func(p *Problem) { p.TeamOf = []int32{0} },
		"there are 0 teams":        func(p *Problem) { p.TeamOf = []int32{0, 0, 0} },
		"whether they declined":    func(p *Problem) { p.Declined = []bool{true} },
		"not in the network":       func(p *Problem) { p.Kept = []Link{{1, 3}} },
		"to professional 0":        func(p *Problem) { p.Kept = []Link{{0, 1}} },
		"kept twice":               func(p *Problem) { p.Kept = []Link{{1, 1}, {1, 1}} },
		"than their capacity":      func(p *Problem) { p.Kept, p.Staff = []Link{{1, 0}, {1, 1}}, []Professional{{1}} },
		"but the budget is 2":      func(p *Problem) { p.Kept = []Link{{1, 0}, {1, 1}, {1, 2}} },
		"number of staff is 10001": func(p *Problem) { p.Staff = make([]Professional, MaxProfessionals+1) },
	} {
		p, o := Problem{Census: cliques(3).census(t, 2)}, DefaultOptions()
		o.Budget = 2
		spoil(&p)
		if _, err := Solve(t.Context(), p, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCountCandidatesLeavesOutThoseWhomTheStaffCannotLift(t *testing.T) {
	p, o := Problem{Census: cliques(3, 3).census(t, 3), Teams: [][]int{{1}, {1, 2}}, TeamOf: []int32{0, 0, 0, 1, 1, 1}}, DefaultOptions()
	p.Declined = []bool{false, false, false, true, false, false}
	for rules, want := range map[Pruning]int{0: 5, PruneCost: 2, PruneCost | PruneTriangle: 1} {
		o.Prune = rules
		if got, err := CountCandidates(t.Context(), p, o); got != want || err != nil {
			t.Errorf("%s: got %d and %v, want %d", rules, got, err, want)
		}
	}
}
