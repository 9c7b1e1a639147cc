// Calibrate measures how often a trial's results are wrong. It runs designs with no effect through the simulator of
// ssmpq power, and fails if a result has p < 0.05 much more often than in 5% of them.
//
//	go run ./internal/trial/power/calibrate -trials 1000
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"slices"

	"ssmpq/internal/trial/power"
)

// A true 5% is further than this many standard errors above 5% about once in two thousand runs.
const nominal, toleratedErrors = 0.05, 3.3

func main() {
	trials := flag.Int("trials", 1000, "the number of trials of each case")
	only := flag.String("case", "", "the one case to run")
	seed := flag.Int64("seed", 1, "decides the networks, the arms and the scores")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := calibrate(ctx, os.Stdout, *only, *trials, *seed); err != nil {
		fmt.Fprintln(os.Stderr, "calibrate:", err)
		os.Exit(1)
	}
}

func calibrate(ctx context.Context, out io.Writer, only string, trials int, seed int64) (failures error) {
	if only != "" && !slices.ContainsFunc(cases, func(c scenario) bool { return c.name == only }) {
		return fmt.Errorf("there is no case %s: leave -case out to see them all", only)
	}
	for i, c := range cases {
		if only != "" && only != c.name {
			continue
		}
		rows, err := c.run(ctx, trials, seed*100+int64(i))
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		fmt.Fprintf(out, "%s: %s, in %d simulated trials\n", c.name, c.about, trials)
		failures = errors.Join(failures, c.judge(out, rows))
	}
	return failures
}

// judge takes the rows for everyone and for the planned, with no effect.
func (c scenario) judge(out io.Writer, rows []power.Row) (failures error) {
	n := float64(rows[0].Trials)
	rates := []float64{rows[0].Power, rows[0].ByRedraws, rows[1].Power}
	for i, name := range []string{"everyone", "p_randomized", "planned"} {
		fmt.Fprintf(out, "  %-14s wrong in %4.1f%% ± %.1f\n", name, 100*rates[i], 100*math.Sqrt(rates[i]*(1-rates[i])/n))
		isTrusted := !c.isWarnedOf || name == "p_randomized"
		if isTrusted && rates[i] > nominal+toleratedErrors*math.Sqrt(nominal*(1-nominal)/n) {
			failures = errors.Join(failures, fmt.Errorf("%s: %s is wrong in %.1f%% of trials, not about 5%%", c.name, name, 100*rates[i]))
		}
	}
	if failed := rows[0].Failed + rows[1].Failed; failed > 0 {
		fmt.Fprintf(out, "  %d analyses had no result\n", failed)
	}
	return failures
}
