package clients_test

import (
	"strings"
	"testing"
)

func TestTheCommandTakesAWrittenPlanForItsOwnAndNoticesAnEdit(t *testing.T) {
	t.Parallel()
	for name, writer := range map[string]func(testing.TB) program{
		"python": func(t testing.TB) program {
			return pythonWithPackage(t).with("-c", `import duckdb, pandas, ssmp
ssmp.solve(pandas.read_csv("ties.csv")).write(duckdb.connect("ssmpq.duckdb"))`)
		},
		"r": func(t testing.TB) program {
			return rWithPackage(t).with("-e", `con <- DBI::dbConnect(duckdb::duckdb("ssmpq.duckdb"))
				ssmp::ssmp_write(ssmp::ssmp_solve(read.csv("ties.csv")), con)
				DBI::dbDisconnect(con, shutdown = TRUE)`)
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			write(t, dir, "ties.csv", "src,dst\n1,2\n2,3\n3,1\n3,4\n4,5\n5,3\n")
			write(t, dir, "scores.csv", "id,week,mood\n1,0,4\n2,0,5\n3,0,9\n1,1,3\n2,1,6\n3,1,7\n")
			writer(t).run(t, dir)
			ssmpq(t).run(t, dir, "report", "--strict")
			ssmpq(t).run(t, dir, "survey", "scores.csv", "--id", "id", "--time", "week", "--scores", "mood")

			ssmpq(t).run(t, dir, "sql", "UPDATE ssmp.assignments SET kept = true")
			printed := must(ssmpq(t).in(dir, "solve", "ties.csv").CombinedOutput())(t)
			kept := ssmpq(t).run(t, dir, "sql", "--format", "csv",
				"SELECT table_name FROM duckdb_tables() WHERE table_name LIKE '%edited%'")
			if !strings.Contains(kept, "assignments") || strings.Count(kept, "edited") != 1 {
				t.Errorf("after one edit, solve kept\n%s\nand printed\n%s", kept, printed)
			}
		})
	}
}
