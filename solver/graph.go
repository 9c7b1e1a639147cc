package solver

import (
	"context"
	"iter"
)

// Person numbers the people of a Graph from 0.
type Person int32

// Graph is a simple, undirected friendship network. It never changes, so goroutines may share it.
type Graph struct {
	degree []int32
	names  []bool // whether each person is the first of some nomination
	ties   int
	// Each tie is stored once, under its lower-numbered end.
	spans []span
	pages [][]Person
}

// span places one person's later friends in a page.
type span struct{ page, from, to int32 }

// NewGraph makes the network of people 0 to people-1. Direction, repeats and self-ties are ignored.
func NewGraph(people int, ties [][2]Person) (*Graph, error) {
	var b Builder
	for _, tie := range ties {
		b.Add(tie[0], tie[1])
	}
	g, _, err := b.Build(context.Background(), people)
	return g, err
}

// People is the number of people, those without a friend included.
func (g *Graph) People() int { return len(g.degree) }

// Ties is the number of friendships.
func (g *Graph) Ties() int { return g.ties }

// Degree is the number of p's friends.
func (g *Graph) Degree(p Person) int { return int(g.degree[p]) }

// Names reports whether p named anyone else, whether or not that made a tie.
func (g *Graph) Names(p Person) bool { return g.names[p] }

// Pairs yields each tie once, lower number first, in no set order.
func (g *Graph) Pairs() iter.Seq2[Person, Person] {
	return func(yield func(Person, Person) bool) {
		for p := range Person(g.People()) {
			for _, friend := range g.later(p) {
				if !yield(p, friend) {
					return
				}
			}
		}
	}
}

// later lists p's friends with a higher number, in no set order.
func (g *Graph) later(p Person) []Person {
	s := g.spans[p]
	if s.from == s.to {
		return nil
	}
	return g.pages[s.page][s.from:s.to:s.to]
}
