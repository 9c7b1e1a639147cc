package main

import (
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"ssmpq/internal/machine/testneed"
)

// timeFits runs analysis.R with a stopwatch on lmer and on the tests, and none on starting R or reading the data.
const timeFits = `
suppressPackageStartupMessages(library(lmerTest))
spent <- 0
timed <- function(f) function(...) { spent <<- spent + sum(system.time(result <- f(...), gcFirst = FALSE)[1:2]); result }
lmer <- timed(function(formula, data, ...) do.call(lmerTest::lmer, list(formula, data, ...)))
contest1D <- timed(lmerTest::contest1D)
invisible(capture.output(source("report/analysis.R")))
cat(spent)`

// BenchmarkModel compares the processor time of the whole command, redraws included, with that which
// lmerTest takes to fit the same six models of the demo.
func BenchmarkModel(b *testing.B) {
	rscript, dir := testneed.Program(b, []string{"Rscript"}, "-e", "library(lmerTest)"), b.TempDir()
	run := func(program string, args ...string) (string, time.Duration) {
		cmd := exec.CommandContext(b.Context(), program, args...)
		cmd.Dir = dir
		out, err := cmd.Output()
		if err != nil {
			b.Fatalf("%s: %v", cmd, err)
		}
		return string(out), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	run("ssmpq", "demo", ".")
	var ours time.Duration
	for b.Loop() {
		_, spent := run("ssmpq", "model")
		ours += spent
	}
	out, _ := run(rscript, "-e", strings.ReplaceAll(strings.TrimSpace(timeFits), "\n", "; "))
	theirs, err := strconv.ParseFloat(out, 64)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(ours.Seconds()/float64(b.N), "ssmpq-cpu-s")
	b.ReportMetric(theirs, "lmerTest-cpu-s")
}
