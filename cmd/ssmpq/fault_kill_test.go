package main

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var kills = flag.Int("kills", 3, "how many times to kill each of solve, survey and report")

// manyTies make tables that are too large to be written in one piece.
const manyTies = "SELECT i // 3 AS src, i // 12 * 4 + (hash(i) % 4)::BIGINT AS dst FROM range(900000) t(i)"

func TestAKillLeavesTheOldResultOrTheNew(t *testing.T) {
	for name, c := range map[string]struct {
		prepare, command []string
		state            func(workspace) string
	}{
		"solve": {
			[]string{"sql", "COPY (" + manyTies + ") TO 'large.parquet'"},
			[]string{"solve", "large.parquet", "--out", "out"}, databaseAndCopies,
		},
		"survey": {
			[]string{"sql", "COPY (FROM 'scores.csv' WHERE week < 5) TO 'early.csv'"},
			[]string{"survey", "early.csv", "--id", "id", "--time", "week", "--scores", "iad", "--wave-times", "1=0,2=4", "--out", "out"}, databaseAndCopies,
		},
		"report": {
			[]string{"solve", "edges", "--budget", "20"},
			[]string{"report", "--out", "report"}, func(w workspace) string { return w.contents() + verifiedReport(w) },
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := newDemo(t)
			w.succeeds(w.ssmpq(c.prepare...))
			files, before, began := w.files(), c.state(w), time.Now()
			w.succeeds(w.ssmpq(c.command...))
			lasts, after := time.Since(began), c.state(w)
			if before == after {
				t.Fatal("the command changes nothing, so a mixture would not show")
			}
			random, finished := rand.New(rand.NewPCG(1, 2)), 0
			for range *kills {
				w.restore(files)
				p := w.ssmpq(c.command...)
				w.must(p.Start())
				// Later moments are likelier, since that is when it writes.
				time.Sleep(time.Duration(float64(lasts) * 1.1 * max(random.Float64(), random.Float64())))
				_ = p.Process.Kill()
				_ = p.Wait()
				if state := c.state(w); state == after {
					finished++
				} else if state != before {
					t.Fatalf("the kill left a mixture:\n%s\nbefore:\n%s\nafter:\n%s", state, before, after)
				}
			}
			w.succeeds(w.ssmpq(c.command...))
			t.Logf("%d kills left the old result, and %d the new", *kills-finished, finished)
		})
	}
}

// databaseAndCopies also reads, to its end, each Parquet file that has its final name.
func databaseAndCopies(w workspace) string {
	if copies, _ := filepath.Glob(w.path("out/*.parquet")); len(copies) > 0 {
		w.query("SELECT sum(hash(t)) FROM read_parquet('out/*.parquet', union_by_name := true) t")
	}
	return w.contents()
}

// verifiedReport holds the folder to its manifest, and returns the files' names.
func verifiedReport(w workspace) string {
	var manifest struct {
		Files []struct{ Name, SHA256 string }
	}
	w.must(json.Unmarshal(w.read("report/manifest.json"), &manifest))
	var names []string
	for _, file := range manifest.Files {
		if sum := fmt.Sprintf("%x", sha256.Sum256(w.read("report/"+file.Name))); sum != file.SHA256 {
			w.Fatalf("%s is not the file that the manifest lists", file.Name)
		}
		names = append(names, file.Name)
	}
	if visible, _ := filepath.Glob(w.path("report/[^.]*")); len(visible) != len(names)+1 {
		w.Fatalf("the folder has %d files, and its manifest lists %d beside itself", len(visible), len(names))
	}
	return strings.Join(names, " ")
}
