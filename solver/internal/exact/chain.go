package exact

import (
	"cmp"
	"slices"

	"ssmpq/solver/internal/cover"
)

// chain is a run of items of which each dominates the next: trading the later for the earlier never
// makes a choice worse. So a choice need only say how many of the last it refuses. That gives a clique
// of k people k+1 cases rather than 2^k.
type chain []cover.Item

// variable numbers a chain. Its value is the number of items refused.
type variable int32

// place says that an item is refused when its variable has at least this value.
type place struct {
	variable variable
	value    int32
}

// findChains puts each item in one chain. It links only items that share their edges with the same
// others, as these would be in the same tables anyway.
func findChains(in *cover.Instance, m *meter) (chains []chain, places []place) {
	neighbourhood := neighbourhoods(in)
	items := make([]cover.Item, in.Len())
	for v := range items {
		items[v] = cover.Item(v)
	}
	slices.SortFunc(items, func(a, b cover.Item) int {
		if neighbourhood[a] != neighbourhood[b] {
			return cmp.Compare(neighbourhood[a], neighbourhood[b])
		}
		return cmp.Or(cmp.Compare(in.Cost[a], in.Cost[b]), cmp.Compare(in.Reach[b], in.Reach[a]), cmp.Compare(a, b))
	})
	m.spend(16*len(in.Edges) + 128*in.Len())

	first := 0 // of the chains with the same neighbourhood
	for i, v := range items {
		if i > 0 && neighbourhood[v] != neighbourhood[items[i-1]] {
			first = len(chains)
		}
		at := slices.IndexFunc(chains[first:], func(c chain) bool {
			ok, compared := in.StandsIn(c[len(c)-1], v)
			m.spend(16 * compared)
			return ok
		})
		if at < 0 {
			chains = append(chains, items[i:i+1:i+1])
		} else {
			chains[first+at] = append(chains[first+at], v)
		}
	}
	slices.SortFunc(chains, func(a, b chain) int { return cmp.Compare(a[0], b[0]) })
	places = make([]place, in.Len())
	for x, c := range chains {
		for i, v := range c {
			places[v] = place{variable(x), int32(len(c) - i)}
		}
	}
	return chains, places
}

// neighbourhoods hashes, for each item, the set of the members of its edges. A collision costs only time.
func neighbourhoods(in *cover.Instance) []uint64 {
	hashes, seenBy := make([]uint64, in.Len()), slices.Repeat([]cover.Item{cover.None}, in.Len())
	for v := range cover.Item(in.Len()) {
		for _, i := range in.EdgesOf(v) {
			for _, u := range in.Edges[i].Items() {
				if seenBy[u] != v {
					h := uint64(u+1) * 0x9e3779b97f4a7c15
					seenBy[u], hashes[v] = v, hashes[v]+(h^h>>29)*0xbf58476d1ce4e5b9
				}
			}
		}
	}
	return hashes
}
