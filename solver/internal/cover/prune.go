package cover

import "slices"

// PruneTriangles is Triangle Pruning: it drops an item that is in just one Δ-SG when a fellow
// member costs no more. The paper's appendix is not available, so this is a reconstruction.
func PruneTriangles(in *Instance, inJustOne func(Label) bool) *Instance {
	return in.Keep(func(v Item) bool { return !inJustOne(in.Labels[v]) || !in.Replaceable(v) })
}

// PruneSubsets is Subset Pruning: it drops an item whose Δ-SGs all hold another that costs no
// more. It is likewise a reconstruction, and drops all that Triangle Pruning does.
func PruneSubsets(in *Instance) *Instance {
	return in.Keep(func(v Item) bool { return !in.Replaceable(v) })
}

// Replaceable reports whether another item is in every edge of v, costs no more, and could have v's
// professionals. Of two equals only the later is replaceable, so following replacements always ends at
// an item that stays.
func (in *Instance) Replaceable(v Item) bool {
	edges := in.EdgesOf(v)
	if len(edges) == 0 {
		return true
	}
	for _, u := range in.Edges[edges[0]].Items() {
		better := in.Cost[u] < in.Cost[v] || in.Cost[u] == in.Cost[v] && (in.Reach[u] > in.Reach[v] || u < v)
		if better && in.allHave(edges, u) && in.noHarder(u, v) {
			return true
		}
	}
	return false
}

func (in *Instance) allHave(edges []int32, v Item) bool {
	for _, i := range edges {
		if !in.Edges[i].Has(v) {
			return false
		}
	}
	return true
}

// StandsIn reports whether v dominates u: it costs no more, could have u's professionals, and has a match
// for each edge of u, so that trading u for v never makes a choice worse. It also returns the number of
// edges that it compared.
func (in *Instance) StandsIn(v, u Item) (ok bool, compared int) {
	if in.Cost[v] > in.Cost[u] || in.Reach[v] < in.Reach[u] || in.Alone(v) < in.Alone(u) || !in.noHarder(v, u) {
		return false, 1
	}
	matches := in.EdgesOf(v) // the swap keeps edges in order, so one pass over these will do
	for n, i := range in.EdgesOf(u) {
		edge := &in.Edges[i]
		if edge.Has(v) {
			continue
		}
		wanted := edge.swap(u, v)
		for len(matches) > 0 && slices.Compare(in.Edges[matches[0]].Members[:], wanted[:]) < 0 {
			matches = matches[1:]
		}
		if len(matches) == 0 || in.Edges[matches[0]].Members != wanted || in.Edges[matches[0]].Weight < edge.Weight {
			return false, n + 1
		}
		if in.Places != nil && !slices.Equal(in.Places[matches[0]], in.Places[i]) {
			return false, n + 1
		}
	}
	return true, len(in.EdgesOf(u))
}
