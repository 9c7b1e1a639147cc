package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"ssmpq/solver/internal/unionfind"
)

// Subgroup is a Δ-SG: three mutual friends, in ascending order, who each have at most Δ friends.
type Subgroup [3]Person

// Census lists the Δ-SGs of a network. It does not depend on the seed, and one census serves any
// number of concurrent calls to Solve.
type Census struct {
	Graph     *Graph
	Delta     int
	Subgroups []Subgroup // sorted
	Count     []int32    // for each person, the Δ-SGs that they are in
	// Cluster numbers, for each person, the set of Δ-SGs connected to theirs through shared members:
	// from 1, in order of each cluster's first person, and 0 for someone in no Δ-SG.
	Cluster  []int32
	Clusters int
}

// ErrTooManySubgroups is wrapped by the error of a census that would pass its limit.
var ErrTooManySubgroups = errors.New("too many Δ-SGs")

// mostSubgroups keeps the three memberships of every Δ-SG countable in 32 bits.
const mostSubgroups = math.MaxInt32 / 3

// TakeCensus finds the Δ-SGs of g and their clusters. If there are more than maxSubgroups it says
// so before storing any; 0 asks for the most that it can hold, about 700 million.
func TakeCensus(ctx context.Context, g *Graph, delta, maxSubgroups int) (*Census, error) {
	if err := checkCount("delta", delta, math.MaxInt32); err != nil {
		return nil, err
	}
	if maxSubgroups <= 0 || maxSubgroups > mostSubgroups {
		maxSubgroups = mostSubgroups
	}
	low, err := newLowGraph(ctx, g, delta)
	if err != nil {
		return nil, err
	}
	if err := refuseTooMany(ctx, low, g.People(), delta, maxSubgroups); err != nil {
		return nil, err
	}
	c := &Census{Graph: g, Delta: delta}
	c.Subgroups, err = listSubgroups(ctx, low, g.People())
	if err != nil {
		return nil, err
	}
	c.findClusters()
	return c, nil
}

func refuseTooMany(ctx context.Context, low *lowGraph, people, delta, most int) error {
	if low.mostTriangles() <= float64(most) {
		return nil
	}
	var found atomic.Int64
	return inBlocks(ctx, people, func(ctx context.Context, from, to Person) error {
		return low.walk(ctx, from, to, func(_, _ Person, thirds []Person) error {
			if found.Add(int64(len(thirds))) > int64(most) {
				return fmt.Errorf("%w: more than %d at Δ=%d", ErrTooManySubgroups, most, delta)
			}
			return nil
		})
	})
}

func listSubgroups(ctx context.Context, low *lowGraph, people int) ([]Subgroup, error) {
	blocks := make([][]Subgroup, people/blockSize+1)
	err := inBlocks(ctx, people, func(ctx context.Context, from, to Person) error {
		found := make([]Subgroup, 0, (low.start[to]-low.start[from])/2)
		err := low.walk(ctx, from, to, func(a, b Person, thirds []Person) error {
			for _, c := range thirds {
				found = append(found, Subgroup{a, b, c})
			}
			return nil
		})
		blocks[from/blockSize] = found
		return err
	})
	if err != nil {
		return nil, err
	}
	return slices.Concat(blocks...), nil
}

func (c *Census) findClusters() {
	c.Count = make([]int32, c.Graph.People())
	sets := unionfind.New(c.Graph.People())
	for _, sg := range c.Subgroups {
		for _, p := range sg {
			c.Count[p]++
		}
		sets.Join(int32(sg[0]), int32(sg[1]))
		sets.Join(int32(sg[0]), int32(sg[2]))
	}
	// Everyone points to a lower person, so the pointers can become cluster numbers in place.
	c.Cluster = sets
	for p, lower := range sets {
		switch {
		case c.Count[p] == 0:
			c.Cluster[p] = 0
		case int(lower) == p:
			c.Clusters++
			c.Cluster[p] = int32(c.Clusters)
		default:
			c.Cluster[p] = c.Cluster[lower]
		}
	}
}

// cost returns the number of links that lift a member of a Δ-SG past Δ.
func (c *Census) cost(p Person) int { return c.Delta - c.Graph.Degree(p) + 1 }
