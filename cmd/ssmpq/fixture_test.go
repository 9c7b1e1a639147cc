package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// released unpacks a database that a release wrote. testdata/released/make.sh says how one is made.
func released(t *testing.T, path string) workspace {
	t.Helper()
	w := newWorkspace(t)
	packed, err := os.ReadFile(path)
	w.must(err)
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	w.must(err)
	database, err := io.ReadAll(reader)
	w.must(err)
	w.write("ssmpq.duckdb", string(database))
	return w
}

var longFraction = regexp.MustCompile(`\b\d+\.\d{13,}`)

// rounded drops a measure's last digits, in which a view's arithmetic differs between systems.
func rounded(answer string) string {
	return longFraction.ReplaceAllStringFunc(answer, func(digits string) string {
		number, _ := strconv.ParseFloat(digits, 64)
		return strconv.FormatFloat(number, 'g', 12, 64)
	})
}

func TestEveryReleasedDatabaseOpensWhole(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("testdata/released/*.duckdb.gz")
	if len(paths) == 0 {
		t.Fatal("there is no released database")
	}
	for _, path := range paths {
		w := released(t, path)
		answers, err := txtar.ParseFile(strings.TrimSuffix(path, ".duckdb.gz") + ".txtar")
		w.must(err)
		for _, answer := range answers.Files {
			if got := w.succeeds(w.ssmpq("sql", "--format", "csv", answer.Name)); rounded(got) != rounded(string(answer.Data)) {
				t.Errorf("%s: %s gives\n%s\nwant\n%s", path, answer.Name, got, answer.Data)
			}
		}
		// The work goes on from where that release left it, and its seed still gives its plan.
		const kept = "SELECT (SELECT list(a ORDER BY a) FROM ssmp.arms a), " +
			"(SELECT list(a ORDER BY a) FROM (SELECT professional_id, group_id, participant_id FROM ssmp.assignments) a), fingerprint FROM ssmp.summary"
		before := w.query(kept)
		w.succeeds(w.ssmpq("model"))
		w.succeeds(w.ssmpq("report", "--out", "report"))
		w.succeeds(w.ssmpq("sql", "COPY (SELECT settings FROM ssmp.summary) TO 'plan.json' (FORMAT csv, HEADER false, QUOTE '', ESCAPE '')"))
		w.succeeds(w.ssmpq("solve", "edges", "--config", "plan.json"))
		if after := w.query(kept); after != before || w.query("SELECT count(*) FROM ssmp.history") != "2" {
			t.Errorf("%s: planning again lost the history, or changed\n%s\nto\n%s", path, before, after)
		}
	}
}

func TestANewerDatabaseIsRefusedAndLeftAsItIs(t *testing.T) {
	t.Parallel()
	w := released(t, firstRelease)
	w.succeeds(w.ssmpq("sql", "UPDATE ssmp.summary SET schema_version = 999"))
	before := w.read("ssmpq.duckdb")
	for _, command := range [][]string{
		{"solve", "edges"}, {"sweep", "edges"}, {"randomize", "edges", "--redraw"}, {"survey", "scores", "--scores", "mood"}, {"model"}, {"report", "--out", "report"},
	} {
		w.refuses(w.ssmpq(command...), "newer ssmpq", "schema_version 999")
	}
	if !bytes.Equal(w.read("ssmpq.duckdb"), before) {
		t.Error("the file was changed")
	}
}

const firstRelease = "testdata/released/0.1.0.duckdb.gz"

func TestAFirstReleaseDatabaseIsMigratedAndItsEditsAreKept(t *testing.T) {
	t.Parallel()
	w := released(t, firstRelease)
	w.succeeds(w.ssmpq("sql", "ALTER TABLE ssmp.recipients ADD called_on DATE; DELETE FROM ssmp.assignments WHERE rowid = 0; DELETE FROM ssmp.panel WHERE week = 2"))
	report := w.ssmpq("report")
	w.succeeds(report)
	for _, said := range []string{"ssmp.assignments was edited", "ssmp.panel has changed since the models were fitted"} {
		if !strings.Contains(report.stderr.String(), said) {
			t.Errorf("report does not say %q:\n%s", said, &report.stderr)
		}
	}
	w.succeeds(w.ssmpq("sweep", "edges", "--group", "school")) // a write in between must not make the edits look like ssmpq's
	w.succeeds(w.ssmpq("solve", "edges", "--group", "school"))
	kept := w.query("SELECT string_agg(table_name, ' ' ORDER BY table_name) FROM duckdb_tables() WHERE table_name LIKE '%edited%'")
	if want := "assignments_edited panel_edited recipients_edited"; kept != want {
		t.Errorf("kept %q, want %q", kept, want)
	}
	if got := w.query("SELECT schema_version, links_kept FROM ssmp.history ORDER BY created_at"); got != "1,\n3,0" {
		t.Errorf("the history's versions and kept links are %q", got)
	}
}

func TestABackupOfAFirstReleaseDatabaseWorks(t *testing.T) {
	t.Parallel()
	w := released(t, firstRelease)
	w.succeeds(w.ssmpq("sql", "EXPORT DATABASE 'backup'"))
	w.must(os.Remove(w.path("ssmpq.duckdb")))
	w.succeeds(w.ssmpq("sql", "IMPORT DATABASE 'backup'"))
	for _, command := range [][]string{{"report"}, {"model"}, {"report"}, {"solve", "edges", "--group", "school", "--arm", "Exp"}} {
		p := w.ssmpq(command...)
		if w.succeeds(p); strings.Contains(p.stderr.String(), "edited") {
			t.Errorf("%s finds an edit: %s", p, &p.stderr)
		}
	}
}
