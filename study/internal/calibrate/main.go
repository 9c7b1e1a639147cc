// Calibrate measures how often the default model is wrong. It runs simulated trials through the
// real allocation and the real model, and fails if the error rates are not near the nominal 5%.
//
//	go run ./study/internal/calibrate -trials 1000
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// The accepted share of intervals that miss the true effect. At 1,000 trials,
// a true 5% falls outside it about three times in a thousand.
const leastMissed, mostMissed = 0.03, 0.07

func main() {
	trials := flag.Int("trials", 1000, "the number of trials without an effect, and of those with one")
	effect := flag.Float64("effect", -0.25, "the planted effect, in points a week")
	seed := flag.Int64("seed", 1, "the first trial's seed")
	formula := flag.String("formula", "", "a model of depression to try in place of the default")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	for i, planted := range []float64{0, *effect} {
		if err := calibrate(ctx, trial{*seed + int64(i**trials), planted, *formula}, *trials); err != nil {
			fmt.Fprintln(os.Stderr, "calibrate:", err)
			os.Exit(1)
		}
	}
}

func calibrate(ctx context.Context, first trial, trials int) error {
	if trials < 1 {
		return fmt.Errorf("-trials is %d: give 1 or more", trials)
	}
	outcomes := make([]outcome, trials)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range outcomes {
		t := first
		t.seed += int64(i)
		group.Go(func() (err error) {
			outcomes[i], err = t.run(ctx)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	share := func(holds func(outcome) bool) float64 {
		count := 0
		for _, o := range outcomes {
			if holds(o) {
				count++
			}
		}
		return float64(count) / float64(trials)
	}
	var mean float64
	for _, o := range outcomes {
		mean += o.Estimate / float64(trials)
	}
	missed := share(func(o outcome) bool { return first.effect < o.Low || first.effect > o.High })
	fmt.Printf("%d simulated trials, effect %g: p < 0.05 in %.1f%%, interval covers it in %.1f%%, mean estimate %.4f, singular %.1f%%, not converged %.1f%%\n",
		trials, first.effect, 100*share(func(o outcome) bool { return o.P < 0.05 }), 100*(1-missed), mean,
		100*share(func(o outcome) bool { return o.singular }), 100*share(func(o outcome) bool { return !o.converged }))
	if missed < leastMissed || missed > mostMissed {
		return fmt.Errorf("%.1f%% of the intervals miss the effect, not %.0f%% to %.0f%%", 100*missed, 100*leastMissed, 100*mostMissed)
	}
	return nil
}
