package main

import (
	"os"
	"path/filepath"
	"testing"
)

// A simulated million: circles of eight people, with about half of their pairs tied.
const millionPeople = `SELECT c * 8 + i AS src, c * 8 + j AS dst FROM range(137500) t(c), range(8) x(i), range(8) y(j)
	WHERE i < j AND hash(c * 64 + i * 8 + j) % 2 = 0`

func BenchmarkReport(b *testing.B) {
	db, out := filepath.Join(b.TempDir(), "plan.duckdb"), filepath.Join(b.TempDir(), "report")
	timeCommand(b, "solve", millionPeople, "--db", db, "--delta", "5", "--professionals", "100", "--budget", "100000", "--algorithm", "esgr")
	for b.Loop() {
		timeCommand(b, "report", "--db", db, "--out", out)
	}
	page, err := os.Stat(filepath.Join(out, "report.html"))
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(float64(page.Size())/1e6, "page-MB")
}
