package main

import (
	"encoding/csv"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ssmpq/cmd/ssmpq/internal/console"
)

var (
	settingsFile = flag.String("settings", "", "a CSV file with a header, whose first columns are file, delta, professionals and budget")
	networksDir  = flag.String("networks", "", "the folder that holds the files named in -settings")
)

// BenchmarkAutoAgainstESGR times the whole of solve, from reading to writing, with each algorithm in
// turn. It reports the median and the worst of the settings' ratios.
func BenchmarkAutoAgainstESGR(b *testing.B) {
	settings := benchSettings(b)
	auto, esgr := make([][]time.Duration, len(settings)), make([][]time.Duration, len(settings))
	for b.Loop() {
		for i, s := range settings {
			solve := func(algorithm string) time.Duration {
				return timeCommand(b, "solve", filepath.Join(*networksDir, s[0]), "--db", filepath.Join(b.TempDir(), "plan.duckdb"),
					"--delta", s[1], "--professionals", s[2], "--budget", s[3], "--algorithm", algorithm)
			}
			auto[i], esgr[i] = append(auto[i], solve("auto")), append(esgr[i], solve("esgr"))
		}
	}
	ratios := make([]float64, len(settings))
	for i := range ratios {
		ratios[i] = slices.Min(auto[i]).Seconds() / slices.Min(esgr[i]).Seconds()
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "median-ratio")
	b.ReportMetric(slices.Max(ratios), "worst-ratio")
}

// benchSettings falls back on the demo's simulated network.
func benchSettings(b *testing.B) [][]string {
	if *settingsFile == "" {
		demo := filepath.Join(b.TempDir(), "demo")
		timeCommand(b, "demo", demo)
		ties := filepath.Join(demo, "friends.csv")
		return [][]string{{ties, "4", "9", "90"}, {ties, "6", "3", "200"}, {ties, "12", "9", "500"}}
	}
	file, err := os.Open(*settingsFile)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) < 2 || len(rows[0]) < 4 {
		b.Fatalf("%s needs a header and rows of file, delta, professionals and budget (%v)", *settingsFile, err)
	}
	return rows[1:]
}

func timeCommand(b *testing.B, args ...string) time.Duration {
	var output strings.Builder
	start := time.Now()
	if status := run(args, &console.Console{Out: &output, Err: &output}); status != 0 {
		b.Fatalf("ssmpq %s: %s", strings.Join(args, " "), &output)
	}
	return time.Since(start)
}
