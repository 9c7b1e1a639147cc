package solver

import (
	"context"
	"slices"

	"ssmpq/internal/machine/parallel"
)

// blockSize is the number of people in a unit of parallel work.
const blockSize = 1 << 12

// inBlocks calls work, on every core, for each block of the people 0..n-1, until one fails.
func inBlocks(ctx context.Context, n int, work func(ctx context.Context, from, to Person) error) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	blocks := n/blockSize + 1
	if parallel.Each(ctx, parallel.Workers(blocks), blocks, func(_, block int) {
		if err := work(ctx, Person(block*blockSize), Person(min(n, (block+1)*blockSize))); err != nil {
			fail(err)
		}
	}) != nil {
		return context.Cause(ctx)
	}
	return nil
}

// lowGraph holds the ties whose two ends have at most Δ friends. Its triangles are the Δ-SGs.
type lowGraph struct {
	start   []int // friends[start[p]:start[p+1]] are p's friends with higher numbers, ascending
	friends []Person
}

func newLowGraph(ctx context.Context, g *Graph, delta int) (*lowGraph, error) {
	n := g.People()
	low := newPersonSet(n)
	for p := range Person(n) {
		if degree := g.Degree(p); degree >= 2 && degree <= delta {
			low.add(p)
		}
	}
	l := &lowGraph{start: make([]int, n+1)}
	blocks := make([][]Person, n/blockSize+1)
	err := inBlocks(ctx, n, func(_ context.Context, from, to Person) error {
		blocks[from/blockSize] = l.collect(g, low, from, to)
		return nil
	})
	for p := range n {
		l.start[p+1] += l.start[p]
	}
	l.friends = slices.Concat(blocks...)
	return l, err
}

// collect returns the lists of one block, and leaves the length of p's in start[p+1].
func (l *lowGraph) collect(g *Graph, low personSet, from, to Person) []Person {
	friends := make([]Person, 0, 2*(to-from))
	for p := from; p < to; p++ {
		if !low.has(p) {
			continue
		}
		first := len(friends)
		for _, q := range g.later(p) {
			if low.has(q) {
				friends = append(friends, q)
			}
		}
		slices.Sort(friends[first:])
		l.start[p+1] = len(friends) - first
	}
	return friends
}

func (l *lowGraph) later(p Person) []Person { return l.friends[l.start[p]:l.start[p+1]] }

// mostTriangles returns a quick upper bound on the number of triangles.
func (l *lowGraph) mostTriangles() float64 {
	var pairs float64
	for p := range len(l.start) - 1 {
		n := float64(l.start[p+1] - l.start[p])
		pairs += float64(n*(n-1)) / 2
	}
	return pairs
}

// walk calls visit, in ascending order, with each tie a–b that starts in from..to-1 and the later
// people who close a triangle on it. It ends at the first error.
func (l *lowGraph) walk(ctx context.Context, from, to Person, visit func(a, b Person, thirds []Person) error) error {
	var thirds []Person
	for a := from; a < to; a++ {
		if a%warmed == 0 {
			l.warm(a, min(a+warmed, to))
		}
		friends := l.later(a)
		if len(friends) > 64 && ctx.Err() != nil {
			return ctx.Err()
		}
		for i := 0; i+1 < len(friends); i++ {
			thirds = appendCommon(thirds[:0], friends[i+1:], l.later(friends[i]))
			if len(thirds) == 0 {
				continue
			}
			if err := visit(a, friends[i], thirds); err != nil {
				return err
			}
		}
	}
	return nil
}

// warmed is the number of people whose friends' lists fit in the cache together.
const warmed = 128

// warm brings the lists of some people's friends into the cache. These loads do not wait for each
// other, as those in walk would. The sum only keeps the compiler from dropping them.
//
//go:noinline
func (l *lowGraph) warm(from, to Person) (sum Person) {
	for _, friend := range l.friends[l.start[from]:l.start[to]] {
		sum += l.friends[min(l.start[friend], len(l.friends)-1)]
	}
	return sum
}

// appendCommon intersects two sorted lists. It searches a much longer one, so hubs cost little.
func appendCommon(common, short, long []Person) []Person {
	if len(short) > len(long) {
		short, long = long, short
	}
	if len(long) > 16*len(short) {
		for _, p := range short {
			if _, found := slices.BinarySearch(long, p); found {
				common = append(common, p)
			}
		}
		return common
	}
	j := 0
	for _, p := range short {
		for j < len(long) && long[j] < p {
			j++
		}
		if j < len(long) && long[j] == p {
			common = append(common, p)
		}
	}
	return common
}
