package reports

import (
	"strings"
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/network"
	"ssmpq/internal/plan"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// At Δ = 3, people 1 to 4 are all friends, and need one link each. So does 5, in the triangle 5, 6, 7. The triangle
// 9, 10, 11 needs two. By wave 2 only the first four are still friends.
const twoWaves = `SELECT wave, pair[1] AS src, pair[2] AS dst
FROM (VALUES (1), (2)) AS waves(wave), unnest([[1, 2], [1, 3], [1, 4], [2, 3], [2, 4], [3, 4], [5, 6], [6, 7], [7, 5],
	[5, 8], [9, 10], [10, 11], [11, 9]]) AS pairs(pair)
WHERE wave = 1 OR pair NOT IN ([7, 5], [11, 9])`

func accountOf(t *testing.T, change func(*plan.Request, *network.Field), armOf ...int32) string {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	db, err := duck.Open(t.Context(), duck.Options{})
	check(err)
	defer db.Close()
	request, field := plan.Defaults(), network.Field{}
	request.Network.Source, request.Network.WaveColumn, request.Delta, request.Budget = twoWaves, "wave", 3, 3
	change(&request, &field)
	study, err := sqlsrc.ReadStudy(t.Context(), db, request.Network)
	check(err)
	planner, err := plan.NewPlanner(study.Network, field, false)
	check(err)
	if armOf != nil {
		check(planner.Follow([]string{"Ctrl", "Exp"}, armOf, "Exp"))
	}
	result, err := planner.Make(t.Context(), request)
	check(err)
	check(plan.AddContext(t.Context(), result, request))
	a := Describe(result)
	return joinLines(a.Plan, strings.Join(a.Advice, "\n"), a.Choices)
}

func expectIn(t *testing.T, account string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(account, part) {
			t.Errorf("the account lacks %q:\n%s", part, account)
		}
	}
}

func TestTheAccountNamesTieBreaksThePassedOverAndWhatLasted(t *testing.T) {
	expectIn(t, accountOf(t, func(*plan.Request, *network.Field) {}),
		"removes 5 Δ-SGs (83%).",
		"2 of the 3 recipients are there by a tie-break",
		"Passed over most: people with 2 friends, with no link.",
		"\n  ████████░░░░░░░░░░░░  40%  people with 2 friends (2 of 5)\n"+
			"  ████████████████████ 100%  people with 3 friends (13 of 13)\n",
		"Of 6 Δ-SGs that could be followed to wave 2, 4 (67%) lasted.", "not by itself an effect")
}

func TestTheAccountSaysWhatAFloorCost(t *testing.T) {
	account := accountOf(t, func(r *plan.Request, f *network.Field) {
		r.Floor, r.Field.FairBy = solver.HighestFloor, "grade"
		f.FairBy = &network.Grouping{Labels: []string{"7", "8"}, Of: []int32{0, 0, 0, 0, -1, -1, -1, -1, 1, 1, 1}}
	})
	expectIn(t, account,
		"at least 75% of its places in Δ-SGs, the highest floor that can be had. That costs 1 of the 5 that",
		"It is optimal: no plan with a floor of 75% removes more.", "Passed over most: grade 7.")
}

func TestTheAccountGivesTheShareWithinTheTreatedArm(t *testing.T) {
	account := accountOf(t, func(r *plan.Request, _ *network.Field) { r.Budget = 1 }, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1)
	expectIn(t, account, "removes 1 Δ-SG (50% of the 2 in Exp).", "No recipient is there by a tie-break.")
}

func TestTheAccountKeepsToTheLimitsThatWouldGainMost(t *testing.T) {
	r := narrator{&plan.Result{Plan: &solver.Plan{}}}
	for _, cause := range strings.Fields("unserved budget understaffed understaffed understaffed understaffed declined") {
		r.Limits = append(r.Limits, plan.Limit{Cause: cause, Description: cause})
	}
	got := strings.Join(r.describeFieldLimits(), " ")
	if !strings.HasPrefix(got, "unserved budget understaffed understaffed The table limits has 2 more") ||
		!strings.HasSuffix(got, " declined") {
		t.Error(got)
	}
}
