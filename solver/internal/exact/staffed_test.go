package exact

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/staffing"
)

// newStaffedTestRun makes each item a kind of its own, with the team that it is given.
func newStaffedTestRun(t *testing.T, in *cover.Instance, room []int64, team func(v int) []staffing.Professional) *staffedRun {
	needs, kindOf := make([]staffing.Need, in.Len()), make([]staffing.Kind, in.Len())
	for v, cost := range in.Cost {
		needs[v], kindOf[v] = staffing.Need{Links: cost, Team: team(v)}, staffing.Kind(v)
	}
	staff := &cover.Staff{Network: staffing.NewNetwork(needs, room), KindOf: kindOf}
	return &staffedRun{run: newTestRun(t, in.WithStaff(staff), budget(1000), 1<<30), constraints: newConstraints(staff), scale: 1}
}

// drawTeam picks at least three of six professionals.
func drawTeam(r *rand.Rand) (team []staffing.Professional) {
	for _, p := range r.Perm(6)[:3+r.IntN(2)] {
		team = append(team, staffing.Professional(p))
	}
	slices.Sort(team)
	return team
}

// unmatched returns a choice in the first cluster, within the slack, that no listed one is as good
// as in every row. It returns nil if there is none.
func (r *staffedRun) unmatched(slack int64) []cover.Label {
	fronts, _ := r.frontsOf(0, slack, ample)
	listed := front{{}}
	for _, f := range fronts {
		var sums front
		for _, p := range listed {
			for _, q := range f {
				sums = append(sums, p.plus(q))
			}
		}
		listed = sums
	}
	in, price := r.pricing.priced[0], r.pricing.price
	for set := range uint(1) << in.Len() {
		score := scoreOf(in, set)
		if price.Profit(score) < price.Profit(r.pricing.solutions[0].score())-slack {
			continue
		}
		labels := []cover.Label{}
		for v, label := range in.Labels {
			if set>>v&1 != 0 {
				labels = append(labels, label)
			}
		}
		uses := r.constraints.usageOfLabels(labels)
		asGood := func(p point) bool { return p.Gain >= score.Gain && r.constraints.usageOf(p.picks).Within(uses) }
		if !slices.ContainsFunc(listed, asGood) {
			return labels
		}
	}
	return nil
}

func TestAListUnderManyRowsMatchesEveryChoiceWithinTheSlack(t *testing.T) {
	rows := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		r := newStaffedTestRun(t, tangle(random), []int64{1, 1, 2, 2, 5, 9}, func(int) []staffing.Professional { return drawTeam(random) })
		r.pricing = r.evaluate([]int64{1 + random.Int64N(3)}, ample, nil)
		for range 3 { // each time with more rows, which must not be served the earlier list
			if missing := r.unmatched(int64(seed % 6)); missing != nil {
				t.Fatalf("seed %d, %d rows: nothing matches %v", seed, len(r.constraints.rooms), missing)
			}
			some := slices.DeleteFunc(slices.Clone(r.in.Labels), func(cover.Label) bool { return random.IntN(2) == 0 })
			r.addCuts(r.in.Staff.BrokenCuts(some))
		}
		rows += len(r.constraints.rooms) - 1
	}
	if rows < 100 {
		t.Errorf("there were only %d cuts", rows)
	}
}

// Two schools have one team each. With no effort, the second's knapsack cannot keep every spend.
func TestAListingIsIncompleteIfAnySchoolsIs(t *testing.T) {
	in, _ := drawClusters(rand.New(rand.NewPCG(1, 0)), 40, loner)
	r := newStaffedTestRun(t, in, slices.Repeat([]int64{4}, 60), func(v int) (team []staffing.Professional) {
		for p := range 30 {
			team = append(team, staffing.Professional(v%2*30+p))
		}
		return team
	})
	r.addCuts(r.in.Staff.BrokenCuts(in.Labels))
	r.pricing = r.evaluate([]int64{100}, 0, nil)
	options := func(l *listing) int { return len(l.Groups[len(l.Groups)-1]) }
	whole := r.listAll(50, ample)
	cutShort := r.listAll(50, 0)
	if !whole.complete || cutShort.complete || options(cutShort) >= options(whole) {
		t.Errorf("%d options (complete: %t), and with no effort %d (complete: %t)", options(whole), whole.complete, options(cutShort), cutShort.complete)
	}
}
