package clients_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/column"
)

// study is one plan of testdata/study.sql, as flags of solve and as arguments of the functions.
type study struct {
	schema, edges, idType string
	flags                 []string
	arguments             string
}

var studies = []study{
	{"by_integer", "integers", "INTEGER", []string{"--budget", "5000"}, ", budget := 5000"},
	{"by_text", "texts", "VARCHAR", []string{"--delta", "3", "--seed", "8"}, ", delta := 3, seed := 8"},
	{"by_uuid", "uuids", "UUID", []string{"--target", "50%"}, ", target := '50%'"},
	{"by_school", "schools", "INTEGER",
		strings.Fields("--group school --roster pupils --weight weight --staff team --keep made --unanswered discount"),
		", group_column := 'school', roster := 'pupils', staff := 'team', keep := 'made', unanswered := 'discount'"},
}

// digest is a query for a relation's count of rows, and a hash of its columns, their types and their values.
func digest(relation string) string {
	return `SELECT count(*) || ':' || md5(any_value(typeof(t)) || string_agg(t::VARCHAR, '' ORDER BY t::VARCHAR)) AS digest ` +
		`FROM (SELECT COLUMNS(lambda c: c NOT IN ('source', 'created_at')) FROM ` + relation + `) t`
}

// Each client opens the file of solve's plans read-only, and makes them again from its tables, from a CTE
// that shadows a table, and from its own kind of data frame. The shell and Node have none, and use a temporary table.
func TestEachClientGivesTheRowsOfSolve(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	ssmpq(t).run(t, dir, "sql", "--file", testdata(t, "study.sql"))
	var queries, stored, frames []string
	for _, s := range studies {
		ssmpq(t).run(t, dir, append([]string{"solve", s.edges, "--schema", s.schema}, s.flags...)...)
		frames = append(frames, s.edges)
		add := func(with, table, edges string) {
			queries = append(queries, with+digest(fmt.Sprintf("ssmp_ext.ssmp_%s('%s'%s)", table, edges, s.arguments)))
			stored = append(stored, digest(s.schema+"."+table))
		}
		for _, table := range []string{"summary", "participants", "recipients", "assignments", "subgroups"} {
			add("", table, s.edges)
		}
		add("WITH decoy AS (FROM "+s.edges+" ORDER BY dst DESC) ", "participants", "decoy")
		if s.idType == "UUID" { // which R holds as text
			add("WITH typed AS (SELECT src::UUID AS src, dst::UUID AS dst FROM frame_uuids) ", "participants", "typed")
		} else {
			add("", "participants", "frame_"+s.edges)
		}
	}
	before := must(os.ReadFile(filepath.Join(dir, "ssmpq.duckdb")))(t)
	load := "LOAD " + column.Literal(extension(t))

	for name, client := range map[string]func(testing.TB) program{
		"shell":  func(t testing.TB) program { return shell(t).with("-readonly", "-bail") },
		"python": func(t testing.TB) program { return python(t, "pandas").with(testdata(t, "query.py")) },
		"r":      func(t testing.TB) program { return rscript(t).with(testdata(t, "query.R")) },
		"node":   node,
	} {
		t.Run(name, func(t *testing.T) {
			setup := []string{"ssmpq.duckdb", load}
			for _, table := range frames {
				setup = append(setup, "CREATE TEMP TABLE frame_"+table+" AS FROM "+table)
			}
			lines := strings.Fields(client(t).run(t, dir, slices.Concat(setup, queries, stored)...))
			if len(lines) != 2*len(queries) {
				t.Fatalf("%d queries gave %q", 2*len(queries), lines)
			}
			for i, query := range queries {
				if got, want := lines[i], lines[len(queries)+i]; got != want || strings.HasPrefix(want, "0:") || !strings.Contains(want, ":") {
					t.Errorf("%s\ngives %s, want %s", query, got, want)
				}
			}
		})
	}
	if !bytes.Equal(before, must(os.ReadFile(filepath.Join(dir, "ssmpq.duckdb")))(t)) {
		t.Error("the file has changed")
	}
}
