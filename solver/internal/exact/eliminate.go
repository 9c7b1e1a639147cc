package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// elimination solves a connected instance by variable elimination (Dechter's buckets). Tables of
// plain profits are filled from the leaves up. Fronts are then built from the root down, and only
// for the few entries that a choice within the slack can pass through.
type elimination struct {
	*search
	in      *cover.Instance
	buckets []bucket // by item
	refused []bool   // the choice in hand, for the scope of the bucket being traced
	traced  map[entry]tracing
	held    int64 // bytes
}

// bucket belongs to one item and holds the edges of which it is the first member to be eliminated.
type bucket struct {
	scope    []cover.Item
	edges    []*cover.Edge
	children []cover.Item
	// table is the most profit from this bucket and those below it. Bit k of its index says that
	// scope[k] is refused.
	table []int64
}

type entry struct {
	item  cover.Item
	index int32
}

type tracing struct {
	front front
	slack int64
}

// cellBytes is the memory of a table entry, with its share of the scratch tables.
const cellBytes = 24

// eliminate returns the front of a connected instance, or nil if that takes over maxCells entries.
func (s *search) eliminate(in *cover.Instance, maxCells int64) front {
	order, scopes := findOrder(in, min(maxCells, s.room/cellBytes), s.meter)
	if order == nil {
		return nil
	}
	e := &elimination{search: s, in: in, refused: make([]bool, in.Len()), traced: map[entry]tracing{}}
	defer func() { s.room += e.held }()
	e.arrange(order, scopes)
	for _, v := range order {
		if e.fill(v); s.cancelled {
			return nil
		}
	}
	return e.trace(order[len(order)-1], s.slack)
}

func (e *elimination) hold(bytes int) {
	e.held += int64(bytes)
	e.room -= int64(bytes)
}

func (e *elimination) arrange(order []cover.Item, scopes [][]cover.Item) {
	position := make([]int, len(order))
	for i, v := range order {
		position[v] = i
	}
	earlier := func(a, b cover.Item) int { return position[a] - position[b] }
	e.buckets = make([]bucket, len(order))
	for _, v := range order[:len(order)-1] {
		e.buckets[v].scope = scopes[v]
		parent := &e.buckets[slices.MinFunc(scopes[v], earlier)]
		parent.children = append(parent.children, v)
	}
	for i := range e.in.Edges {
		b := &e.buckets[slices.MinFunc(e.in.Edges[i].Items(), earlier)]
		b.edges = append(b.edges, &e.in.Edges[i])
	}
	e.spend(32*len(e.in.Edges) + 128*len(order))
}

// bit returns the bit that stands for v in an index over scope, or 0 if v is not in it.
func bit(scope []cover.Item, v cover.Item) int32 { return 1 << (slices.Index(scope, v) + 1) >> 1 }

// fill computes the table of v from its edges and the tables of its children.
func (e *elimination) fill(v cover.Item) {
	b := &e.buckets[v]
	size := 1 << len(b.scope)
	without, with := make([]int64, size), resized(&e.profits, size)
	var weight int32
	for _, edge := range b.edges {
		var others int32
		for _, u := range edge.Items() {
			others |= bit(b.scope, u)
		}
		without[others] -= e.price.Worth(edge.Weight, 0)
		weight += edge.Weight
	}
	without[0] += e.price.Worth(weight, 0)
	sumSubsets(without)
	clear(with)
	for _, child := range b.children {
		below := &e.buckets[child]
		refusal := bit(below.scope, v)
		for i, j := range e.project(b.scope, below.scope) {
			with[i] += below.table[j]
			without[i] += below.table[j|refusal]
		}
	}
	taken := e.price.Worth(weight, e.in.Cost[v])
	for i := range without {
		without[i] = max(without[i], with[i]+taken)
	}
	b.table = without
	e.hold(8 * size)
	e.spend(size * (4 + len(b.scope)/2 + 2*len(b.children)))
}

// project maps each index over one scope to the index that it implies over another.
func (e *elimination) project(from, to []cover.Item) []int32 {
	indexes := resized(&e.indexes, 1<<len(from))
	indexes[0] = 0
	for k, u := range from {
		step := bit(to, u)
		for i, j := range indexes[:1<<k] {
			indexes[1<<k+i] = j | step
		}
	}
	return indexes
}

func resized[T any](buffer *[]T, n int) []T {
	if cap(*buffer) < n {
		*buffer = make([]T, n)
	}
	return (*buffer)[:n]
}

// entryOf returns the entry of v's table that the choice in hand selects.
func (e *elimination) entryOf(v cover.Item) entry {
	at := entry{item: v}
	for k, u := range e.buckets[v].scope {
		if e.refused[u] {
			at.index |= 1 << k
		}
	}
	return at
}

// trace returns the front of the bucket of v and those below it, given the choice in hand.
func (e *elimination) trace(v cover.Item, slack int64) front {
	at := e.entryOf(v)
	if known, found := e.traced[at]; found && known.slack >= slack {
		return known.front
	}
	var f front
	for _, e.refused[v] = range [2]bool{true, false} {
		own, profit := e.decide(v)
		loss := e.buckets[v].table[at.index] - profit
		if loss > max(slack, 0) || f != nil && (slack == onlyBest || e.giveUp()) {
			continue
		}
		branch := front{own}
		for _, child := range e.buckets[v].children {
			branch = e.both(branch, e.trace(child, slack-loss), slack-loss)
		}
		f = e.either(f, branch, slack)
	}
	if slack != onlyBest {
		e.traced[at] = tracing{f, slack}
		e.hold((len(f) + 1) * pointBytes)
	}
	return f
}

// decide scores v's own bucket under the choice in hand, and returns the most profit that is then
// possible with the buckets below it.
func (e *elimination) decide(v cover.Item) (own point, profit int64) {
	b := &e.buckets[v]
	if !e.refused[v] {
		own = point{cover.Score{Spend: int64(e.in.Cost[v])}, &picks{labels: e.in.Labels[v : v+1]}}
	}
	for _, edge := range b.edges {
		if slices.ContainsFunc(edge.Items(), func(u cover.Item) bool { return !e.refused[u] }) {
			own.Gain += int64(edge.Weight)
		}
	}
	for _, child := range b.children {
		profit += e.buckets[child].table[e.entryOf(child).index]
	}
	e.spend(128 + 4*len(b.edges))
	return own, profit + e.price.Profit(own.Score)
}
