package main

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// run returns the standard output of a program that must succeed. The C locale is the hardest for R and Python.
func (w workspace) run(program string, args ...string) string {
	w.Helper()
	p := w.program(program, args...)
	p.Env = append(os.Environ(), "LC_ALL=C", "OMP_NUM_THREADS=1")
	return w.succeeds(p)
}

// rows is query, cell by cell.
func (w workspace) rows(sql string) [][]string {
	w.Helper()
	return w.parseCSV(w.run("ssmpq", "sql", "--format", "csv", sql))[1:]
}

func (w workspace) parseCSV(text string) [][]string {
	w.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	w.must(err)
	return rows
}

func (w workspace) text(folder, name string) string {
	return string(w.read(filepath.Join(folder, name)))
}

// The names in testdata/awkward_study.sql.
const (
	awkwardTime  = "第几周 week"
	awkwardScore = `mood "q") ; stop('x') #`
	awkwardID    = "<script>alert(1)</script>"
)

// awkwardStudy runs a small trial, in two groups, whose names and IDs look like code. It stops short of model.
func awkwardStudy(t *testing.T) workspace {
	w := newWorkspace(t)
	script, err := filepath.Abs("testdata/awkward_study.sql")
	w.must(err)
	w.run("ssmpq", "sql", "--file", script)
	w.run("ssmpq", "solve", "ties", "--group", "school", "--from", "src", "--to", "dst", "--delta", "2", "--professionals", "3", "--budget", "60")
	w.run("ssmpq", "survey", "scores", "--id", "id", "--time", awkwardTime, "--scores", `"`+strings.ReplaceAll(awkwardScore, `"`, `""`)+`"`,
		"--arms", "对照,=Exp")
	return w
}
