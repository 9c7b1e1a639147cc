package store_test

import (
	"database/sql"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/solver"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func installed(t testing.TB, grouped bool) *store.Store {
	db, err := duck.Open(t.Context(), duck.Options{})
	must(t, err)
	t.Cleanup(func() { db.Close() })
	s, err := store.Open(t.Context(), db, "ssmp", "")
	must(t, err)
	must(t, s.Replace(t.Context(), func(c *store.Change) error {
		for _, macro := range []*schema.Object{schema.DeltaSubgroups, schema.DeltaProfile} {
			must(t, c.Define(t.Context(), macro.Query, plan.Library{Grouped: grouped}))
		}
		return nil
	}))
	return s
}

func triples(t *testing.T, db *duck.DB, query string) (all [][3]int) {
	t.Helper()
	must(t, db.Query(t.Context(), query, func(rows *sql.Rows) error {
		var row [3]int
		err := rows.Scan(&row[0], &row[1], &row[2])
		all = append(all, row)
		return err
	}))
	return all
}

// randomTies fills edges with near neighbours in two groups of people, with repeats, self-ties and NULLs.
// The graph numbers the second group's people after the first's.
func randomTies(t *testing.T, db *duck.DB, seed uint64, people int) *solver.Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	var ties [][2]solver.Person
	rows := []string{"(0, 1, NULL)", "(0, NULL, 1)"}
	for range 6 * people {
		group, from := random.IntN(2), random.IntN(people)
		to := (from + people + random.IntN(9) - 4) % people
		rows = append(rows, fmt.Sprintf("(%d, %d, %d)", group, from, to))
		ties = append(ties, [2]solver.Person{solver.Person(group*people + from), solver.Person(group*people + to)})
	}
	must(t, db.Exec(t.Context(), fmt.Sprintf(`CREATE OR REPLACE TABLE edges AS FROM (VALUES %s) t(group_id, src, dst);
		CREATE OR REPLACE VIEW flat AS SELECT group_id * %d + src AS src, group_id * %[2]d + dst AS dst, 0 AS delta FROM edges`,
		strings.Join(rows, ","), people)))
	graph, err := solver.NewGraph(2*people, ties)
	must(t, err)
	return graph
}

func TestMacrosAgreeWithTheSolver(t *testing.T) {
	const maxDelta = 7
	for _, c := range []struct {
		grouped bool
		table   string
		offset  string
	}{{false, "flat", "0"}, {true, "flat", "0"}, {true, "edges", "group_id"}} {
		db := installed(t, c.grouped).DB
		for seed, people := range []int{12, 60, 900} {
			graph := randomTies(t, db, uint64(seed), people)
			var profile [][3]int
			for delta := 2; delta <= maxDelta; delta++ {
				census, err := solver.TakeCensus(t.Context(), graph, delta, 0)
				must(t, err)
				var want [][3]int
				members := map[solver.Person]bool{}
				for _, sg := range census.Subgroups {
					want = append(want, [3]int{int(sg[0]), int(sg[1]), int(sg[2])})
					members[sg[0]], members[sg[1]], members[sg[2]] = true, true, true
				}
				profile = append(profile, [3]int{delta, len(want), len(members)})
				got := triples(t, db, fmt.Sprintf("SELECT %s * %d + COLUMNS('member') FROM ssmp.delta_subgroups(%s, %d)", c.offset, people, c.table, delta))
				if !slices.Equal(got, want) || delta == maxDelta && len(want) == 0 {
					t.Errorf("%+v, %d people, Δ=%d: SQL finds %d Δ-SGs, the solver %d", c, people, delta, len(got), len(want))
				}
			}
			if got := triples(t, db, fmt.Sprintf("FROM ssmp.delta_profile('%s', %d)", c.table, maxDelta)); !slices.Equal(got, profile) {
				t.Errorf("%+v, %d people: the profile is %v, want %v", c, people, got, profile)
			}
		}
	}
}

func TestATemporaryTableCannotPassForThePlans(t *testing.T) {
	for table, view := range map[string]string{
		"subgroups": "breakdown", "recipients": "breakdown", "summary": "caseloads", "assignments": "caseloads", "participants": "clusters",
	} {
		db := solve(t, memory(t)).DB
		must(t, db.Exec(t.Context(), fmt.Sprintf("CREATE TABLE main.%s (other INT); FROM ssmp.%s", table, view)))
		must(t, db.Exec(t.Context(), fmt.Sprintf("CREATE TEMP TABLE %s AS FROM ssmp.%[1]s", table)))
		if db.Exec(t.Context(), "FROM ssmp."+view) == nil {
			t.Errorf("%s read the temporary table %s", view, table)
		}
	}
}
