package solver

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// floors states a floor as rows of a covering instance: for each group, the most places that new links may leave.
type floors struct {
	groups []groupPlaces
	rows   int // the groups that have one
}

// groupPlaces counts one group's places.
type groupPlaces struct {
	all       int64
	reachable int64 // in the Δ-SGs that kept links remove, or that hold a candidate
	unit      int64 // each Δ-SG that is left to the candidates has a multiple of this; 0 if none has any
	row       int32 // from 1, unless unit is 0
}

func (t *task) newFloors(candidates []Person) *floors {
	f := &floors{groups: make([]groupPlaces, slices.Max(append([]int32{NoGroup}, t.Groups...))+1)}
	open, gone := t.Census.setOf(candidates), t.Census.setOf(t.lifted)
	for _, sg := range t.Census.Subgroups {
		t.eachGroupOf(sg, func(group int32, places int64) {
			g := &f.groups[group]
			g.all += places
			if gone.meets(sg) || open.meets(sg) {
				g.reachable += places
			}
			if open.meets(sg) && !gone.meets(sg) {
				g.unit = gcd(g.unit, places)
			}
		})
	}
	for i := range f.groups {
		if f.groups[i].unit > 0 {
			f.rows++
			f.groups[i].row = int32(f.rows)
		}
	}
	return f
}

// eachGroupOf visits, in order, the groups that have places in a Δ-SG.
func (t *task) eachGroupOf(sg Subgroup, visit func(group int32, places int64)) {
	groups := [3]int32{t.Groups[sg[0]], t.Groups[sg[1]], t.Groups[sg[2]]}
	slices.Sort(groups[:])
	for from, to := 0, 1; from < len(groups); to++ {
		if to < len(groups) && groups[to] == groups[from] {
			continue
		}
		if groups[from] != NoGroup {
			visit(groups[from], int64(to-from))
		}
		from = to
	}
}

// floorPool is a pool whose edges have their places. It always has staff, since the search takes costs from them.
func (t *task) floorPool(f *floors, candidates []Person) pool {
	p := t.poolWithPlaces(candidates, nil, func(sg Subgroup) (places cover.Usage) {
		t.eachGroupOf(sg, func(group int32, count int64) {
			g := f.groups[group]
			places = append(places, cover.Term{Row: g.row, Amount: int32(count / g.unit)})
		})
		return places
	})
	if p.Staff == nil {
		p.Instance = p.WithStaff(t.staff.network(p.people, t.cost))
	}
	return p
}

// rooms returns the rows' limits for a share. They hold only if no group is beyond reach.
func (f *floors) rooms(share Share) []int64 {
	rooms := make([]int64, 1+f.rows)
	for _, g := range f.groups {
		if g.row > 0 {
			rooms[g.row] = (g.reachable - share.of(g.all)) / g.unit
		}
	}
	return rooms
}

// beyondReach returns, of the groups that could not lose a share even if every candidate were lifted, the one that
// would be furthest from it; or NoGroup.
func (f *floors) beyondReach(share Share) int32 {
	worst := int32(NoGroup)
	for i, g := range f.groups {
		if g.reachable >= share.of(g.all) {
			continue
		}
		if worst == NoGroup || g.reachable*f.groups[worst].all < f.groups[worst].reachable*g.all {
			worst = int32(i)
		}
	}
	return worst
}
