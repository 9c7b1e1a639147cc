package bigclam

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// planted draws a ring of communities of 40, each sharing 8 people with the next.
func planted(seed uint64, count int) (Network, [][]int32) {
	const size, shared, inside, outside = 40, 8, 0.6, 0.002
	r := rand.New(rand.NewPCG(seed, 0))
	n, truth := make(Network, count*(size-shared)), make([][]int32, count)
	names := r.Perm(len(n))
	for c := range truth {
		for i := range size {
			truth[c] = append(truth[c], int32(names[(c*(size-shared)+i)%len(n)]))
		}
	}
	for a := range int32(len(n)) {
		for b := range a {
			chance := outside
			if slices.ContainsFunc(truth, func(c []int32) bool { return slices.Contains(c, a) && slices.Contains(c, b) }) {
				chance = inside
			}
			if r.Float64() < chance {
				n[a], n[b] = append(n[a], b), append(n[b], a)
			}
		}
	}
	return n, truth
}

// worstMatch returns the lowest F1 score between a community of a and its best match in b.
func worstMatch(a, b [][]int32) float64 {
	worst := 1.0
	for _, x := range a {
		best := 0.0
		for _, y := range b {
			common := slices.DeleteFunc(slices.Clone(x), func(p int32) bool { return !slices.Contains(y, p) })
			best = max(best, 2*float64(len(common))/float64(len(x)+len(y)))
		}
		worst = min(worst, best)
	}
	return worst
}

// Without its shared people a community would score 0.75, and a starting neighbourhood about as much.
func TestRecoversPlantedOverlappingCommunities(t *testing.T) {
	for seed := range uint64(20) {
		n, truth := planted(seed, 8)
		found, err := Communities(t.Context(), n)
		if err != nil {
			t.Fatal(err)
		}
		if score := min(worstMatch(truth, found), worstMatch(found, truth)); score < 0.95 {
			t.Errorf("seed %d: the worst of %d communities has an F1 score of %.2f", seed, len(found), score)
		}
	}
}

// wholeLogLikelihood sums over every pair, straight from the model's definition.
func wholeLogLikelihood(m *model) float64 {
	var sum float64
	for a := range m.rows {
		for b := range a {
			bond := m.background
			for _, x := range m.rows[a] {
				for _, y := range m.rows[b] {
					if x.community == y.community {
						bond += x.strength * y.strength
					}
				}
			}
			if slices.Contains(m.network[a], int32(b)) {
				sum += math.Log(1 - math.Exp(-bond))
			} else {
				sum -= bond
			}
		}
	}
	return sum
}

func TestEachSweepRaisesTheLikelihoodByWhatItSays(t *testing.T) {
	n, _ := planted(1, 4)
	seeds, err := n.seeds(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	m := newModel(n, seeds)
	for sweep := range 5 {
		before := wholeLogLikelihood(m)
		rise, err := m.sweep(t.Context())
		if want := wholeLogLikelihood(m) - before; err != nil || rise <= 0 || math.Abs(rise-want) > 1e-6 {
			t.Fatalf("sweep %d: a rise of %v (%v), want %v", sweep, rise, err, want)
		}
	}
}

func TestNetworksWithoutCommunities(t *testing.T) {
	for _, n := range []Network{nil, {nil, nil}, {{1}, {0}}} {
		if found, err := Communities(t.Context(), n); err != nil || len(found) != 0 {
			t.Errorf("%v: got %v, %v", n, found, err)
		}
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	n, _ := planted(1, 3)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Communities(ctx, n); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
