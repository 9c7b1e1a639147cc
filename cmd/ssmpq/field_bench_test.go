package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"
)

// madeUpRoster gives everyone a score and a sex, and puts each cluster in one of six schools.
const madeUpRoster = `SELECT participant_id, hash(coalesce(cluster_id, 0)) % 6 AS school,
	hash(participant_id, 'sex') % 2 AS sex, 1 + hash(participant_id, 'score') % 40 AS score
FROM ssmp.participants`

// madeUpStaff gives each school three professionals, and adds three who each serve three schools.
// Between them they can take a little more than the budget.
const madeUpStaff = `SELECT i AS professional_id, 1 + %d * (2 + hash(i) %% 9) // 110 AS capacity, school, i %% 2 AS sex
FROM range(21) AS staff(i), range(6) AS schools(school)
WHERE if(i < 18, school = i // 3, (school + 2 * i) %% 6 < 3)`

// BenchmarkFieldAgainstPlain times the whole of solve, from reading to writing, with a made-up roster
// and staff and without. It reports the median and the worst of the ratios. It takes the same
// -settings and -networks as BenchmarkAutoAgainstESGR.
func BenchmarkFieldAgainstPlain(b *testing.B) {
	type pair struct{ plain, field []string }
	var pairs []pair
	for _, s := range benchSettings(b) {
		plain := []string{"solve", filepath.Join(*networksDir, s[0]), "--delta", s[1], "--budget", s[3]}
		for _, flags := range madeUpFlags(b, plain, s[3]) {
			pairs = append(pairs, pair{plain, slices.Concat(plain, flags)})
		}
	}
	plain, field := make([][]time.Duration, len(pairs)), make([][]time.Duration, len(pairs))
	solve := func(args []string) time.Duration {
		return timeCommand(b, slices.Concat(args, []string{"--db", filepath.Join(b.TempDir(), "plan.duckdb")})...)
	}
	for b.Loop() {
		for i, p := range pairs {
			plain[i], field[i] = append(plain[i], solve(p.plain)), append(field[i], solve(p.field))
		}
	}
	ratios := make([]float64, len(pairs))
	for i := range ratios {
		ratios[i] = slices.Min(field[i]).Seconds() / slices.Min(plain[i]).Seconds()
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "median-ratio")
	b.ReportMetric(slices.Max(ratios), "worst-ratio")
}

// madeUpFlags writes a roster and staff for a plain solve, and returns several ways to use them.
func madeUpFlags(b *testing.B, plain []string, budget string) [][]string {
	links, err := strconv.Atoi(budget)
	if err != nil {
		b.Fatal(err)
	}
	folder := b.TempDir()
	db := filepath.Join(folder, "plan.duckdb")
	timeCommand(b, slices.Concat(plain, []string{"--db", db})...)
	save := func(name, query string) string {
		path := filepath.Join(folder, name)
		timeCommand(b, "sql", "--db", db, fmt.Sprintf("COPY (%s) TO '%s'", query, path))
		return path
	}
	roster, staff := save("roster.csv", madeUpRoster), save("staff.csv", fmt.Sprintf(madeUpStaff, links))
	const ownSchool = "staff.school = roster.school"
	return [][]string{
		{"--roster", roster, "--weight", "score"},
		{"--roster", roster, "--staff", staff, "--serves", ownSchool},
		{"--roster", roster, "--staff", staff, "--serves", ownSchool + " AND staff.sex = roster.sex", "--weight", "score"},
	}
}
