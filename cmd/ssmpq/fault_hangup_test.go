//go:build unix

package main

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func TestNoSignalThatCanBeCaughtLeavesSpillFiles(t *testing.T) {
	t.Parallel()
	for name, signals := range map[string][]os.Signal{
		"a closed terminal": {syscall.SIGHUP, syscall.SIGHUP},
		"Ctrl-C twice":      {os.Interrupt, syscall.SIGTERM},
	} {
		w := newWorkspace(t)
		p := w.ssmpq("sql", "--db", ":memory:", "--memory-limit", "128MB", "CREATE TABLE endless AS SELECT hash(i) FROM range(10000000000000) t(i)")
		p.Env = append(os.Environ(), "TMPDIR="+w.dir)
		w.must(p.Start())
		for began := time.Now(); ; time.Sleep(20 * time.Millisecond) {
			if spilled, _ := filepath.Glob(w.path("ssmpq-*/*")); spilled != nil {
				break
			} else if time.Since(began) > time.Minute {
				t.Fatalf("%s: DuckDB never spilled: %s", name, &p.stderr)
			}
		}
		for _, signal := range signals {
			_ = p.Process.Signal(signal) // the first may already have ended it
		}
		w.refuses(p)
		if left, _ := filepath.Glob(w.path("ssmpq-*/*")); left != nil {
			t.Errorf("%s left %v", name, left)
		}
	}
}
