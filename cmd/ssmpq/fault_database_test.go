package main

import (
	"bytes"
	"database/sql"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
)

func (w workspace) stillHolds(contents string) {
	w.Helper()
	if now := w.contents(); now != contents {
		w.Fatalf("the database changed from\n%s\nto\n%s", contents, now)
	}
}

func TestADamagedDatabaseIsLeftAsItIs(t *testing.T) {
	t.Parallel()
	w := newDemo(t)
	whole := w.read("ssmpq.duckdb")
	const headers = 3 * 4096
	for name, damaged := range map[string][]byte{
		"cut short":   whole[:headers+100],
		"overwritten": append(bytes.Clone(whole[:headers]), bytes.Repeat([]byte("damage"), len(whole)/6)...),
		"text":        []byte("src,dst\n1,2\n"),
		"empty":       {},
	} {
		w.write("ssmpq.duckdb", string(damaged))
		for _, command := range [][]string{{"solve", "friends.csv"}, {"sql", "FROM ssmp.summary"}, {"report", "--out", "report"}} {
			w.refuses(w.ssmpq(command...), "ssmpq.duckdb", "damaged", "restore")
		}
		if !bytes.Equal(w.read("ssmpq.duckdb"), damaged) {
			t.Errorf("%s: the file was changed", name)
		}
	}
}

func TestADatabaseThatAnotherProgramHoldsIsNamed(t *testing.T) {
	w := newDemo(t)
	before := w.contents()
	other, err := sql.Open("duckdb", w.path("ssmpq.duckdb"))
	w.must(err)
	holder := fmt.Sprint(os.Getpid())
	if runtime.GOOS == "windows" { // Wine cannot tell which process has a file open
		holder = "it is open in"
	}
	for _, command := range [][]string{{"solve", "edges"}, {"solve", "ssmpq.duckdb", "--db", "elsewhere.duckdb"}, {"sql", "FROM edges"}, {"report", "--out", "report"}} {
		w.refuses(w.ssmpq(command...), "ssmpq.duckdb is locked", holder, "con.close()")
	}
	w.must(other.Close())
	w.stillHolds(before)
}

func TestRunsAtOnceNeverCorruptTheDatabase(t *testing.T) {
	t.Parallel()
	w := newDemo(t)
	w.must(os.Remove(w.path("ssmpq.duckdb"))) // so that they race to create it too
	stored := 0
	for round := range 3 {
		var runs []*process
		for budget := range 3 {
			runs = append(runs, w.ssmpq("solve", "friends.csv", "--budget", fmt.Sprint(10*round+budget+1)))
			w.must(runs[budget].Start())
		}
		for _, p := range runs {
			if p.Wait() == nil {
				stored++
			} else if !strings.Contains(p.stderr.String(), "is locked") {
				t.Errorf("%s: %s", p, &p.stderr)
			}
		}
	}
	got := w.query("SELECT (SELECT count(*) FROM ssmp.history), links = (SELECT count(*) FROM ssmp.assignments) FROM ssmp.summary")
	if want := fmt.Sprint(stored, ",true"); got != want {
		t.Errorf("plans in the history, and whether the tables agree: %s, want %s", got, want)
	}
}
