package exact

import (
	"math/bits"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/heap"
)

// ordering eliminates the items of an instance one by one, each time taking an item whose
// neighbours lack the fewest ties among themselves (min-fill), and then tying them all together.
type ordering struct {
	*meter
	neighbours [][]cover.Item // once an item is eliminated, its scope
	widest     int
	queue      *heap.Heap[turn]
	latest     []turn // an item's entries in the queue are stale unless they equal this
	mark       []int
	stamp      int
}

type turn struct {
	fill, degree int32
	item         cover.Item
}

func (a turn) before(b turn) bool {
	if a.fill != b.fill {
		return a.fill < b.fill
	}
	return a.degree < b.degree || a.degree == b.degree && a.item > b.item
}

// findOrder returns an order of elimination and each item's scope: the later items on which its
// best value depends. It returns nil if the tables would have more than maxCells entries in all.
func findOrder(in *cover.Instance, maxCells int64, m *meter) (order []cover.Item, scopes [][]cover.Item) {
	n := in.Len()
	o := &ordering{meter: m, widest: bits.Len64(uint64(maxCells)) - 2, queue: heap.New(nil, turn.before), latest: make([]turn, n), mark: make([]int, n)}
	o.connect(in)
	for v := range cover.Item(n) {
		o.enqueue(v)
	}
	for o.queue.Len() > 0 && !m.cancelled {
		next := o.queue.Pop()
		if next != o.latest[next.item] {
			continue
		}
		if maxCells -= 1 << next.degree; maxCells < 0 {
			break
		}
		order = append(order, next.item)
		o.eliminate(next.item)
	}
	if len(order) < n {
		return nil, nil
	}
	return order, o.neighbours
}

func (o *ordering) connect(in *cover.Instance) {
	o.neighbours = make([][]cover.Item, in.Len())
	store := make([]cover.Item, 0, 8*in.Len())
	for v := range cover.Item(in.Len()) {
		o.stamp++
		o.mark[v] = o.stamp
		for _, i := range in.EdgesOf(v) {
			store = o.appendUnmarked(store, in.Edges[i].Items())
		}
		o.neighbours[v], store = slices.Clip(store), store[len(store):]
	}
	o.spend(16*len(in.Edges) + 64*in.Len())
}

func (o *ordering) appendUnmarked(list, items []cover.Item) []cover.Item {
	for _, u := range items {
		if o.mark[u] != o.stamp {
			o.mark[u], list = o.stamp, append(list, u)
		}
	}
	return list
}

func (o *ordering) markAll(items []cover.Item) {
	o.stamp++
	for _, u := range items {
		o.mark[u] = o.stamp
	}
}

// enqueue gives v its turn, or none while it has too many neighbours.
func (o *ordering) enqueue(v cover.Item) {
	around := o.neighbours[v]
	if o.latest[v].degree = -1; len(around) > o.widest {
		return
	}
	o.markAll(around)
	fill := len(around) * (len(around) - 1)
	for _, u := range around {
		for _, w := range o.neighbours[u] {
			if o.mark[w] == o.stamp {
				fill--
			}
		}
		o.spend(8 + len(o.neighbours[u]))
	}
	o.latest[v] = turn{int32(fill), int32(len(around)), v}
	o.queue.Push(o.latest[v])
}

func (o *ordering) eliminate(v cover.Item) {
	o.latest[v].degree = -1
	for _, u := range o.neighbours[v] {
		rest := slices.DeleteFunc(o.neighbours[u], func(w cover.Item) bool { return w == v })
		o.markAll(rest)
		o.mark[u] = o.stamp
		o.neighbours[u] = o.appendUnmarked(rest, o.neighbours[v])
		o.spend(16 + 3*len(rest))
	}
	for _, u := range o.neighbours[v] {
		o.enqueue(u)
	}
}
