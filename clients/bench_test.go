package clients_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"ssmpq/internal/column"
)

// compare runs two whole programs in turn, and reports their median times, and the first's over the second's.
func compare(b *testing.B, dir string, extension, command program) {
	var wall, processor [2][]time.Duration
	for b.Loop() {
		for i, p := range []program{extension, command} {
			cmd, start := p.in(dir), time.Now()
			if printed, err := cmd.CombinedOutput(); err != nil {
				b.Fatalf("%s: %v\n%s", cmd, err, printed)
			}
			wall[i] = append(wall[i], time.Since(start))
			processor[i] = append(processor[i], cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
		}
	}
	b.ReportMetric(0, "ns/op")
	for clock, times := range map[string][2][]time.Duration{"wall": wall, "cpu": processor} {
		ours, theirs := median(times[0]), median(times[1])
		b.ReportMetric(ours, clock+"-s/extension")
		b.ReportMetric(theirs, clock+"-s/ssmpq")
		b.ReportMetric(ours/theirs, clock+"-ratio")
	}
}

func median(times []time.Duration) float64 {
	slices.Sort(times)
	return times[len(times)/2].Seconds()
}

func inShell(b *testing.B, query string) program {
	return shell(b).with("-readonly", "ssmpq.duckdb", "LOAD "+column.Literal(extension(b)), query)
}

func BenchmarkThreeMillionTies(b *testing.B) {
	dir := b.TempDir()
	ssmpq(b).run(b, dir, "sql", `
		CREATE TABLE integers AS SELECT i // 3 AS src, (i // 24 * 8 + hash(i) % 12)::BIGINT AS dst FROM range(3000000) t(i);
		CREATE TABLE texts AS SELECT 'P' || src AS src, 'P' || dst AS dst FROM integers`)
	for _, ids := range []string{"integers", "texts"} {
		b.Run(ids, func(b *testing.B) {
			query := fmt.Sprintf("SELECT role, count(*) FROM ssmp_ext.ssmp_participants('%s') GROUP BY role", ids)
			compare(b, dir, inShell(b, query), ssmpq(b).with("sql", query))
		})
	}
}

func BenchmarkTheDemosStudy(b *testing.B) {
	dir := b.TempDir()
	ssmpq(b).run(b, dir, "demo")
	compare(b, filepath.Join(dir, "ssmpq-demo"),
		inShell(b, "FROM ssmp_ext.ssmp_participants('edges')"), ssmpq(b).with("solve", "edges", "--schema", "timed"))
}
