package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/machine/testneed"
)

// The clients of R and Python lag behind the DuckDB in ssmpq, and have none of its Go functions.
func TestAnOlderDuckDBReadsEverything(t *testing.T) {
	t.Parallel()
	node := testneed.Program(t, []string{"node"}, "--version")
	client, err := filepath.Abs("testdata/oldclient")
	if _, missing := os.Stat(filepath.Join(client, "node_modules")); err != nil || missing != nil {
		testneed.Lacks(t, "the older DuckDB: npm ci --prefix cmd/ssmpq/testdata/oldclient")
	}
	demo := newDemo(t)
	demo.run("ssmpq", "sweep", "edges", "--delta", "3..4")
	grouped := awkwardStudy(t)
	grouped.run("ssmpq", "sql", "CREATE VIEW edges AS SELECT school AS group_id, src, dst FROM ties")

	for _, w := range []workspace{demo, grouped} {
		relations := []string{"delta_subgroups('edges', 4)", "delta_profile('edges', 6)"}
		for _, row := range w.rows("SELECT table_name FROM information_schema.tables WHERE table_schema = 'ssmp'") {
			relations = append(relations, row[0])
		}
		var digests []string
		for _, relation := range relations {
			digests = append(digests, digest("ssmp."+relation))
		}
		want := strings.Fields(strings.ReplaceAll(w.run("ssmpq", "sql", "--format", "csv", strings.Join(digests, ";\n")), "digest\n", ""))
		if len(relations) < 20 || strings.HasPrefix(want[0], "0:") {
			t.Fatalf("too little to read: %q gives %q", relations, want)
		}
		// Under this name, the file and the plan's schema are both ssmp.
		w.must(os.Rename(w.path("ssmpq.duckdb"), w.path("ssmp.duckdb")))
		for i := range digests {
			digests[i] = strings.Replace(digests[i], "FROM ssmp.", "FROM ssmp.ssmp.", 1)
		}
		got := strings.Fields(w.run(node, slices.Concat([]string{filepath.Join(client, "read.js"), "ssmp.duckdb"}, digests)...))
		if got[0] != "v1.5.6" {
			t.Errorf("the client is %s", got[0])
		}
		for i, relation := range relations {
			if got[i+1] != want[i] {
				t.Errorf("%s is %s to the older DuckDB, and %s to ssmpq", relation, got[i+1], want[i])
			}
		}
	}
}

// digest is a query for the row count and a hash of every value. Fractions are cut to six digits,
// since a sum's last ones depend on its order.
func digest(relation string) string {
	return `SELECT count(*) || ':' || md5(coalesce(string_agg(line, '' ORDER BY line), '')) AS digest
		FROM (SELECT regexp_replace(to_json(t)::VARCHAR, '(\.\d{6})\d+', '\1', 'g') AS line FROM ` + relation + ` t)`
}
