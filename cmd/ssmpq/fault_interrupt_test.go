//go:build unix

package main

import (
	"os"
	"strings"
	"testing"
	"time"
)

// tangle is one cluster that no exact search finishes, at the settings in tangleFlags.
const tangle = "SELECT i % 600 AS src, (i % 600 + hash(i) % 60)::BIGINT % 600 AS dst FROM range(9000) t(i)"

var tangleFlags = []string{"--delta", "45", "--professionals", "50", "--budget", "3000", "--algorithm", "exact"}

// interrupted starts a command and presses Ctrl-C once it has had time to get to work.
func (w workspace) interrupted(after time.Duration, args ...string) *process {
	p := w.ssmpq(args...)
	w.must(p.Start())
	time.Sleep(after)
	w.must(p.Process.Signal(os.Interrupt))
	return p
}

// Each of these commands would run for hours, so ending at all is the test.
func TestCtrlCStopsEveryCommand(t *testing.T) {
	w := newDemo(t)
	before := w.contents()
	const endless = "FROM range(10000000000000) t(i) WHERE hash(i) = 0"
	for _, command := range [][]string{
		{"solve", "SELECT i AS src, i AS dst " + endless},
		{"sweep", "SELECT i AS src, i AS dst " + endless},
		{"randomize", "SELECT i AS src, i AS dst " + endless, "--redraw"},
		{"survey", "SELECT i AS id, 0 AS week, 1 AS iad " + endless, "--id", "id", "--time", "week", "--scores", "iad"},
		{"model", "SELECT i AS y, i AS g " + endless, "--formula", "y ~ 1 + (1 | g)"},
		{"sql", "CREATE TABLE never AS " + endless},
		{"sql", "WITH e AS (" + tangle + ") FROM ssmp_summary('e', 45, 50, 3000, 'exact')"},
	} {
		w.refuses(w.interrupted(1500*time.Millisecond, command...), "interrupted")
	}
	w.stillHolds(before)
}

func TestExactKeepsItsBestPlanWhenStopped(t *testing.T) {
	w := newWorkspace(t)
	command := append([]string{"solve", tangle}, tangleFlags...)
	const unproven = "SELECT NOT optimal AND sgs_removed BETWEEN 1 AND upper_bound - 1 FROM ssmp.summary"

	out := w.succeeds(w.ssmpq(append(command, "--time-limit", "200ms")...))
	if !strings.Contains(out, "short of the best possible") || !strings.Contains(out, "stopped before it had a proof") || w.query(unproven) != "true" {
		t.Errorf("--time-limit did not leave an unproven plan:\n%s", out)
	}

	// A signal that comes before the search has begun leaves no plan, so a slow machine gets longer.
	for wait := 2 * time.Second; w.interrupted(wait, command...).Wait() != nil; wait *= 2 {
		if wait > 30*time.Second {
			t.Fatal("Ctrl-C never left a plan")
		}
	}
	if w.query(unproven) != "true" || w.query("SELECT count(*) FROM ssmp.history") != "2" {
		t.Error("Ctrl-C did not leave a second unproven plan")
	}
}
