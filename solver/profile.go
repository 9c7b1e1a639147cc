package solver

import (
	"context"
	"sync/atomic"
)

// Level counts the Δ-SGs at one Δ, and the people who are in them.
type Level struct{ Delta, Subgroups, People int }

// shortProfile is the Δ up to which a profile is never cut short.
const shortProfile = 1000

// Profile returns a Level for each Δ from 2 to maxDelta, in one pass that stores no Δ-SG. Past
// Δ = 1,000 it ends at the network's highest degree, beyond which nothing changes.
func Profile(ctx context.Context, g *Graph, maxDelta int) ([]Level, error) {
	highest := shortProfile
	for p := range Person(g.People()) {
		highest = max(highest, g.Degree(p))
	}
	maxDelta = min(maxDelta, highest)
	if maxDelta < 2 {
		return nil, nil
	}
	low, err := newLowGraph(ctx, g, maxDelta)
	if err != nil {
		return nil, err
	}
	t := &thresholds{g, make([]atomic.Int64, maxDelta+1), make([]atomic.Int32, g.People())}
	err = inBlocks(ctx, g.People(), func(ctx context.Context, from, to Person) error {
		return low.walk(ctx, from, to, t.record)
	})
	if err != nil {
		return nil, err
	}
	return t.levels(), nil
}

// thresholds tallies the Δ at which each triangle, and each person, first counts.
type thresholds struct {
	graph     *Graph
	subgroups []atomic.Int64 // by Δ
	first     []atomic.Int32 // by person; 0 for never
}

func (t *thresholds) record(a, b Person, thirds []Person) error {
	pair := max(t.graph.Degree(a), t.graph.Degree(b))
	for _, c := range thirds {
		delta := int32(max(pair, t.graph.Degree(c)))
		t.subgroups[delta].Add(1)
		for _, p := range [3]Person{a, b, c} {
			for old := t.first[p].Load(); (old == 0 || delta < old) && !t.first[p].CompareAndSwap(old, delta); {
				old = t.first[p].Load()
			}
		}
	}
	return nil
}

func (t *thresholds) levels() []Level {
	people := make([]int, len(t.subgroups))
	for p := range t.first {
		people[t.first[p].Load()]++
	}
	var levels []Level
	for level := (Level{Delta: 2}); level.Delta < len(people); level.Delta++ {
		level.Subgroups += int(t.subgroups[level.Delta].Load())
		level.People += people[level.Delta]
		levels = append(levels, level)
	}
	return levels
}
