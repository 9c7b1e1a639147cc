package plugin_test

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/plugin"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

func open(t testing.TB, dsn string) *sql.DB {
	t.Helper()
	db, err := sql.Open("duckdb", dsn)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { db.Close() })
	return db
}

func connect(t testing.TB, db *sql.DB, setup string) *sql.Conn {
	t.Helper()
	conn, err := db.Conn(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	if err := plugin.Register(t.Context(), conn); err != nil {
		t.Fatal(err)
	}
	if _, err := conn.ExecContext(t.Context(), "SELECT 1; "+setup); err != nil {
		t.Fatal(err)
	}
	return conn
}

func value(t testing.TB, conn *sql.Conn, query string) (text string) {
	t.Helper()
	if err := conn.QueryRowContext(t.Context(), "SELECT ("+query+")::VARCHAR").Scan(&text); err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	return text
}

// newStudy makes a database file with a script.
func newStudy(t testing.TB, script string) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "study.duckdb")
	db := open(t, path)
	defer db.Close()
	if _, err := db.Exec(script); err != nil {
		t.Fatal(err)
	}
	return path
}

// solveInto takes the steps of ssmpq solve on the table edges, and returns the plan's notices.
func solveInto(t testing.TB, path, name string, request plan.Request) notice.List {
	t.Helper()
	must := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	ctx := t.Context()
	db, err := duck.Open(ctx, duck.Options{Path: path, Schema: name})
	must(err)
	defer db.Close()
	request.Network.Source = "edges"
	spec := request.Network
	spec.KeepRoster = true
	study, err := sqlsrc.ReadStudy(ctx, db, spec)
	must(err)
	field, err := study.ReadField(ctx, db, spec, request.Field)
	must(err)
	result, err := plan.Make(ctx, study.Network, field, request)
	must(err)
	must(plan.AddContext(ctx, result, request))
	s, err := store.Open(ctx, db, name, "")
	must(err)
	must(s.Replace(ctx, func(c *store.Change) error { return c.SavePlan(ctx, result) }))
	return result.Notices
}

func TestTheFunctionsEqualTheTablesOfSolve(t *testing.T) {
	const numbers = `SELECT nullif(i // 3, 77) AS a, (i // 12 * 4 + hash(i) % 4)::BIGINT AS b FROM range(36000) t(i)`
	for name, columns := range map[string]string{
		"integer":         "a::INTEGER AS src, b::INTEGER AS dst",
		"bigint":          "a * 9007199254740 + 1 AS src, b * 9007199254740 + 1 AS dst",
		"text":            "'pupil number ' || a AS src, 'pupil number ' || b AS dst",
		"uuid":            "md5(a::VARCHAR)::UUID AS src, md5(b::VARCHAR)::UUID AS dst",
		"double":          "a::DOUBLE AS src, b::DOUBLE AS dst",
		"integer by text": "a AS src, if(b % 9 = 0, '0', '') || b AS dst",
	} {
		t.Run(name, func(t *testing.T) {
			path := newStudy(t, "CREATE TABLE edges AS SELECT "+columns+" FROM ("+numbers+")")
			settings := plan.Defaults()
			settings.Delta, settings.Professionals, settings.Budget, settings.Seed, settings.Algorithm = 3, 4, 5000, 8, solver.ESGR
			solveInto(t, path, "ssmp", settings)
			conn := connect(t, open(t, path+"?access_mode=read_only"), "")
			for _, table := range []string{"summary", "participants", "subgroups"} {
				call := "ssmp_" + table + "('edges', delta := 3, professionals := 4, budget := 5000, seed := 8, algorithm := 'esgr')"
				requireSameTable(t, conn, call, "ssmp."+table)
				if table != "summary" && value(t, conn, "SELECT count(*) > 2048 FROM ssmp."+table) != "true" {
					t.Errorf("%s fits in one chunk, which tests too little", table)
				}
			}
		})
	}
}

func requireSameTable(t *testing.T, conn *sql.Conn, call, table string) {
	t.Helper()
	layout := "SELECT list(column_name || ' ' || column_type) FROM (DESCRIBE FROM %s)"
	if got, want := value(t, conn, fmt.Sprintf(layout, call)), value(t, conn, fmt.Sprintf(layout, table)); got != want {
		t.Errorf("%s has the columns\n%s, want\n%s", call, got, want)
	}
	rows := "SELECT coalesce(list(t ORDER BY t), []) FROM (SELECT COLUMNS(lambda c: c NOT IN ('created_at', 'warnings')) FROM %s) t"
	if got, want := value(t, conn, fmt.Sprintf(rows, call)), value(t, conn, fmt.Sprintf(rows, table)); got != want {
		t.Errorf("%s has the rows\n%.3000s, want\n%.3000s", call, got, want)
	}
}

func TestEveryKindOfRelationAndArgument(t *testing.T) {
	conn := connect(t, open(t, ""), `
		CREATE SCHEMA "my data"; CREATE TABLE "my data"."it's"(src, dst) AS VALUES (1, 2), (2, 1), (2, 3), (3, 1);
		CREATE VIEW shown AS FROM "my data"."it's";
		CREATE TEMP TABLE answer AS SELECT src AS "Ego", dst AS "a b", 99 AS delta, 'x' AS seed, 0 AS name FROM shown;
		CREATE TABLE odd AS SELECT 'a'::ENUM('a', 'b), "''c') AS "x"", (y", {'k': 1} AS s, src AS ego, dst AS "Alter ID" FROM shown;
		CREATE TABLE nobody(src UUID, dst UUID)`)
	for query, want := range map[string]string{
		`SELECT sgs_before FROM ssmp_summary('"my data"."it''s"')`:                                                   "1",
		`SELECT links FROM ssmp_summary('shown', delta := 2.0)`:                                                      "1",
		`SELECT ties FROM ssmp_summary('shown', ties := 'mutual')`:                                                   "1",
		`SELECT (links, budget) FROM ssmp_summary('shown', target := '100%')`:                                        "(3, NULL)",
		`SELECT (delta, links) FROM ssmp_summary('answer', from_column := 'ego', to_column := 'a b')`:                "(4, 3)",
		`WITH id AS (FROM shown WHERE src < 3) SELECT ties FROM ssmp_summary('id')`:                                  "2",
		`SELECT (participants, ties, sgs_before, links, optimal) FROM ssmp_summary('nobody')`:                        "(0, 0, 0, 0, true)",
		`SELECT (delta, professionals, budget, seed) FROM ssmp_summary('shown', 3, 2, 1, 'esgr', 'any', 7)`:          "(3, 2, 1, 7)",
		`SELECT count(*) FROM ssmp_participants('nobody')`:                                                           "0",
		`SELECT (len(breakdown), len(caseloads), len(exposure)) FROM ssmp_plan('nobody')`:                            "(0, 9, 0)",
		`SELECT list(len(assignments) ORDER BY d) FROM range(2, 5) t(d), ssmp_plan('shown', delta := d)`:             "[1, 2, 3]",
		`WITH subgroups AS (FROM shown), members AS (FROM subgroups) SELECT count(*) FROM ssmp_breakdown('members')`: "3",
		`SELECT ties FROM ssmp_summary('odd')`:                                                                       "3",
		`SELECT count(*) FROM ssmp_subgroups('nobody')`:                                                              "0",
		`SELECT list(links ORDER BY d) FROM range(2, 5) t(d), ssmp_summary('shown', delta := d)`:                     "[1, 2, 3]",
		`SELECT count(*) FROM (FROM ssmp_summary('shown') INTERSECT FROM ssmp_summary('shown'))`:                     "1",
	} {
		if got := value(t, conn, query); got != want {
			t.Errorf("%s gives %s, want %s", query, got, want)
		}
	}
}

func TestAMistakeIsASQLErrorThatNamesIt(t *testing.T) {
	conn := connect(t, open(t, ""), "CREATE TABLE e(src, dst) AS VALUES (1, 2), (2, 3), (3, 1); CREATE TABLE lists AS SELECT 1 AS src, [2, 3] AS dst")
	for call, want := range map[string]string{
		"'e', delta := -1":                              "delta is -1",
		"'e', delta := 2.5":                             `delta cannot be "2.5"`,
		"'e', budget := 'many'":                         `budget cannot be "many"`,
		"'e', budget := NULL":                           "budget is NULL",
		"'e', professionals := 1e9":                     "professionals is 1000000000",
		"'e', algorithm := 'best'":                      `algorithm cannot be "best"`,
		"'e', algorithm := 'smmtg'":                     "smmtg needs a delta of at most 3",
		"'e', ties := 'both'":                           `ties cannot be "both"`,
		"'e', from_column := 'ego'":                     "ego",
		"'e', from_column := 'dst', to_column := 'DST'": "give to_column a different one",
		"'e', target := '100%', professionals := 1":     "out of reach",
		"'e', target := '80%', budget := 90":            "target stands in place of budget",
		"'e', delta = 6":                                "Write name := value",
		"e":                                             "in 'single quotes'",
		"'e', wave := 2":                                "wave needs wave_column",
		"'e', nominations := 'friend*'":                 "no column of e matches nominations",
		"'e', fair_by := 'sex'":                         "fair_by names a column of the roster, so it needs roster",
		"'missing'":                                     "missing",
		"'lists'":                                       "cannot be an ID",
	} {
		if _, err := conn.ExecContext(t.Context(), "FROM ssmp_recipients("+call+")"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ssmp_recipients(%s) gives %v, want an error with %q", call, err, want)
		}
	}
	if got := value(t, conn, "SELECT count(*) FROM ssmp_recipients('e')"); got != "1" {
		t.Errorf("after the errors there are %s recipients, want 1", got)
	}
}

func TestConnectionsDoNotInterfere(t *testing.T) {
	db := open(t, "")
	var all sync.WaitGroup
	for triangles := 1; triangles <= 4; triangles++ {
		conn := connect(t, db, fmt.Sprintf("CREATE TEMP TABLE e AS SELECT i AS src, i // 3 * 3 + (i + 1) %% 3 AS dst FROM range(%d) t(i)", 3*triangles))
		all.Go(func() {
			for range 10 {
				var got int
				err := errors.Join(plugin.Register(t.Context(), conn), conn.QueryRowContext(t.Context(), "SELECT sgs_before FROM ssmp_summary('e')").Scan(&got))
				if err != nil || got != triangles {
					t.Errorf("got %d Δ-SGs and %v, want %d", got, err, triangles)
				}
			}
		})
	}
	all.Wait()
}

func TestAPreparedStatementOutlivesItsFirstContext(t *testing.T) {
	conn := connect(t, open(t, ""), "CREATE TABLE e(src, dst) AS VALUES (1, 2), (2, 3), (3, 1)")
	statement, err := conn.PrepareContext(t.Context(), "SELECT links FROM ssmp_summary('e')")
	if err != nil {
		t.Fatal(err)
	}
	defer statement.Close()
	for range 2 {
		ctx, cancel := context.WithCancel(t.Context())
		var links int
		if err := statement.QueryRowContext(ctx).Scan(&links); err != nil || links != 3 {
			t.Errorf("got %d links and %v, want 3", links, err)
		}
		cancel()
	}
}

// Without the cancellation this search would outlast the test's time limit.
func TestCancellingTheQueryStopsTheSolver(t *testing.T) {
	conn := connect(t, open(t, ""), "CREATE TABLE e AS SELECT i % 600 AS src, (i % 600 + hash(i) % 60)::BIGINT % 600 AS dst FROM range(9000) t(i)")
	ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
	defer cancel()
	_, err := conn.ExecContext(ctx, "FROM ssmp_summary('e', delta := 45, professionals := 50, budget := 3000, algorithm := 'exact')")
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Fatalf("got %v, want the context's error", err)
	}
	if got := value(t, conn, "SELECT participants FROM ssmp_summary('e')"); got != "600" {
		t.Errorf("the next query finds %s people, want 600", got)
	}
}
