// Calibrate measures how often the trial's results are wrong. It runs simulated trials through the
// real allocation, plan, models and redraws, beside the simpler analyses that they replace. It fails
// if a result that ssmpq reports is wrong much more or less often than the nominal 5%.
//
//	go run ./study/internal/calibrate -trials 1000
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/stat"
)

// A true 5% is further than this many standard errors from 5% about once in a thousand runs.
const nominal, toleratedErrors = 0.05, 3.3

func main() {
	trials := flag.Int("trials", 1000, "the number of trials of each case")
	only := flag.String("case", "", "the one case to run: "+strings.Join(caseNames(), ", "))
	var first trial
	flag.Float64Var(&first.effect, "effect", -0.25, "the effect planted in the case effect, in points a week")
	flag.Int64Var(&first.seed, "seed", 1, "the first trial's seed")
	flag.StringVar(&first.formula, "formula", "", "a model of depression to try in place of the default, in the cases none and effect")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := calibrate(ctx, first, *trials, *only); err != nil {
		fmt.Fprintln(os.Stderr, "calibrate:", err)
		os.Exit(1)
	}
}

func caseNames() (names []string) {
	for _, c := range cases {
		names = append(names, c.name)
	}
	return names
}

func calibrate(ctx context.Context, first trial, trials int, only string) (failures error) {
	if trials < 2 {
		return fmt.Errorf("-trials is %d: give 2 or more", trials)
	}
	if only != "" && !slices.Contains(caseNames(), only) {
		return fmt.Errorf("-case is %s: give one of %s", only, strings.Join(caseNames(), ", "))
	}
	for _, c := range cases {
		if only == "" || only == c.name {
			results, err := c.repeat(ctx, first, trials)
			if err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
			fmt.Printf("%s: %s, in %d simulated trials\n", c.name, c.about, trials)
			for _, analysis := range results {
				failures = errors.Join(failures, summarize(c.name, analysis))
			}
		}
		first.seed += int64(trials) // so that no two cases share their chance
	}
	return failures
}

// repeat gives the results by analysis, and then by trial.
func (c scenario) repeat(ctx context.Context, first trial, trials int) ([][]result, error) {
	byTrial := make([][]result, trials)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range byTrial {
		t := first
		t.seed += int64(i)
		group.Go(func() (err error) {
			byTrial[i], err = c.run(ctx, t)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	byAnalysis := make([][]result, len(byTrial[0]))
	for _, results := range byTrial {
		for i, r := range results {
			byAnalysis[i] = append(byAnalysis[i], r)
		}
	}
	return byAnalysis, nil
}

// summarize prints one analysis's error rate and mean estimate, each with its Monte Carlo standard error.
func summarize(name string, results []result) error {
	var misses, estimates []float64
	for _, r := range results {
		misses, estimates = append(misses, r.misses()), append(estimates, r.Estimate)
	}
	n, first := float64(len(results)), results[0]
	missed := stat.Mean(misses, nil)
	fmt.Printf("  %-52s wrong in %5.1f%% ± %.1f", first.analysis, 100*missed, 100*math.Sqrt(missed*(1-missed)/n))
	if mean, sd := stat.MeanStdDev(estimates, nil); !math.IsNaN(mean) {
		fmt.Printf(", mean %7.3f ± %.3f of a true %g", mean, sd/math.Sqrt(n), first.truth)
	}
	fmt.Println()
	if first.reported && math.Abs(missed-nominal) > toleratedErrors*math.Sqrt(nominal*(1-nominal)/n) {
		return fmt.Errorf("%s: %s is wrong in %.1f%% of trials, not about 5%%", name, first.analysis, 100*missed)
	}
	return nil
}
