package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// elimination solves a connected instance by variable elimination (Dechter, "Bucket elimination", 1999).
// Each variable in turn is replaced by a table of its best profit for every value of the variables that
// it shares an edge or a table with, its scope. The cost is exponential only in the largest scope.
//
// Those tables are filled from the leaves up. Fronts are then built from the root down (trace.go), and
// only for the few entries that a choice within the slack can pass through.
type elimination struct {
	*search
	*schedule
	in      *cover.Instance
	buckets []bucket // by variable
	chosen  []int32  // the values in hand, for the scope of the bucket being traced
	traced  map[entry]tracing
	held    int64 // bytes
}

// bucket holds the edges in which one variable is the first to be eliminated.
type bucket struct {
	edges    []*cover.Edge
	places   []usage // of each edge; nil without floors
	weight   int64
	children []variable
	// table is the most profit from this bucket and those below it. Its index has a digit for each
	// variable of the scope, lowest first.
	table []int64
}

// cellBytes is the memory of a table entry, with its share of the scratch tables.
const cellBytes = 16

// eliminate returns the front of a connected instance, or nil if that takes over maxCells entries.
func (s *search) eliminate(in *cover.Instance, maxCells int64) front {
	plan := findSchedule(in, min(maxCells, s.room/cellBytes), s.meter)
	if plan == nil {
		return nil
	}
	e := &elimination{search: s, schedule: plan, in: in, chosen: make([]int32, len(plan.order))}
	defer func() { s.room += e.held }()
	e.arrange()
	for _, x := range e.order {
		e.fill(x)
		if s.cancelled {
			return nil
		}
	}
	return e.trace(e.order[len(e.order)-1], s.slack)
}

// hold counts some memory against the limit, until the elimination ends.
func (e *elimination) hold(bytes int) {
	e.held += int64(bytes)
	e.room -= int64(bytes)
}

// arrange puts each edge, and each variable's table, in the bucket of the first variable that needs it.
func (e *elimination) arrange() {
	position := make([]int, len(e.order))
	for i, x := range e.order {
		position[x] = i
	}
	e.buckets = make([]bucket, len(e.order))
	for _, x := range e.order[:len(e.order)-1] {
		parent := &e.buckets[slices.MinFunc(e.scopes[x], func(a, b variable) int { return position[a] - position[b] })]
		parent.children = append(parent.children, x)
	}
	for i := range e.in.Edges {
		edge, first := &e.in.Edges[i], len(e.order)
		for _, v := range edge.Items() {
			first = min(first, position[e.places[v].variable])
		}
		b := &e.buckets[e.order[first]]
		b.edges, b.weight = append(b.edges, edge), b.weight+int64(edge.Weight)
		if e.in.Places != nil {
			b.places = append(b.places, e.in.Places[i])
		}
	}
	e.spend(64*len(e.in.Edges) + 256*len(e.order))
}

// fill computes the table of x from a joint one, which has a highest digit for x itself. An edge is
// missed at every index from its leastMissing on, so its loss is entered once and spread by running sums.
func (e *elimination) fill(x variable) {
	b := &e.buckets[x]
	digits, size := append(slices.Clip(e.scopes[x]), x), 1
	for _, y := range e.scopes[x] {
		size *= e.values(y)
	}
	joint := resized(&e.profits, size*e.values(x))
	clear(joint)
	for _, edge := range b.edges {
		joint[e.leastMissing(digits, edge)] -= e.price.Worth(edge.Weight, 0)
	}
	stride := 1
	for _, y := range e.scopes[x] {
		sumAlong(joint[size:], stride, e.values(y))
		stride *= e.values(y)
	}
	sumAlong(joint, size, e.values(x))
	for _, child := range b.children {
		below := e.buckets[child].table
		for i, j := range e.project(digits, e.scopes[child], len(joint)) {
			joint[i] += below[j]
		}
	}
	b.table = slices.Repeat([]int64{noProfit}, size)
	for value := range e.values(x) {
		base := e.price.Profit(cover.Score{Spend: e.spendOf(x, value), Gain: b.weight})
		for i, profit := range joint[value*size:][:size] {
			b.table[i] = max(b.table[i], base+profit)
		}
	}
	e.hold(8 * size)
	e.spend(len(joint)*(3+len(digits)/4+len(b.children)) + 4*len(digits)*len(b.edges))
}

// leastMissing returns the lowest index at which every member of an edge is refused.
func (e *elimination) leastMissing(digits []variable, edge *cover.Edge) int {
	index := 0
	for _, y := range slices.Backward(digits) {
		var value int32
		for _, v := range edge.Items() {
			if e.places[v].variable == y {
				value = max(value, e.places[v].value)
			}
		}
		index = index*e.values(y) + int(value)
	}
	return index
}

// spendOf returns the cost of the items that a value of x takes.
func (e *elimination) spendOf(x variable, value int) (spend int64) {
	for _, v := range e.chains[x][:len(e.chains[x])-value] {
		spend += int64(e.in.Cost[v])
	}
	return spend
}
