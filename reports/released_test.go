package reports_test

import (
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/reports"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// At Δ=3, the triangle 1, 2, 3 is opened by one link to 3, who has a third friend, or by two to 1 or 2.
const ties = "(VALUES (1, 2), (2, 3), (3, 1), (3, 4)) ties(src, dst)"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T) *duck.DB {
	t.Helper()
	db, err := duck.Open(t.Context(), duck.Options{})
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	return db
}

// planOn uses only names that release 0.1.0 had.
func planOn(t *testing.T, network *sqlsrc.Network) *reports.Result {
	t.Helper()
	const delta, maxSubgroups = 3, 100
	census, err := solver.TakeCensus(t.Context(), network.Graph, delta, maxSubgroups)
	must(t, err)
	options := solver.DefaultOptions()
	plan, err := solver.Solve(t.Context(), solver.Problem{Census: census, Keys: network.Keys, Eligible: network.Eligible}, options)
	must(t, err)
	return &reports.Result{Network: network, Census: census, Options: options, Plan: plan, Settings: "{}"}
}

func TestAFirstReleaseResultIsStoredWithItsRosterAndWaves(t *testing.T) {
	ctx, db := t.Context(), open(t)
	network, err := sqlsrc.ReadNetwork(ctx, db, sqlsrc.Spec{
		Source: "SELECT *, 1 AS wave FROM " + ties, Shape: sqlsrc.Shape{WaveColumn: "wave"},
		Roster: "SELECT range AS participant_id FROM range(1, 6)", Eligible: "participant_id = 2",
	})
	must(t, err)
	result := planOn(t, network)
	result.Exposure, result.Simulated = [][]int32{result.Census.Count}, true
	s, err := store.Open(ctx, db, "ssmp", "")
	must(t, err)
	must(t, s.Replace(ctx, func(c *store.Change) error { return result.Save(ctx, c) }))

	for query, want := range map[string]string{
		"SELECT concat_ws(' ', participants, ties, sgs_removed, optimal, simulated) FROM ssmp.summary": "5 4 1 true true",
		"SELECT string_agg(participant_id, ' ') FROM ssmp.assignments":                                 "2 2",
		"SELECT string_agg(sgs, ' ' ORDER BY participant_id) FROM ssmp.exposure WHERE wave = 1":        "1 1 1 0",
	} {
		var got string
		must(t, db.QueryRow(ctx, query).Scan(&got))
		if got != want {
			t.Errorf("%s gave %q, want %q", query, got, want)
		}
	}
}

func TestAFirstReleaseResultOfGatheredPairsHasItsTablesAndAccount(t *testing.T) {
	var network *sqlsrc.Network
	must(t, open(t).Stream(t.Context(), "SELECT src::BIGINT, dst::BIGINT FROM "+ties, func(c duck.Chunk) (err error) {
		pairs := sqlsrc.Pairs{From: c.Columns[0], To: c.Columns[1], Type: "BIGINT", Rows: c.Columns[0].Len()}
		network, err = sqlsrc.NetworkOf(t.Context(), sqlsrc.Spec{Source: "the class"}, pairs)
		return err
	}))
	r := planOn(t, network)

	var names []string
	var rows []int
	for _, table := range []reports.Table{r.Summary(), r.Participants(), r.Recipients(), r.Assignments(), r.Subgroups()} {
		names, rows = append(names, table.Name), append(rows, table.Rows)
	}
	if strings.Join(names, " ") != "summary participants recipients assignments subgroups" || !slices.Equal(rows, []int{1, 4, 1, 1, 1}) {
		t.Errorf("the tables %v have %v rows", names, rows)
	}
	if account := r.Account(); !strings.Contains(account.Network, "the class") || !strings.Contains(account.Network, "4 people") {
		t.Errorf("the account is %+v", account)
	}
}
