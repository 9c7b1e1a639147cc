// Package cover states the planning problem without its people, as budgeted maximum coverage: choose
// items, each at a cost, so as to cover the most weight of edges that have up to three items each. An
// item is a candidate, and an edge stands for the Δ-SGs that have the same candidates.
//
//  1. An [Instance] is one such problem, a [Goal] says what is asked of it, and a [Selection] is a
//     choice that can be changed an item at a time.
//  2. [ESGR], [SMMTG] and [Brute] are the paper's algorithms, and [PruneSubsets] its pruning.
//  3. A [Price] on links turns a score into a profit. A [Relaxation] and a [Decomposition] bound that
//     profit, and with it every plan.
//
// Items are numbered in seeded order and edges are kept sorted, so a tie that goes to the lower
// number goes to the seed, and nothing depends on how the input was arranged.
package cover

import (
	"cmp"
	"math"
	"slices"
)

// Item is a position in one Instance.
type Item int32

// Label names an item in the first instance and in every instance cut from it.
type Label int32

// None fills the unused places of an edge. It sorts last.
const None Item = math.MaxInt32

// Instance is one covering problem. It is never changed once made.
type Instance struct {
	Labels []Label // ascending
	Cost   []int32
	Reach  []int32 // the weight of each item's edges
	Edges  []Edge  // sorted and distinct
	Staff  *Staff  // nil if only the goal limits a choice
	Places []Usage // by edge: its places in the groups that have a floor, as rows from 1; nil without floors

	start    []int32 // incident[start[v]:start[v+1]] are the edges of v
	incident []int32
}

// New makes an instance of edges that each have a member. Equal edges are merged.
func New(cost []int32, edges []Edge) *Instance {
	labels := make([]Label, len(cost))
	for v := range labels {
		labels[v] = Label(v)
	}
	return assemble(labels, cost, edges)
}

func assemble(labels []Label, cost []int32, edges []Edge) *Instance {
	in := &Instance{Labels: labels, Cost: cost, Edges: merged(len(cost), edges)}
	in.index()
	return in
}

// merged sorts edges, by counting on the first member, and adds up the equal ones.
func merged(items int, edges []Edge) []Edge {
	next := make([]int32, items+1)
	for i := range edges {
		next[edges[i].Members[0]+1]++
	}
	for v := range items {
		next[v+1] += next[v]
	}
	sorted := make([]Edge, len(edges))
	for _, e := range edges {
		sorted[next[e.Members[0]]] = e
		next[e.Members[0]]++
	}
	distinct, from := sorted[:0], int32(0)
	for _, to := range next[:items] {
		slices.SortFunc(sorted[from:to], func(a, b Edge) int { return cmp.Compare(a.tail(), b.tail()) })
		for _, e := range sorted[from:to] {
			if last := len(distinct) - 1; last >= 0 && distinct[last].Members == e.Members {
				distinct[last].Weight += e.Weight
			} else {
				distinct = append(distinct, e)
			}
		}
		from = to
	}
	return distinct
}

func (in *Instance) index() {
	n := in.Len()
	in.Reach = make([]int32, n)
	next := make([]int32, n+2)
	for i := range in.Edges {
		for _, v := range in.Edges[i].Items() {
			next[v+2]++
			in.Reach[v] += in.Edges[i].Weight
		}
	}
	for v := range n {
		next[v+2] += next[v+1]
	}
	in.incident = make([]int32, next[n+1])
	for i := range in.Edges {
		for _, v := range in.Edges[i].Items() {
			in.incident[next[v+1]] = int32(i)
			next[v+1]++
		}
	}
	in.start = next[:n+1]
}

// Len returns the number of items.
func (in *Instance) Len() int { return len(in.Cost) }

// EdgesOf returns the positions in Edges of the edges that hold v, ascending.
func (in *Instance) EdgesOf(v Item) []int32 { return in.incident[in.start[v]:in.start[v+1]] }

// Weight returns what choosing every item would cover.
func (in *Instance) Weight() int64 {
	var total int64
	for i := range in.Edges {
		total += int64(in.Edges[i].Weight)
	}
	return total
}

// Find returns the item that has a label, if the instance holds it.
func (in *Instance) Find(label Label) (Item, bool) {
	v, found := slices.BinarySearch(in.Labels, label)
	return Item(v), found
}

// Alone returns the weight that v alone can cover. Such an edge sorts after v's others.
func (in *Instance) Alone(v Item) int32 {
	if edges := in.EdgesOf(v); len(edges) > 0 {
		if last := &in.Edges[edges[len(edges)-1]]; last.Members[1] == None {
			return last.Weight
		}
	}
	return 0
}

// Fellows lists, for each item, the others that share an edge with it.
func (in *Instance) Fellows() [][]Item {
	fellows, seenBy := make([][]Item, in.Len()), slices.Repeat([]Item{None}, in.Len())
	store := make([]Item, 0, 8*in.Len())
	for v := range Item(in.Len()) {
		seenBy[v] = v
		for _, i := range in.EdgesOf(v) {
			for _, u := range in.Edges[i].Items() {
				if seenBy[u] != v {
					seenBy[u], store = v, append(store, u)
				}
			}
		}
		fellows[v], store = slices.Clip(store), store[len(store):]
	}
	return fellows
}
