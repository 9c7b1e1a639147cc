package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/network"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// BenchmarkChoices reports how much longer the whole of solve takes for certain, reserves and fairness: the time to
// work them out and store them, over that for the rest. It takes the -settings of BenchmarkAutoAgainstESGR.
func BenchmarkChoices(b *testing.B) {
	settings := benchSettings(b)
	whole, added := make([][]time.Duration, len(settings)), make([][]time.Duration, len(settings))
	for b.Loop() {
		for i, s := range settings {
			whole[i], added[i] = append(whole[i], timeSolve(b, s)), append(added[i], timeChoices(b, s))
		}
	}
	reportRatios(b, len(settings), func(i int) float64 {
		return slices.Min(whole[i]).Seconds() / (slices.Min(whole[i]) - slices.Min(added[i])).Seconds()
	})
}

// BenchmarkFloorAgainstPlain times the whole of solve with the highest floor and with none. The groups are six
// made-up schools, which divide the clusters among them, and then the people who are further from Δ and the rest.
func BenchmarkFloorAgainstPlain(b *testing.B) {
	var settings, floors [][]string
	for _, s := range benchSettings(b) {
		weighted := madeUpFlags(b, []string{"solve", filepath.Join(*networksDir, s[0]), "--delta", s[1]}, s[3])[0]
		settings = append(settings, s, s)
		floors = append(floors, []string{"--roster", weighted[1], "--fair-by", "school", "--floor", "max"},
			[]string{"--fair-by", fmt.Sprintf("degree <= %s * 2 / 3", s[1]), "--floor", "max"})
	}
	plain, floored := make([][]time.Duration, len(settings)), make([][]time.Duration, len(settings))
	for b.Loop() {
		for i, s := range settings {
			plain[i], floored[i] = append(plain[i], timeSolve(b, s)), append(floored[i], timeSolve(b, s, floors[i]...))
		}
	}
	reportRatios(b, len(settings), func(i int) float64 {
		return slices.Min(floored[i]).Seconds() / slices.Min(plain[i]).Seconds()
	})
}

func timeSolve(b *testing.B, s []string, flags ...string) time.Duration {
	args := []string{"solve", filepath.Join(*networksDir, s[0]), "--delta", s[1], "--professionals", s[2], "--budget", s[3]}
	return timeCommand(b, slices.Concat(args, flags, []string{"--db", filepath.Join(b.TempDir(), "plan.duckdb")})...)
}

func reportRatios(b *testing.B, n int, ratio func(i int) float64) {
	ratios := make([]float64, n)
	for i := range ratios {
		ratios[i] = ratio(i)
	}
	b.Logf("%.2f", ratios)
	slices.Sort(ratios)
	b.ReportMetric(ratios[n/2], "median-ratio")
	b.ReportMetric(ratios[n-1], "worst-ratio")
}

// timeChoices makes a plan, and times only its explanation and the storing of its two tables.
func timeChoices(b *testing.B, s []string) (took time.Duration) {
	ctx, request := b.Context(), plan.Defaults()
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	_, err := fmt.Sscan(s[1]+" "+s[2]+" "+s[3], &request.Delta, &request.Professionals, &request.Budget)
	must(err)
	db, err := duck.Open(ctx, duck.Options{Path: filepath.Join(b.TempDir(), "plan.duckdb")})
	must(err)
	defer db.Close()
	study, err := sqlsrc.ReadStudy(ctx, db, network.Spec{Source: filepath.Join(*networksDir, s[0])})
	must(err)
	result, err := plan.Make(ctx, study.Network, network.Field{}, request)
	must(err)
	stored, err := store.Open(ctx, db, "ssmp", "")
	must(err)
	save := func(objects ...*schema.Object) time.Duration {
		start := time.Now()
		must(stored.Replace(ctx, func(c *store.Change) error {
			for _, o := range plan.Outputs {
				if slices.Contains(objects, o.Object) {
					must(c.Put(ctx, o.Of(result)))
				}
			}
			return nil
		}))
		return time.Since(start)
	}
	start := time.Now()
	explanation, err := solver.Explain(ctx, result.Problem, result.Options, result.Plan)
	must(err)
	result.Explanation, took = *explanation, time.Since(start)
	save(schema.Curve) // the first change also makes the ledger
	return took + save(schema.Curve, schema.Reserves, schema.Fairness) - save(schema.Curve)
}
