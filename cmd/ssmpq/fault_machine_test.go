//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// limited runs ssmpq under the shell's ulimit.
func (w workspace) limited(limits string, args ...string) *process {
	return w.program("sh", append([]string{"-c", limits + `; exec ssmpq "$@"`, "sh"}, args...)...)
}

// A limit on the size of files fails a write as a full disk does, and needs no privilege.
func TestAFullDiskLosesNothing(t *testing.T) {
	t.Parallel()
	w := newDemo(t)
	before, report := w.contents(), verifiedReport(w)
	for _, command := range [][]string{
		{"solve", manyTies},
		{"solve", "friends.csv", "--db", ":memory:", "--out", "out"},
		{"solve", "friends.csv", "--db", "new.duckdb"},
		{"model", "--formula", "iad ~ week + (1 | participant_id)"},
		{"report", "--out", "report"},
	} {
		w.refuses(w.limited("ulimit -f 4", command...), "disk is full")
		w.stillHolds(before)
	}
	if left, _ := filepath.Glob(w.path("out/*")); len(left) > 0 || verifiedReport(w) != report {
		t.Errorf("the failures left %v, or changed the report", left)
	}
	if _, err := os.Stat(w.path("new.duckdb")); err == nil {
		t.Error("the failure left a database behind")
	}
}

func TestAReadOnlyFolderIsNamed(t *testing.T) {
	t.Parallel()
	w := newDemo(t)
	before := w.contents()
	binary, err := exec.LookPath("ssmpq")
	w.must(err)
	image, err := os.ReadFile(binary)
	w.must(err)
	w.write("ssmpq", string(image))
	w.must(os.Chmod(filepath.Dir(w.dir), 0o755))
	w.succeeds(w.program("chmod", "-R", "a=rx", "."))
	t.Cleanup(func() { _ = exec.Command("chmod", "-R", "u+w", w.dir).Run() })
	asUser := func(args ...string) *process {
		p := w.program(w.path("ssmpq"), args...)
		if os.Geteuid() == 0 { // whom no permission stops
			p.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		}
		return p
	}
	w.refuses(asUser("solve", "edges"), "ssmpq.duckdb", "read-only", "--db")
	w.refuses(asUser("solve", "friends.csv", "--db", "new.duckdb"), "new.duckdb", "read-only", "--db")
	w.refuses(asUser("solve", "friends.csv", "--db", ":memory:", "--out", "out"), "--out", "read-only")
	w.refuses(asUser("report", "--out", "report"), "read-only")
	w.succeeds(asUser("solve", "ssmpq.duckdb", "--db", ":memory:"))
	w.stillHolds(before)
}

func TestAClosedPipeIsSilent(t *testing.T) {
	t.Parallel()
	w := newDemo(t)
	for _, command := range [][]string{{"sql", "--format", "csv", "FROM range(100000000000)"}, {"tables"}, {"solve", "edges", "--budget", "7", "--schema", "piped", "--config", "none"}} {
		reader, writer, err := os.Pipe()
		w.must(err)
		w.must(reader.Close())
		p := w.ssmpq(command...)
		p.Stdout = writer
		if w.succeeds(p); p.stderr.Len() > 0 {
			t.Errorf("%s says %s", p, &p.stderr)
		}
		w.must(writer.Close())
	}
	if got := w.query("SELECT budget FROM piped.summary"); got != "7" {
		t.Errorf("the stored budget is %s, want 7", got)
	}
}
