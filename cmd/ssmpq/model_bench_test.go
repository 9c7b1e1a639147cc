package main

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"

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

// timed runs a program in a folder, and gives what it printed and the processor time that it took.
func timed(b *testing.B, dir, program string, args ...string) (string, float64) {
	cmd := exec.CommandContext(b.Context(), program, args...)
	cmd.Dir = dir
	out, err := cmd.Output()
	if err != nil {
		b.Fatalf("%s: %v", cmd, err)
	}
	return string(out), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// timedInR gives the seconds that a script prints.
func timedInR(b *testing.B, dir, script string) float64 {
	rscript := testneed.Program(b, []string{"Rscript"}, "-e", "library(lmerTest)")
	out, _ := timed(b, dir, rscript, "-e", strings.ReplaceAll(strings.TrimSpace(script), "\n", "; "))
	seconds, err := strconv.ParseFloat(out, 64)
	if err != nil {
		b.Fatal(err)
	}
	return seconds
}

// BenchmarkModel compares the processor time of the whole command, redraws included, with that which
// lmerTest takes to fit the same six models of the demo.
func BenchmarkModel(b *testing.B) {
	dir, ours := b.TempDir(), 0.0
	timed(b, dir, "ssmpq", "demo", ".")
	for b.Loop() {
		_, spent := timed(b, dir, "ssmpq", "model")
		ours += spent
	}
	b.ReportMetric(ours/float64(b.N), "ssmpq-cpu-s")
	b.ReportMetric(timedInR(b, dir, timeFits), "lmerTest-cpu-s")
}

// timeTrials times lmerTest, at its defaults, on both results of five trials with power's default assumptions, and
// scales that to 25. Each has one effect, where each of power's has four.
const timeTrials = `
suppressPackageStartupMessages(library(lmerTest))
people <- unique(read.csv("report/panel.csv")[c("participant_id", "arm", "cluster_id", "planned_role")])
set.seed(1)
part <- function(variance, key) rnorm(nlevels(factor(key)), sd = sqrt(variance))[factor(key)]
rows <- merge(people, data.frame(week = 0:8))
trial <- function() transform(rows, score = part(0.025, cluster_id) + part(0.025, paste(cluster_id, week)) + part(0.475, participant_id) + part(0.475, seq_along(week)))[rows$week < ceiling(8 * runif(812) / 0.15)[factor(rows$participant_id)], ]
analyse <- function(d) contest1D(lmer(score ~ factor(week) * arm + (1 + week | participant_id) + (1 + week | cluster_id), d), rep(c(0, 1 / 8), c(10, 8)))
both <- function(d) { analyse(d); analyse(d[d$planned_role %in% c("recipient", "peer"), ]) }
trials <- replicate(5, trial(), simplify = FALSE)
cat(5 * sum(system.time(suppressMessages(suppressWarnings(lapply(trials, both))))[1:2]))`

// BenchmarkPower compares 1,000 trials of the demo's people at nine times with lmerTest's analysis of 25, and 100 trials
// of ten times the people with 100 of the demo's.
func BenchmarkPower(b *testing.B) {
	dir := b.TempDir()
	timed(b, dir, "ssmpq", "demo", ".")
	simulate := func(copies, trials int) float64 {
		ties := fmt.Sprintf("SELECT src + 1000 * copy AS src, dst + 1000 * copy AS dst FROM edges, range(%d) c(copy)", copies)
		_, spent := timed(b, dir, "ssmpq", "power", ties, "--times", "0,1,2,3,4,5,6,7,8",
			"--budget", strconv.Itoa(90*copies), "--trials", strconv.Itoa(trials))
		return spent
	}
	for b.Loop() {
		b.ReportMetric(simulate(1, 1000), "ssmpq-1000-cpu-s")
		b.ReportMetric(simulate(10, 100)/simulate(1, 100), "ten-times-people-ratio")
	}
	b.ReportMetric(timedInR(b, dir, timeTrials), "lmerTest-25-cpu-s")
}
