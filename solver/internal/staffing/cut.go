package staffing

import (
	"maps"
	"slices"
)

// Cut is a set of professionals, seen as a constraint. Whatever links a person cannot get from the
// rest of their team must come from the set, and the set has only so much room.
type Cut struct {
	Room int64
	Uses []Use // by ascending kind
}

// Use is the number of links, above 0, that each person of a kind must have within a cut.
type Use struct {
	Kind  Kind
	Links int32
}

// BrokenCuts returns cuts that some recipients overload, or none if they can all be assigned. There
// are people[k]/per recipients of kind k, so a linear programme's fractions can be tested too.
func (n *Network) BrokenCuts(people []int64, per int64) []Cut {
	f := n.NewFlow()
	copy(f.people, people)
	for p := range f.room {
		f.room[p] *= per
	}
	var short []Kind
	for k, need := range n.Needs {
		if f.supply(Kind(k), people[k]*int64(need.Links)) > 0 {
			short = append(short, Kind(k))
		}
	}
	var cuts []Cut
	for _, members := range f.overloaded(short) {
		cuts = append(cuts, n.cutOf(members))
	}
	return cuts
}

// overloaded returns the professionals whom the kinds that are short can reach in a maximum flow,
// which is the source's side of a minimum cut. It keeps apart the sets that have nobody in common,
// since a constraint for each is stronger than their sum.
func (f *Flow) overloaded(short []Kind) (sets [][]Professional) {
	setOf := slices.Repeat([]int{-1}, len(f.room))
	for _, k := range short {
		f.paths.restart()
		f.searchFromKind(k, f.hasRoom)
		members := slices.Clone(f.paths.queue)
		for _, p := range f.paths.queue {
			if earlier := setOf[p]; earlier >= 0 {
				members, sets[earlier] = append(members, sets[earlier]...), nil
			}
		}
		slices.Sort(members)
		members = slices.Compact(members)
		for _, p := range members {
			setOf[p] = len(sets)
		}
		sets = append(sets, members)
	}
	return slices.DeleteFunc(sets, func(members []Professional) bool { return members == nil })
}

func (n *Network) cutOf(members []Professional) Cut {
	var cut Cut
	inside := map[Kind]int32{}
	for _, p := range members {
		cut.Room += n.Room[p]
		for _, arc := range n.arcsInto[p] {
			inside[arc.kind]++
		}
	}
	for _, k := range slices.Sorted(maps.Keys(inside)) {
		links := n.Needs[k].Links + inside[k]
		for _, p := range n.Needs[k].Team {
			if n.Room[p] > 0 {
				links--
			}
		}
		if links > 0 {
			cut.Uses = append(cut.Uses, Use{k, links})
		}
	}
	return cut
}
