package staffing

import "slices"

// Flow is an assignment of links that is kept feasible as people are added and removed. To make room
// for someone it moves other people's links along augmenting paths, as Ford and Fulkerson do.
type Flow struct {
	*Network
	room   []int64 // by professional
	load   []int64 // by professional
	people []int64 // by kind
	links  []int64 // by arc
	// inUse lists, by professional, the arcs that have a link, so that a search need not look at the
	// others; listedAt is each arc's position in its list.
	inUse    [][]arcID
	listedAt []int32
	spare    int64 // room that is not taken, in all

	// Adding people never helps another to fit, so what is learnt holds until something is freed.
	refusedAt []int // by kind, the value of freed when it was last refused
	stuckAt   []int // by professional, the same for when they were full and could pass no link on
	freed     int

	paths paths
}

// NewFlow returns a flow in which nobody has a link.
func (n *Network) NewFlow() *Flow {
	f := &Flow{
		Network: n, room: slices.Clone(n.Room), load: make([]int64, len(n.Room)),
		people: make([]int64, len(n.Needs)), links: make([]int64, n.firstArc[len(n.Needs)]),
		refusedAt: make([]int, len(n.Needs)), stuckAt: make([]int, len(n.Room)), freed: 1,
		inUse: make([][]arcID, len(n.Room)), listedAt: make([]int32, n.firstArc[len(n.Needs)]),
		paths: newPaths(n),
	}
	for _, room := range n.Room {
		f.spare += room
	}
	return f
}

// linksOf returns the links that a kind has with each of its team.
func (f *Flow) linksOf(k Kind) []int64 { return f.links[f.firstArc[k]:f.firstArc[k+1]] }

func (f *Flow) hasRoom(p Professional) bool { return f.load[p] < f.room[p] }

// Admits reports whether one more person of a kind would fit.
func (f *Flow) Admits(k Kind) bool {
	if f.refusedAt[k] == f.freed || f.spare < int64(f.Needs[k].Links) {
		return false
	}
	missing := f.Needs[k].Links
	for _, p := range f.Needs[k].Team {
		if f.hasRoom(p) {
			missing--
		}
		if missing == 0 {
			return true
		}
	}
	if !f.Add(k) {
		return false
	}
	f.withdraw(k)
	return true
}

// Add gives one more person of a kind their links, or reports that they do not fit.
func (f *Flow) Add(k Kind) bool {
	f.people[k]++
	missing := f.supply(k, int64(f.Needs[k].Links))
	if missing == 0 {
		return true
	}
	if missing == int64(f.Needs[k].Links) {
		f.markStuck() // the failed search owed nothing to links that are about to be withdrawn
	}
	f.withdraw(k)
	f.refusedAt[k] = f.freed
	return false
}

// markStuck spares later searches the professionals whom a failed one reached.
func (f *Flow) markStuck() {
	for _, p := range f.paths.queue {
		f.stuckAt[p] = f.freed
	}
}

// Remove takes back the links of one person of a kind.
func (f *Flow) Remove(k Kind) {
	f.withdraw(k)
	f.freed++
}

// Widen gives a professional room for more links.
func (f *Flow) Widen(p Professional, links int64) {
	f.room[p] += links
	f.spare += links
	f.freed++
}

// Narrow undoes Widen, and passes on whatever links no longer fit. Everyone who has been added since
// must have been removed, so that there is room for those links elsewhere.
func (f *Flow) Narrow(p Professional, links int64) {
	f.room[p] -= links
	f.spare -= links
	for f.load[p] > f.room[p] {
		f.paths.restart()
		end, found := f.searchFromProfessional(p, f.hasRoom)
		if !found {
			panic("staffing: a flow was narrowed below what its people need")
		}
		f.push(end, 1)
	}
}

// withdraw counts one person fewer, and frees whatever links the kind then has too many.
func (f *Flow) withdraw(k Kind) {
	f.people[k]--
	links := f.linksOf(k)
	extra := -f.people[k] * int64(f.Needs[k].Links)
	for place := range links {
		if links[place] > f.people[k] {
			f.shift(k, int32(place), -1)
		}
		extra += links[place]
	}
	for place := range links {
		freed := min(extra, links[place])
		f.shift(k, int32(place), -freed)
		extra -= freed
	}
}

// supply finds up to so many more links for a kind, and returns the number that it could not find.
func (f *Flow) supply(k Kind, wanted int64) (missing int64) {
	links := f.linksOf(k)
	for place, p := range f.Needs[k].Team {
		direct := min(wanted, f.people[k]-links[place], f.room[p]-f.load[p])
		f.shift(k, int32(place), direct)
		wanted -= direct
	}
	for wanted > 0 {
		f.paths.restart()
		end, found := f.searchFromKind(k, f.hasRoom)
		if !found {
			break
		}
		wanted -= f.push(end, min(wanted, f.room[end]-f.load[end]))
	}
	return wanted
}

// shift changes the links that a kind has with the member at one place in its team.
func (f *Flow) shift(k Kind, place int32, amount int64) {
	if amount == 0 {
		return
	}
	p, arc := f.Needs[k].Team[place], f.firstArc[k]+int(place)
	if f.links[arc] == 0 {
		f.listedAt[arc], f.inUse[p] = int32(len(f.inUse[p])), append(f.inUse[p], arcID{k, place})
	}
	f.links[arc] += amount
	f.load[p] += amount
	f.spare -= amount
	if f.links[arc] == 0 {
		end := len(f.inUse[p]) - 1
		last := f.inUse[p][end]
		f.inUse[p][f.listedAt[arc]], f.listedAt[f.firstArc[last.kind]+int(last.place)] = last, f.listedAt[arc]
		f.inUse[p] = f.inUse[p][:end]
	}
}
