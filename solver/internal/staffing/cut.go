package staffing

import (
	"maps"
	"slices"

	"ssmpq/solver/internal/unionfind"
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

// BrokenCuts returns cuts that some recipients overload, or none if they can all be assigned. Each
// must be assignable alone. There
// are people[k]/per recipients of kind k, so a linear programme's fractions can be tested too.
func (n *Network) BrokenCuts(people []int64, per int64) []Cut {
	f := n.NewFlow()
	copy(f.people, people)
	for p, room := range n.Room {
		f.Widen(Professional(p), room*(per-1))
	}
	var short []Kind
	for k, need := range n.Needs {
		if f.supply(Kind(k), people[k]*int64(need.Links)) > 0 {
			short = append(short, Kind(k))
			f.markStuck()
		}
	}
	if short == nil {
		return nil
	}
	var cuts []Cut
	for _, members := range f.overloaded(short) {
		cuts = append(cuts, n.cutOf(members))
	}
	return cuts
}

// overloaded returns the professionals whom the kinds that are short can reach in a maximum flow,
// which is the source's side of a minimum cut. It keeps apart the sets that no kind connects,
// since a constraint for each is stronger than their sum.
func (f *Flow) overloaded(short []Kind) (sets [][]Professional) {
	f.freed++ // so that the search passes nobody over
	f.paths.restart()
	for _, k := range short {
		f.enter(k, source)
	}
	f.search(f.hasRoom)
	reached := func(p Professional) bool { return f.paths.seenAt[p] == f.paths.stamp }
	joined := unionfind.New(len(f.room))
	for k, need := range f.Needs {
		if f.paths.kindSeenAt[k] != f.paths.stamp {
			continue
		}
		first := slices.IndexFunc(need.Team, reached)
		for _, p := range need.Team {
			if reached(p) {
				joined.Join(int32(need.Team[first]), int32(p))
			}
		}
	}
	sets = make([][]Professional, len(f.room))
	for _, p := range f.paths.queue {
		first := joined.First(int32(p))
		sets[first] = append(sets[first], p)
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
