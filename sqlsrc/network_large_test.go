package sqlsrc

import (
	"fmt"
	"testing"

	"ssmpq/internal/db/duck"
	"ssmpq/solver"
)

// A table of several row groups is scanned on several threads, and its IDs wait in queues.
func TestALargeNetworkAgreesWithSQL(t *testing.T) {
	ctx := t.Context()
	db, err := duck.Open(ctx, duck.Options{Threads: 4})
	must(t, err)
	defer db.Close()
	for _, id := range []string{"(%s - 20000) * (1::BIGINT << 40)", "'pupil number ' || %s", "if(i %% 2 = 0, '', 'p') || %s"} {
		must(t, db.Exec(ctx, fmt.Sprintf(`CREATE OR REPLACE TABLE ties AS
			SELECT hash(i, 1) %% 3 AS school, (hash(i, 2) %% 5 = 0)::INTEGER AS wave, `+id+` AS src, `+id+` AS dst
			FROM range(400000) t(i)`, "(i % 40000)", "nullif(i % 40000 + (hash(i) % 9)::BIGINT, 77)")))
		for _, spec := range []Spec{{}, {Shape: Shape{Group: "school", WaveColumn: "wave"}}} {
			group, rows := "0", "ties"
			if spec.Source = "ties"; spec.Group != "" {
				group, rows = "school", "(FROM ties WHERE wave = 0)"
			}
			var want string
			must(t, db.QueryRow(ctx, fmt.Sprintf(`
				WITH tie AS (SELECT DISTINCT %[1]s AS g, least(src, dst) AS a, greatest(src, dst) AS b FROM %[2]s WHERE src <> dst),
				degrees AS (SELECT count(*) AS degree FROM (SELECT g, a FROM tie UNION ALL SELECT g, b FROM tie) GROUP BY g, a)
				SELECT concat_ws(' ', (SELECT count(*) FROM (SELECT %[1]s, src FROM %[2]s UNION SELECT %[1]s, dst FROM %[2]s WHERE dst IS NOT NULL)),
					(SELECT count(*) FROM tie), (SELECT sum(degree * degree) FROM degrees), (SELECT count(*) - count(dst) FROM %[2]s), 400000)`,
				group, rows)).Scan(&want))

			n, err := ReadStudy(ctx, db, spec)
			must(t, err)
			squares := 0
			for p := range solver.Person(n.Len()) {
				squares += n.Graph.Degree(p) * n.Graph.Degree(p)
			}
			if got := fmt.Sprint(n.Len(), n.Graph.Ties(), squares, n.Rows.Missing, n.Rows.Read); got != want {
				t.Errorf("%s, group %q: people, ties, squared degrees, missing and read are %s, want %s", id, spec.Group, got, want)
			}
		}
	}
}
