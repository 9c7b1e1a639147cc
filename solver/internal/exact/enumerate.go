package exact

import (
	"math/bits"
	"slices"

	"ssmpq/solver/internal/cover"
)

// fewItems is the most for which trying every subset is the quickest way.
const fewItems = 6

type subset struct {
	cover.Score
	members uint8
}

// enumerate returns the whole front of an instance with few items. Of equal subsets it keeps the
// one that avoids the later items.
func enumerate(in *cover.Instance) front {
	var missed, spend [1 << fewItems]int64 // by subset: the weight of the edges inside it, and its cost
	everyone := 1<<in.Len() - 1
	for i := range in.Edges {
		members := 0
		for _, v := range in.Edges[i].Items() {
			members |= 1 << v
		}
		missed[members] += int64(in.Edges[i].Weight)
	}
	for v := range in.Len() {
		sumAlong(missed[:everyone+1], 1<<v, 2)
	}
	pareto := make([]subset, 1, 1<<fewItems)
	for members := 1; members <= everyone; members++ {
		spend[members] = spend[members&(members-1)] + int64(in.Cost[bits.TrailingZeros(uint(members))])
		score := cover.Score{Spend: spend[members], Gain: missed[everyone] - missed[everyone&^members]}
		pareto = insertSubset(pareto, subset{score, uint8(members)})
	}
	f, nodes := make(front, len(pareto)), make([]picks, len(pareto)-1)
	labels := make([]cover.Label, 0, len(nodes)*in.Len())
	for i, s := range pareto[1:] {
		for rest := s.members; rest != 0; rest &= rest - 1 {
			labels = append(labels, in.Labels[bits.TrailingZeros8(rest)])
		}
		nodes[i].labels, labels = labels, labels[len(labels):]
		f[i+1] = point{s.Score, &nodes[i]}
	}
	return f
}

// insertSubset adds s to a Pareto list that starts with the empty subset, unless it is no better.
func insertSubset(pareto []subset, s subset) []subset {
	at := len(pareto)
	for pareto[at-1].Spend > s.Spend {
		at--
	}
	if pareto[at-1].Gain >= s.Gain {
		return pareto
	}
	end := at
	for end < len(pareto) && pareto[end].Gain <= s.Gain {
		end++
	}
	if pareto[at-1].Spend == s.Spend {
		at--
	}
	return slices.Replace(pareto, at, end, s)
}
