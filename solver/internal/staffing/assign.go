package staffing

import (
	"cmp"
	"slices"
)

// Assign returns the professionals of each recipient, ascending, or false if the recipients do not
// fit. Each professional starts with some earlier links, and the caseloads come out as even as any
// assignment's can be.
func (n *Network) Assign(recipients []Kind, earlier []int64) ([][]Professional, bool) {
	f := n.NewFlow()
	caseload := func(p Professional) int64 { return earlier[p] + f.load[p] }
	for _, k := range recipients {
		if !f.addToLightest(k, caseload) && !f.Add(k) {
			return nil, false
		}
	}
	f.balance(caseload)
	assigned := make([][]Professional, len(recipients))
	for i, k := range recipients {
		assigned[i] = f.deal(k)
	}
	return assigned, true
}

// addToLightest gives a person the professionals with the smallest caseloads, if enough have room.
// It only spares balance most of its work.
func (f *Flow) addToLightest(k Kind, caseload func(Professional) int64) bool {
	need := f.Needs[k]
	places := lowest(need, func(place int32) (int64, bool) {
		return caseload(need.Team[place]), f.hasRoom(need.Team[place])
	})
	if len(places) < int(need.Links) {
		return false
	}
	f.people[k]++
	for _, place := range places {
		f.shift(k, place, 1)
	}
	return true
}

// balance passes links from the busiest professionals to any who have at least two fewer. When no
// such path is left, the largest caseload is as small as it can be, and so on down (Harvey, Ladner,
// Lovász and Tamir, "Semi-matchings for bipartite graphs and load balancing").
func (f *Flow) balance(caseload func(Professional) int64) {
	var open []Professional
	for p, load := range f.load {
		if load > 0 {
			open = append(open, Professional(p))
		}
	}
	for len(open) > 0 {
		busiest := slices.MaxFunc(open, func(a, b Professional) int { return cmp.Compare(caseload(a), caseload(b)) })
		f.paths.restart()
		end, found := f.searchFromProfessional(busiest, func(p Professional) bool {
			return f.hasRoom(p) && caseload(p) <= caseload(busiest)-2
		})
		if !found {
			// Those whom it reached can pass a link only among themselves, and none would gain by it.
			open = slices.DeleteFunc(open, func(p Professional) bool { return f.paths.seenAt[p] == f.paths.stamp })
			continue
		}
		f.push(end, min((caseload(busiest)-caseload(end))/2, f.room[end]-f.load[end]))
		if !slices.Contains(open, end) {
			open = append(open, end)
		}
	}
}

// deal takes one person's links out of a kind's. Taking them where the kind has most leaves no
// professional with more links than there are people still to come.
func (f *Flow) deal(k Kind) []Professional {
	links := f.linksOf(k)
	places := lowest(f.Needs[k], func(place int32) (int64, bool) { return -links[place], links[place] > 0 })
	slices.Sort(places)
	dealt := make([]Professional, len(places))
	for i, place := range places {
		links[place]--
		dealt[i] = f.Needs[k].Team[place]
	}
	return dealt
}

// lowest returns as many places in a team as are needed: of those allowed, the first with the lowest keys.
func lowest(need Need, key func(place int32) (value int64, allowed bool)) []int32 {
	places, values := make([]int32, 0, need.Links+1), make([]int64, 0, need.Links+1)
	for place := range int32(len(need.Team)) {
		value, allowed := key(place)
		if !allowed || len(places) == int(need.Links) && value >= values[len(values)-1] {
			continue
		}
		at, _ := slices.BinarySearch(values, value+1)
		size := min(len(places)+1, int(need.Links))
		places, values = slices.Insert(places, at, place)[:size], slices.Insert(values, at, value)[:size]
	}
	return places
}
