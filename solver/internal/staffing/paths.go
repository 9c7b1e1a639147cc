package staffing

// paths is the state of a breadth-first search of the residual network. A step from a kind to a
// professional gives the kind one more link there; a step from a professional to a kind takes one away.
type paths struct {
	stamp      int
	seenAt     []int // by professional, the stamp of the last search to reach them
	kindSeenAt []int
	enteredBy  []arcID // by professional: the arc that gains a link
	leaves     []int32 // by kind: the place in its team that loses a link
	queue      []Professional
}

// source stands in for the arc, or the place, before the start of a path.
const source = -1

func newPaths(n *Network) paths {
	return paths{
		seenAt: make([]int, len(n.Room)), enteredBy: make([]arcID, len(n.Room)),
		kindSeenAt: make([]int, len(n.Needs)), leaves: make([]int32, len(n.Needs)),
	}
}

func (s *paths) restart() {
	s.stamp++
	s.queue = s.queue[:0]
}

func (s *paths) reach(p Professional, by arcID) {
	s.seenAt[p], s.enteredBy[p] = s.stamp, by
	s.queue = append(s.queue, p)
}

// searchFromKind looks for a wanted professional whose load would rise if a kind had one more link.
// If there is none, the queue is left holding everyone whom it reached.
func (f *Flow) searchFromKind(k Kind, wanted func(Professional) bool) (Professional, bool) {
	f.enter(k, source)
	return f.search(wanted)
}

// searchFromProfessional looks for a wanted professional to whom another can pass a link, directly
// or by way of others, whose loads do not change.
func (f *Flow) searchFromProfessional(p Professional, wanted func(Professional) bool) (Professional, bool) {
	f.paths.reach(p, arcID{kind: source})
	return f.search(wanted)
}

func (f *Flow) search(wanted func(Professional) bool) (Professional, bool) {
	s, tested := &f.paths, 0
	anyWanted := func() bool {
		for tested < len(s.queue) && !wanted(s.queue[tested]) {
			tested++
		}
		return tested < len(s.queue)
	}
	for next := 0; !anyWanted() && next < len(s.queue); next++ {
		for _, arc := range f.inUse[s.queue[next]] {
			if s.kindSeenAt[arc.kind] == s.stamp {
				continue
			}
			f.enter(arc.kind, arc.place)
			if anyWanted() {
				break
			}
		}
	}
	if !anyWanted() {
		return 0, false
	}
	return s.queue[tested], true
}

// enter reaches each professional with whom a kind could have one more link.
func (f *Flow) enter(k Kind, leaves int32) {
	s, links := &f.paths, f.linksOf(k)
	s.kindSeenAt[k], s.leaves[k] = s.stamp, leaves
	for place, p := range f.Needs[k].Team {
		if s.seenAt[p] != s.stamp && links[place] < f.people[k] && f.room[p] > 0 && f.stuckAt[p] != f.freed {
			s.reach(p, arcID{k, int32(place)})
		}
	}
}

// push moves up to so many links along the path that the last search found, and returns how many.
func (f *Flow) push(end Professional, amount int64) int64 {
	f.walkBack(end, func(k Kind, gains, loses int32) {
		amount = min(amount, f.people[k]-f.linksOf(k)[gains])
		if loses != source {
			amount = min(amount, f.linksOf(k)[loses])
		}
	})
	f.walkBack(end, func(k Kind, gains, loses int32) {
		f.shift(k, gains, amount)
		if loses != source {
			f.shift(k, loses, -amount)
		}
	})
	return amount
}

// walkBack visits each kind on a path, with the places in its team that gain and lose a link.
func (f *Flow) walkBack(end Professional, visit func(k Kind, gains, loses int32)) {
	for arc := f.paths.enteredBy[end]; arc.kind != source; {
		loses := f.paths.leaves[arc.kind]
		visit(arc.kind, arc.place, loses)
		if loses == source {
			return
		}
		arc = f.paths.enteredBy[f.Needs[arc.kind].Team[loses]]
	}
}
