package main

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// workspace is a folder in which a test runs the real binary.
type workspace struct {
	*testing.T
	dir string
}

func newWorkspace(t *testing.T) workspace { return workspace{t, t.TempDir()} }

func (w workspace) path(name string) string { return filepath.Join(w.dir, name) }

func (w workspace) write(name, text string) {
	w.Helper()
	w.must(os.WriteFile(w.path(name), []byte(text), 0o600))
}

func (w workspace) read(name string) []byte {
	w.Helper()
	data, err := os.ReadFile(w.path(name))
	w.must(err)
	return data
}

func (w workspace) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

// process is one run of a program, and what it printed.
type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func (w workspace) program(name string, args ...string) *process {
	p := &process{Cmd: exec.CommandContext(w.Context(), name, args...)}
	p.Dir, p.Stdout, p.Stderr = w.dir, &p.stdout, &p.stderr
	return p
}

func (w workspace) ssmpq(args ...string) *process { return w.program("ssmpq", args...) }

// succeeds runs a process and returns its standard output.
func (w workspace) succeeds(p *process) string {
	w.Helper()
	if err := p.Run(); err != nil {
		w.Fatalf("%s: %v\n%s", p, err, &p.stderr)
	}
	return p.stdout.String()
}

// refuses runs or waits for a process, which must end with an error of its own that has these words.
func (w workspace) refuses(p *process, words ...string) {
	w.Helper()
	if p.Process == nil {
		w.must(p.Start())
	}
	exit, failed := errors.AsType[*exec.ExitError](p.Wait())
	if !failed || exit.ExitCode() != 1 && exit.ExitCode() != 2 || strings.Contains(p.stderr.String(), "goroutine ") {
		w.Fatalf("%s: want a refusal, got %v\n%s", p, p.ProcessState, &p.stderr)
	}
	for _, word := range words {
		if !strings.Contains(p.stderr.String(), word) {
			w.Errorf("%s: the message lacks %q:\n%s", p, word, &p.stderr)
		}
	}
}

// query returns CSV rows without their header.
func (w workspace) query(sql string) string {
	w.Helper()
	_, rows, _ := strings.Cut(w.succeeds(w.ssmpq("sql", "--format", "csv", sql)), "\n")
	return strings.TrimSpace(rows)
}

// contents sums up every row of every table and view in ssmpq.duckdb, but for when it was made.
func (w workspace) contents() string {
	w.Helper()
	var parts []string
	for name := range strings.Lines(w.query("SELECT table_schema || '.' || table_name FROM information_schema.tables ORDER BY 1")) {
		name = strings.TrimSpace(name)
		parts = append(parts, "SELECT '"+name+"', count(*), sum(hash(t)) FROM (SELECT COLUMNS(lambda c: c NOT LIKE '%ed_at') FROM "+name+") t")
	}
	return w.query(strings.Join(parts, " UNION ALL ") + " ORDER BY 1")
}

// demoFiles are those of one run of ssmpq demo, which many tests start from.
var demoFiles struct {
	sync.Once
	byName map[string][]byte
}

// newDemo is a copy of the demo's folder.
func newDemo(t *testing.T) workspace {
	t.Helper()
	demoFiles.Do(func() {
		w := newWorkspace(t)
		w.succeeds(w.ssmpq("demo", "made"))
		demoFiles.byName = workspace{t, w.path("made")}.files()
	})
	if demoFiles.byName == nil {
		t.Fatal("ssmpq demo failed")
	}
	w := newWorkspace(t)
	w.restore(demoFiles.byName)
	return w
}

func (w workspace) files() map[string][]byte {
	w.Helper()
	files := map[string][]byte{}
	w.must(fs.WalkDir(os.DirFS(w.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = w.read(name)
		}
		return err
	}))
	return files
}

// restore leaves these files in the folder, and no others.
func (w workspace) restore(files map[string][]byte) {
	w.Helper()
	w.must(os.RemoveAll(w.dir))
	for name, data := range files {
		w.must(os.MkdirAll(filepath.Dir(w.path(name)), 0o700))
		w.must(os.WriteFile(w.path(name), data, 0o700))
	}
}
