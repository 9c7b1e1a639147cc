package solver

import (
	"context"
	"fmt"
	"iter"
	"math/bits"
	"slices"
	"sync"

	"ssmpq/internal/machine/prefault"
)

const (
	// MaxPeople is the most people that a Graph holds.
	MaxPeople = 1<<30 - 1

	// pageSize is in people, two for each nomination. A page is used three times over: for
	// nominations as they come, for a partition of them, and for the finished friend lists.
	pageSize = 1 << 13
	// partitionBits keeps the pages being filled, and then each partition, within the cache.
	partitionBits = 8
)

// Builder gathers nominations for a large Graph in about 8 bytes each. Its zero value is ready.
type Builder struct {
	// Mutual makes a tie only of two people who name each other.
	Mutual bool

	adding sync.Mutex
	pages  [][]Person
	open   []Person
	slab   []Person // memory for pages to come
}

// Tally counts the nominations that made no tie of their own.
type Tally struct {
	Self           int64 // named themselves
	Repeated       int64 // the same nomination again
	Reciprocal     int64 // the other direction of a tie
	Unreciprocated int64 // never returned, under Mutual
}

// Add records that one person named another.
func (b *Builder) Add(from, to Person) {
	if len(b.open) == cap(b.open) {
		b.openPage()
	}
	b.open = append(b.open, from, to)
}

// AddAll records that ends[0] named ends[1], ends[2] named ends[3], and so on. Unlike Add, it may be
// called by several goroutines at once.
func (b *Builder) AddAll(ends []int32) {
	for len(ends) > 1 {
		room := b.claim(len(ends) / 2)
		for i, end := range ends[:len(room)] {
			room[i] = Person(end)
		}
		ends = ends[len(room):]
	}
}

// claim sets aside room for some of n nominations. Filling it, which is when the system must find
// the memory, needs no lock.
func (b *Builder) claim(n int) []Person {
	b.adding.Lock()
	defer b.adding.Unlock()
	if len(b.open) == cap(b.open) {
		b.openPage()
	}
	used := len(b.open)
	b.open = b.open[:min(used+2*n, cap(b.open))]
	return b.open[used:]
}

func (b *Builder) openPage() {
	const slabPages = 32
	b.closePage()
	if len(b.slab) == 0 {
		b.slab = prefault.Make[Person](pageSize * min(slabPages, 1+len(b.pages)/4))
	}
	b.open, b.slab = b.slab[:0:pageSize], b.slab[pageSize:]
}

func (b *Builder) closePage() {
	if len(b.open) > 0 {
		b.pages = append(b.pages, b.open)
	}
	b.open = nil
}

// Nominations yields those added so far, repeats included, in no set order.
func (b *Builder) Nominations() iter.Seq2[Person, Person] {
	return func(yield func(from, to Person) bool) {
		for _, page := range append(slices.Clip(b.pages), b.open) {
			for i := 0; i+1 < len(page); i += 2 {
				if !yield(page[i], page[i+1]) {
					return
				}
			}
		}
	}
}

// Build makes the network of people 0 to people-1, on all cores, and empties the Builder.
func (b *Builder) Build(ctx context.Context, people int) (*Graph, Tally, error) {
	if people < 0 || people > MaxPeople {
		return nil, Tally{}, fmt.Errorf("%d people: a network holds from 0 to %d", people, MaxPeople)
	}
	b.closePage()
	pages := b.pages
	b.pages, b.slab = nil, nil
	bitsUsed := min(partitionBits, bits.Len(uint(len(pages)/4)))
	shift := max(0, bits.Len(uint(people))-bitsUsed)
	parts, err := partition(ctx, pages, people, shift)
	if err != nil {
		return nil, Tally{}, err
	}
	return mergePartitions(ctx, parts, people, shift, b.Mutual)
}
