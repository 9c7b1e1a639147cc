package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/heap"
)

// schedule is a way to eliminate the variables of an instance one by one.
type schedule struct {
	chains []chain
	places []place // by item
	order  []variable
	scopes [][]variable // the later variables on which each one's best value depends
}

func (s *schedule) values(x variable) int { return len(s.chains[x]) + 1 }

// ordering makes a schedule. Each time it takes a variable whose neighbours lack the fewest ties
// among themselves (min-fill), and then ties them all together.
type ordering struct {
	*meter
	schedule // until a variable is taken, its scope holds its neighbours
	maxCells int64
	queue    *heap.Heap[turn]
	latest   []turn // a variable's entries in the queue are stale unless they equal this
	mark     []int
	stamp    int
}

// turn is a variable's claim to be next: the ties that taking it would add, and the size of its table.
type turn struct {
	fill, cells int32
	variable    variable
}

func (a turn) before(b turn) bool {
	if a.fill != b.fill {
		return a.fill < b.fill
	}
	return a.cells < b.cells || a.cells == b.cells && a.variable > b.variable
}

// findSchedule returns nil if the tables would have more than maxCells entries in all.
func findSchedule(in *cover.Instance, maxCells int64, m *meter) *schedule {
	chains, places := findChains(in, m)
	n := len(chains)
	o := &ordering{
		meter: m, schedule: schedule{chains: chains, places: places}, maxCells: min(maxCells, mostCells),
		queue: heap.New(nil, turn.before), latest: make([]turn, n), mark: make([]int, n),
	}
	o.connect(in)
	for x := range variable(n) {
		o.enqueue(x)
	}
	for o.queue.Len() > 0 && !m.cancelled {
		next := o.queue.Pop()
		if next != o.latest[next.variable] {
			continue
		}
		o.maxCells -= int64(next.cells)
		if o.maxCells < 0 {
			break
		}
		o.take(next.variable)
	}
	if len(o.order) < n {
		return nil
	}
	return &o.schedule
}

// connect gives each variable the others with which it shares an edge.
func (o *ordering) connect(in *cover.Instance) {
	o.scopes = make([][]variable, len(o.chains))
	store := make([]variable, 0, 8*len(o.chains))
	for x, c := range o.chains {
		o.markAll([]variable{variable(x)})
		for _, v := range c {
			for _, i := range in.EdgesOf(v) {
				for _, u := range in.Edges[i].Items() {
					store = o.appendUnmarked(store, o.places[u].variable)
				}
			}
		}
		o.scopes[x], store = slices.Clip(store), store[len(store):]
	}
	o.spend(16*len(in.Edges) + 64*in.Len())
}

func (o *ordering) appendUnmarked(list []variable, x variable) []variable {
	if o.mark[x] == o.stamp {
		return list
	}
	o.mark[x] = o.stamp
	return append(list, x)
}

func (o *ordering) markAll(variables []variable) {
	o.stamp++
	for _, x := range variables {
		o.mark[x] = o.stamp
	}
}

// enqueue gives x its turn, or none while its table would be too large.
func (o *ordering) enqueue(x variable) {
	o.latest[x] = turn{}
	around, cells := o.scopes[x], int64(o.values(x))
	for _, y := range around {
		cells *= int64(o.values(y))
		if cells > o.maxCells {
			return
		}
	}
	o.markAll(around)
	fill := len(around) * (len(around) - 1)
	for _, y := range around {
		for _, z := range o.scopes[y] {
			if o.mark[z] == o.stamp {
				fill--
			}
		}
		o.spend(16 + 2*len(o.scopes[y]))
	}
	o.latest[x] = turn{int32(fill), int32(cells), x}
	o.queue.Push(o.latest[x])
}

// take puts x next in the order, and makes its neighbours neighbours of each other.
func (o *ordering) take(x variable) {
	o.order, o.latest[x] = append(o.order, x), turn{}
	for _, y := range o.scopes[x] {
		rest := slices.DeleteFunc(o.scopes[y], func(z variable) bool { return z == x })
		o.markAll(rest)
		o.mark[y] = o.stamp
		for _, z := range o.scopes[x] {
			rest = o.appendUnmarked(rest, z)
		}
		o.scopes[y] = rest
		o.spend(64 + 3*len(rest))
	}
	for _, y := range o.scopes[x] {
		o.enqueue(y)
	}
}
