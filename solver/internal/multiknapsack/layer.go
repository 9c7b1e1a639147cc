package multiknapsack

import (
	"cmp"
	"slices"
)

// state is the best way found to leave the open rows with certain rooms.
type state struct {
	step
	loss    int64   // so far
	bound   int64   // no completion loses less
	promise int64   // a guess at what the best completion loses
	drift   float32 // how far the rooms are from the guide's
}

// step is the state in the layer before, and the option that was taken from there.
type step struct{ parent, option int32 }

// layer is a hash table of states, by their rooms.
type layer struct {
	states []state
	size   int     // rooms in each state
	rooms  []int32 // of all states, end to end
	slots  []int32 // a state's position plus 1, or 0; open addressing
}

func (l *layer) reset(size int) {
	l.size, l.states, l.rooms = size, l.states[:0], l.rooms[:0]
	l.rehash(16)
}

func (l *layer) roomsOf(state int) []int32 { return l.rooms[state*l.size:][:l.size] }

// add keeps a state, unless another with the same rooms has lost no more.
func (l *layer) add(rooms []int32, st state) {
	slot := l.find(rooms)
	if *slot > 0 {
		if known := &l.states[*slot-1]; st.loss < known.loss {
			*known = st
		}
		return
	}
	l.states, l.rooms = append(l.states, st), append(l.rooms, rooms...)
	*slot = int32(len(l.states))
	if 2*len(l.states) > len(l.slots) {
		l.rehash(4 * len(l.slots))
	}
}

// find returns the slot that holds some rooms, or else the empty one where they belong.
func (l *layer) find(rooms []int32) *int32 {
	var hash uint64
	for _, room := range rooms {
		hash = (hash + uint64(room)) * 0x9e3779b97f4a7c15
	}
	for at := hash >> 32; ; at++ {
		slot := &l.slots[at&uint64(len(l.slots)-1)]
		if *slot == 0 || slices.Equal(l.roomsOf(int(*slot-1)), rooms) {
			return slot
		}
	}
}

// rehash makes a table of so many slots, a power of two.
func (l *layer) rehash(slots int) {
	l.slots = slices.Grow(l.slots[:0], slots)[:slots]
	clear(l.slots)
	for i := range l.states {
		*l.find(l.roomsOf(i)) = int32(i + 1)
	}
}

// keepBest drops all but the most promising states, and returns the lowest bound of those dropped.
func (l *layer) keepBest(count int) (lowest int64) {
	order := make([]int32, len(l.states))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		a, b := &l.states[i], &l.states[j]
		if a.promise != b.promise {
			return cmp.Compare(a.promise, b.promise)
		}
		return cmp.Or(cmp.Compare(a.drift, b.drift), cmp.Compare(i, j))
	})
	lowest = impossible
	for _, i := range order[count:] {
		lowest = min(lowest, l.states[i].bound)
	}
	slices.Sort(order[:count])
	for to, from := range order[:count] {
		l.states[to] = l.states[from]
		copy(l.roomsOf(to), l.roomsOf(int(from)))
	}
	l.states, l.rooms = l.states[:count], l.rooms[:count*l.size]
	l.rehash(len(l.slots))
	return lowest
}

func (l *layer) steps() []step {
	steps := make([]step, len(l.states))
	for i, st := range l.states {
		steps[i] = st.step
	}
	return steps
}
