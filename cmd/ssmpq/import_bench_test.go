package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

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
					command := exec.CommandContext(b.Context(), "ssmpq", "import", file, "--table", "survey", "--db", filepath.Join(b.TempDir(), "b.duckdb"))
					if out, err := command.CombinedOutput(); err != nil {
						b.Fatalf("%v\n%s", err, out)
					}
					ours += (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
				}
				b.ReportMetric(ours/float64(b.N), "cpu-s/op")
				b.ReportMetric(theirs, "pyreadstat-cpu-s")
			})
		}
	}
}
