//go:build unix

package main

import (
	"strings"
	"testing"
)

// caps hold a process to 1.5 GB of data and a minute of processor time.
const caps = "ulimit -d 1500000; ulimit -t 60"

func TestALimitIsARefusalThatNamesIt(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.write("ties.csv", "src,dst\n1,2\n2,3\n3,1\n")
	w.write("line.csv", "src,dst\n1,2\n3,"+strings.Repeat("x", 40<<20)+"\n")
	w.succeeds(w.ssmpq("solve", "ties.csv"))
	before := w.contents()
	const clique = "SELECT a.range AS src, b.range AS dst FROM range(2000) a, range(2000) b WHERE src < dst"
	for _, c := range []struct{ command, words []string }{
		{[]string{"solve", clique, "--delta", "2000"}, []string{"limit of 20,000,000 Δ-SGs", "--max-subgroups"}},
		{[]string{"solve", "line.csv"}, []string{"line 3", "limit"}},
		{[]string{"solve", "ties.csv", "--professionals", "2000000000"}, []string{"professionals", "limit of 10"}},
		{[]string{"sweep", "ties.csv", "--delta", "2..2000", "--budget", "1..2000000000"}, []string{"limit"}},
		{[]string{"solve", "SELECT range AS src, range + 1 AS dst FROM range(100000000)", "--memory-limit", "200MB"}, []string{"--memory-limit 200MB", "raise it"}},
	} {
		w.refuses(w.limited(caps, append(c.command, "--threads", "2")...), c.words...)
	}
	w.stillHolds(before)
}

func TestHugeSettingsAllocateNothingInProportion(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.write("ties.csv", "src,dst\n1,2\n2,3\n3,1\n")
	for _, algorithm := range []string{"auto", "exact", "esgr", "smmtg", "brute", "random", "bigclam"} {
		w.succeeds(w.limited(caps, "solve", "ties.csv", "--threads", "2", "--delta", "3", "--budget", "2000000000", "--algorithm", algorithm))
	}
	w.succeeds(w.limited(caps, "solve", "ties.csv", "--threads", "2", "--delta", "2147483647", "--budget", "2147483647"))
	if got := w.query("SELECT list(sgs_removed ORDER BY created_at)::VARCHAR FROM ssmp.history"); got != `"[1, 1, 1, 1, 1, 1, 1, 0]"` {
		t.Errorf("the plans remove %s", got)
	}
}
