package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/machine/testneed"
)

// BenchmarkImport compares processor time: of the whole command, which also stores the table, and of
// pyreadstat's call that reads the same file.
func BenchmarkImport(b *testing.B) {
	python := testneed.Program(b, []string{"python3"}, "-c", "import pyreadstat")
	for _, extension := range []string{"sav", "dta"} {
		for _, rows := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", extension, rows), func(b *testing.B) {
				file := filepath.Join(b.TempDir(), "survey."+extension)
				printed, err := exec.CommandContext(b.Context(), python, "testdata/wide_survey.py", file, strconv.Itoa(rows)).Output()
				if err != nil {
					b.Fatal(err)
				}
				theirs, err := strconv.ParseFloat(strings.TrimSpace(string(printed)), 64)
				if err != nil {
					b.Fatal(err)
				}
				ours := 0.0
				for b.Loop() {
					ours += processorSeconds(b, "import", file, "--table", "survey")
				}
				b.ReportMetric(ours/float64(b.N), "cpu-s/op")
				b.ReportMetric(theirs, "pyreadstat-cpu-s")
			})
		}
	}
}

// BenchmarkImportWide compares import with the embedded DuckDB's own reader, on 300 rows of a panel's 2,000 variables.
func BenchmarkImportWide(b *testing.B) {
	const rows, columns = 300, 2000
	chance := rand.New(rand.NewPCG(1, 2))
	text := []byte("id")
	for column := range columns {
		text = fmt.Appendf(text, ",v%d", column)
	}
	for row := range rows {
		text = fmt.Appendf(text, "\n%d", row+1)
		for range columns {
			text = fmt.Appendf(text, ",%d", 1+chance.IntN(5))
		}
	}
	file := filepath.Join(b.TempDir(), "panel.csv")
	if err := os.WriteFile(file, text, 0o600); err != nil {
		b.Fatal(err)
	}
	var ours, theirs float64
	for b.Loop() {
		ours += processorSeconds(b, "import", file, "--table", "panel")
		theirs += processorSeconds(b, "sql", "CREATE TABLE panel AS FROM "+column.Literal(file))
	}
	b.ReportMetric(ours/float64(b.N), "cpu-s/op")
	b.ReportMetric(theirs/float64(b.N), "duckdb-cpu-s")
}

// processorSeconds runs the command on a new database.
func processorSeconds(b *testing.B, args ...string) float64 {
	command := exec.CommandContext(b.Context(), "ssmpq", append(args, "--db", filepath.Join(b.TempDir(), "b.duckdb"))...)
	if out, err := command.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
}
