package study

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
)

// A Trait is something in which the arms should be alike.
type Trait struct {
	Values      []float64 // for each person; NaN where it is not known
	Categorical bool      // the values are codes from 0, and not amounts
}

// candidates is how many draws are compared. The best tenth are the real draw and its redraws.
const candidates = 10 * (Redraws + 1)

// An excess is how much more of an amount each cluster has than its size would give it. Its sum over
// an arm is 0 when the arm is like everyone.
type excess []float64

// A measure is one way to compare the arms in a trait: it has an excess for an amount, or one for each category.
type measure []excess

// measure takes each trait twice: over everyone, and as the result will weigh people. That is over
// those in Δ-SGs, whom a plan can reach, or with every unit counting alike.
func (a *Allocation) measure(t Trial) (measures []measure) {
	everyone, focused := make([]float64, len(a.Cluster)), make([]float64, len(a.Cluster))
	for p, cluster := range a.Cluster {
		if cluster == 0 {
			continue
		}
		everyone[p] = 1
		if t.Units != nil {
			focused[p] = 1 / float64(a.Draw.Clusters[cluster].People)
		} else if t.Census.Count[p] > 0 {
			focused[p] = 1
		}
	}
	for _, trait := range t.Balance {
		for _, weights := range [][]float64{everyone, focused} {
			var m measure
			for _, amount := range trait.amounts() {
				m = append(m, a.excessOf(amount, weights))
			}
			measures = append(measures, m)
		}
	}
	return measures
}

// amounts is the trait itself or, for each category, 1 for those in it and 0 for the others.
func (t Trait) amounts() (amounts [][]float64) {
	if !t.Categorical {
		return [][]float64{t.Values}
	}
	codes := slices.DeleteFunc(slices.Clone(t.Values), math.IsNaN)
	slices.Sort(codes)
	for _, code := range slices.Compact(codes) {
		amount := slices.Clone(t.Values)
		for p, value := range amount {
			if value == code {
				amount[p] = 1
			} else if !math.IsNaN(value) {
				amount[p] = 0
			}
		}
		amounts = append(amounts, amount)
	}
	return amounts
}

// excessOf rounds each product, as does imbalance, since processors that fuse it with a sum would draw otherwise.
func (a *Allocation) excessOf(amount, weights []float64) excess {
	sums, sizes := make(excess, len(a.Draw.Clusters)), make([]float64, len(a.Draw.Clusters))
	var sum, size float64
	for p, cluster := range a.Cluster {
		if weights[p] > 0 && !math.IsNaN(amount[p]) {
			weighted := float64(weights[p] * amount[p])
			sums[cluster], sizes[cluster] = sums[cluster]+weighted, sizes[cluster]+weights[p]
			sum, size = sum+weighted, size+weights[p]
		}
	}
	for cluster, own := range sums {
		if sizes[cluster] > 0 {
			sums[cluster] -= float64(sizes[cluster] * (sum / size))
		}
		if math.Abs(sums[cluster]) < 1e-9*math.Abs(own) { // or rounding alone would rank the draws
			sums[cluster] = 0
		}
	}
	return sums
}

func (m measure) imbalance(armOf []int32, arms int) (squares float64) {
	totals := make([]float64, arms)
	for _, excess := range m {
		clear(totals)
		for cluster, arm := range armOf {
			totals[arm] += excess[cluster]
		}
		slices.Sort(totals) // so that no rounding depends on which arm is which
		for _, total := range totals {
			squares += float64(total * total)
		}
	}
	return squares
}

// bestTenth numbers the best-balanced of the candidates, in random order. Each measure counts in
// proportion to its own mean over them all, so that no trait's units matter.
func (d Draw) bestTenth(ctx context.Context, measures []measure) ([]int32, error) {
	imbalances := make([][]float64, candidates) // by candidate and measure
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range imbalances {
		group.Go(func() error {
			arms, err := d.draw(ctx, d.stream(candidateStream, i))
			for _, m := range measures {
				imbalances[i] = append(imbalances[i], m.imbalance(arms, d.Arms))
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	scores, numbers := make([]float64, candidates), make([]int32, candidates)
	for m := range measures {
		total := math.SmallestNonzeroFloat64
		for _, each := range imbalances {
			total += each[m]
		}
		for i, each := range imbalances {
			scores[i] += each[m] / total
		}
	}
	for i := range numbers {
		numbers[i] = int32(i)
	}
	slices.SortStableFunc(numbers, func(a, b int32) int { return cmp.Compare(scores[a], scores[b]) })
	best := numbers[:Redraws+1]
	d.stream(allocationStream, 0).Shuffle(len(best), func(i, j int) { best[i], best[j] = best[j], best[i] })
	return best, nil
}
