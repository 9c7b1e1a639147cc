package solver

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"ssmpq/internal/machine/parallel"
	"ssmpq/internal/machine/prefault"
)

// merger is one worker's state while it turns partitions of nominations into friend lists.
type merger struct {
	graph  *Graph
	shared *sync.Mutex // guards graph.pages
	mutual bool
	marks  []mark
	tally  Tally
	ties   int

	ends   []int    // where each person's run ends in sorted
	sorted []uint32 // the higher end, shifted left to hold the direction
	pool   pagePool
	page   []Person
	pageAt int32
}

// mark is what a nomination touches at its higher end. It is small, so that everyone's stay in the cache.
type mark struct {
	seen uint8 // a bit for each direction, within one lower end's run
	// tally holds in its lowest bit whether the person named anyone, and in the other seven their
	// friends so far, which carry over into the graph.
	tally uint8
}

// The directions in mark.seen.
const (
	namedDownward = 1 // the higher end named the lower
	namedUpward   = 2
	bothWays      = namedDownward | namedUpward
)

func mergePartitions(ctx context.Context, parts [][][]Person, people, shift int, mutual bool) (*Graph, Tally, error) {
	g := &Graph{degree: prefault.Make[int32](people), names: make([]bool, people), spans: prefault.Make[span](people)}
	var shared sync.Mutex
	mergers := make([]*merger, parallel.Workers(len(parts)/8))
	for w := range mergers {
		mergers[w] = &merger{graph: g, shared: &shared, mutual: mutual, marks: make([]mark, people)}
	}
	err := parallel.Each(ctx, len(mergers), len(parts), func(worker, part int) {
		first := part << shift
		mergers[worker].merge(parts[part], Person(first), min(1<<shift, people-first))
	})
	if err != nil {
		return nil, Tally{}, err
	}
	var total Tally
	for _, m := range mergers {
		for p, mark := range m.marks {
			g.degree[p] += int32(mark.tally >> 1)
			g.names[p] = g.names[p] || mark.tally&namedDownward != 0
		}
		g.ties += m.ties
		total.Self += m.tally.Self
		total.Repeated += m.tally.Repeated
		total.Reciprocal += m.tally.Reciprocal
		total.Unreciprocated += m.tally.Unreciprocated
	}
	return g, total, nil
}

// merge handles the nominations whose lower end is one of count people from first on.
func (m *merger) merge(pages [][]Person, first Person, count int) {
	m.sortByLowerEnd(pages, first, count)
	m.pool = append(m.pool, pages...)
	start, warm := 0, 0
	for i, end := range m.ends[:count] {
		if end > warm {
			warm = min(start+warmedMarks, len(m.sorted))
			m.warm(m.sorted[start:warm])
		}
		if end > start {
			p := first + Person(i)
			m.store(p, m.distinctFriends(p, m.sorted[start:end]))
		}
		start = end
	}
}

const warmedMarks = 1 << 10

// warm brings marks into the cache. Runs are short, so the loads in distinctFriends overlap little.
//
//go:noinline
func (m *merger) warm(entries []uint32) (sum uint8) {
	marks := m.marks
	for _, entry := range entries {
		sum += marks[entry>>1].seen
	}
	return sum
}

func (m *merger) sortByLowerEnd(pages [][]Person, first Person, count int) {
	next := slices.Grow(m.ends[:0], count+1)[:count+1]
	clear(next)
	for _, page := range pages {
		for i := 0; i+1 < len(page); i += 2 {
			next[page[i]-first+1]++
		}
	}
	for i := range count {
		next[i+1] += next[i]
	}
	sorted := slices.Grow(m.sorted[:0], next[count])[:next[count]]
	for _, page := range pages {
		for i := 0; i+1 < len(page); i += 2 {
			slot := &next[page[i]-first]
			sorted[*slot] = uint32(page[i+1])
			*slot++
		}
	}
	m.ends, m.sorted = next, sorted
}

// distinctFriends reduces p's run of nominations, in place, to the friends that they make.
func (m *merger) distinctFriends(p Person, run []uint32) []uint32 {
	marks := m.marks
	named, selves := 0, 0
	for _, entry := range run {
		friend := entry >> 1
		if friend == uint32(p) {
			selves++
			continue
		}
		seen := marks[friend].seen
		marks[friend].seen, run[named] = seen|uint8(1+entry&1), friend
		named += int((uint32(seen) - 1) >> 31) // if it was 0
	}
	kept, returned, directions := 0, 0, uint8(0)
	for _, friend := range run[:named] {
		at := &marks[friend]
		seen := at.seen
		at.seen = 0
		at.tally |= seen & namedDownward
		directions |= seen
		returned += int(seen & (seen >> 1))
		if m.mutual && seen != bothWays {
			continue
		}
		at.tally += 2
		if at.tally < 2 {
			atomic.AddInt32(&m.graph.degree[friend], 1<<7)
		}
		run[kept] = friend
		kept++
	}
	m.graph.names[p] = directions&namedUpward != 0
	m.ties += kept
	m.tally.Self += int64(selves)
	m.tally.Reciprocal += int64(returned)
	m.tally.Repeated += int64(len(run) - selves - named - returned)
	m.tally.Unreciprocated += int64(named - kept)
	return run[:kept]
}

func (m *merger) store(p Person, friends []uint32) {
	if len(m.page)+len(friends) > cap(m.page) {
		if len(friends) > pageSize {
			m.page = make([]Person, 0, len(friends))
		} else {
			m.page = m.pool.take()
		}
		m.shared.Lock()
		m.pageAt = int32(len(m.graph.pages))
		m.graph.pages = append(m.graph.pages, m.page[:cap(m.page)])
		m.shared.Unlock()
	}
	from := len(m.page)
	m.page = m.page[:from+len(friends)]
	for i, friend := range friends {
		m.page[from+i] = Person(friend)
	}
	m.graph.spans[p] = span{m.pageAt, int32(from), int32(len(m.page))}
	atomic.AddInt32(&m.graph.degree[p], int32(len(friends)))
}
