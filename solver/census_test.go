package solver

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
)

func TestCensusAgreesWithTheDefinition(t *testing.T) {
	r := seeded(1)
	networks := awkward()
	networks["several blocks"] = overlapping(r, 3*blockSize, 2*blockSize, 5, 12)
	hub := overlapping(r, 300, 100, 4, 300)
	for p := range Person(300) {
		hub.ties = append(hub.ties, [2]Person{20, p})
	}
	networks["hub"] = hub
	for name, n := range networks {
		for _, delta := range []int{0, 2, 3, 4, 7, math.MaxInt32} {
			c, want := n.census(t, delta), n.subgroups(delta)
			if !slices.Equal(c.Subgroups, want) {
				t.Fatalf("%s at Δ=%d: got %d Δ-SGs, want %d", name, delta, len(c.Subgroups), len(want))
			}
			count, cluster := countAndCluster(n.people, want)
			if !slices.Equal(c.Count, count) || !slices.Equal(c.Cluster, cluster) || c.Clusters != int(slices.Max(append(cluster, 0))) {
				t.Fatalf("%s at Δ=%d: wrong counts or clusters", name, delta)
			}
		}
	}
}

// countAndCluster finds clusters by flooding.
func countAndCluster(people int, subgroups []Subgroup) (count, cluster []int32) {
	count, cluster = make([]int32, people), make([]int32, people)
	fellows := make([][]Person, people)
	for _, sg := range subgroups {
		for _, p := range sg {
			count[p]++
			fellows[p] = append(fellows[p], sg[:]...)
		}
	}
	var clusters int32
	for first := range Person(people) {
		if count[first] == 0 || cluster[first] != 0 {
			continue
		}
		clusters++
		for queue := []Person{first}; len(queue) > 0; queue = queue[1:] {
			if cluster[queue[0]] == 0 {
				cluster[queue[0]], queue = clusters, append(queue, fellows[queue[0]]...)
			}
		}
	}
	return count, cluster
}

func TestCensusLimitIsExact(t *testing.T) {
	g := cliques(10).census(t, 0).Graph
	if c, err := TakeCensus(t.Context(), g, 9, 120); err != nil || len(c.Subgroups) != 120 {
		t.Errorf("at the limit: %v", err)
	}
	if _, err := TakeCensus(t.Context(), g, 9, 119); !errors.Is(err, ErrTooManySubgroups) {
		t.Errorf("one past the limit: got %v", err)
	}
}

func TestCensusRefusesAHugeCliqueWithoutStoringIt(t *testing.T) {
	g := cliques(2000).census(t, 0).Graph
	var err error
	used := allocated(func() { _, err = TakeCensus(t.Context(), g, 2000, 20_000_000) })
	if !errors.Is(err, ErrTooManySubgroups) || used > 100<<20 {
		t.Errorf("got %v after allocating %d bytes", err, used)
	}
}

func TestCensusAndProfileStopWhenCancelled(t *testing.T) {
	g := cliques(5).census(t, 0).Graph
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := TakeCensus(ctx, g, 4, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("census: got %v", err)
	}
	if _, err := Profile(ctx, g, 4); !errors.Is(err, context.Canceled) {
		t.Errorf("profile: got %v", err)
	}
}

func TestProfileAgreesWithACensusAtEachDelta(t *testing.T) {
	n := overlapping(seeded(2), 2*blockSize, 2*blockSize, 5, 12)
	levels, err := Profile(t.Context(), n.census(t, 0).Graph, 12)
	if err != nil || len(levels) != 11 {
		t.Fatalf("got %d levels and %v", len(levels), err)
	}
	for i, got := range levels {
		c := n.census(t, i+2)
		people := len(slices.DeleteFunc(c.Count, func(count int32) bool { return count == 0 }))
		if want := (Level{i + 2, len(c.Subgroups), people}); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestProfileOfAHugeDeltaIsCutShort(t *testing.T) {
	levels, err := Profile(t.Context(), cliques(4).census(t, 0).Graph, math.MaxInt32)
	if err != nil || levels[len(levels)-1] != (Level{shortProfile, 4, 4}) {
		t.Errorf("got %d levels and %v", len(levels), err)
	}
}
