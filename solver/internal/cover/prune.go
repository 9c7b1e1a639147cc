package cover

// PruneTriangles is Triangle Pruning: it drops an item that is in just one Δ-SG when a fellow
// member costs no more. The paper's appendix is not available, so this is a reconstruction.
func PruneTriangles(in *Instance) *Instance {
	return in.Keep(func(v Item) bool { return in.Reach[v] > 1 || !in.Replaceable(v) })
}

// PruneSubsets is Subset Pruning: it drops an item whose Δ-SGs all hold another that costs no
// more. It is likewise a reconstruction, and drops all that Triangle Pruning does.
func PruneSubsets(in *Instance) *Instance {
	return in.Keep(func(v Item) bool { return !in.Replaceable(v) })
}

// Replaceable reports whether another item is in every edge of v and costs no more. Of two equals
// only the later is replaceable, so following replacements always ends at an item that stays.
func (in *Instance) Replaceable(v Item) bool {
	edges := in.EdgesOf(v)
	if len(edges) == 0 {
		return true
	}
	for _, u := range in.Edges[edges[0]].Items() {
		better := in.Cost[u] < in.Cost[v] || in.Cost[u] == in.Cost[v] && (in.Reach[u] > in.Reach[v] || u < v)
		if better && in.allHave(edges, u) {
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
