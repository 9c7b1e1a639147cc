package cover

import (
	"math/rand/v2"
	"slices"
)

// FloorWalk is a local search for a choice that meets the floors and an aim, by the weighting of constraints.
// Each move adds an item for some requirement that is not met, and drops those that are missed least until
// the spend is within the aim. A requirement counts for more the longer it goes unmet.
//
// Row 0 is the aim's gain, and the others are the floors.
type FloorWalk struct {
	*FloorSelection
	aim     Score
	meter   func(steps int) bool
	random  *rand.Rand
	itemsOf [][]Item  // by row: those that can help it
	chosen  []Item    // in no order
	urgency []float64 // by row
	unit    []float64 // by row: the urgency at which a typical edge counts for 1
	movedAt []int     // by item
	moves   int
}

// NewFloorWalk starts from as many of some labels as the staff can take. The meter is told of work, in steps of
// about a nanosecond, and returns false to end the walk.
func (in *Instance) NewFloorWalk(labels []Label, rooms []int64, seed uint64, meter func(steps int) bool) *FloorWalk {
	w := &FloorWalk{
		FloorSelection: in.SelectAssignable(labels).UnderFloors(rooms), meter: meter, random: rand.New(rand.NewPCG(seed, 0)),
		itemsOf: make([][]Item, len(rooms)), unit: make([]float64, len(rooms)), movedAt: make([]int, in.Len()),
		moves: restingMoves,
	}
	for v := range Item(in.Len()) {
		w.itemsOf[0] = append(w.itemsOf[0], v)
		for _, term := range w.placeMargin[v] {
			w.itemsOf[term.Row] = append(w.itemsOf[term.Row], v)
		}
		if w.Chosen[v] {
			w.chosen = append(w.chosen, v)
		}
	}
	w.weighRows()
	meter(256*in.Len() + 128*len(in.Edges))
	return w
}

func (w *FloorWalk) weighRows() {
	totals := make([]int64, len(w.unit))
	for i, places := range w.in.Places {
		w.unit[0]++
		totals[0] += int64(w.in.Edges[i].Weight)
		for _, term := range places {
			w.unit[term.Row]++
			totals[term.Row] += int64(term.Amount)
		}
	}
	for row, total := range totals {
		w.unit[row] /= float64(max(1, total))
	}
	w.urgency = slices.Clone(w.unit)
}

// Reach walks until the choice meets the floors and an aim, and reports whether it got there.
func (w *FloorWalk) Reach(aim Score) bool {
	w.aim = aim
	for {
		for w.Spend > aim.Spend {
			w.drop(w.leastMissed(func(Item) bool { return true }))
		}
		if w.isFair() && w.Gain >= aim.Gain {
			return true
		}
		if !w.meter(256 + 8*len(w.unit)) {
			return false
		}
		w.moves++
		w.add(w.mostHelpful(w.pressRows()))
	}
}

// spareOf is by how much a row's requirement is passed.
func (w *FloorWalk) spareOf(row int32) int64 {
	if row == 0 {
		return w.Gain - w.aim.Gain
	}
	return w.spare[row]
}

// pressRows makes each requirement that is not met more urgent, and returns one of them at random.
func (w *FloorWalk) pressRows() (picked int32) {
	const growth = 0.125
	unmet := 0
	for row := range int32(len(w.unit)) {
		if w.spareOf(row) >= 0 {
			continue
		}
		w.urgency[row] += float64(growth * w.unit[row])
		unmet++
		if w.random.IntN(unmet) == 0 {
			picked = row
		}
	}
	return picked
}

// worth is what an item does for the requirements, for each link. Passing one counts for a little too.
func (w *FloorWalk) worth(v Item) float64 {
	const surplus = 0.25
	toward := func(row int32, amount int32) float64 {
		lacking := -w.spareOf(row)
		if w.Chosen[v] {
			lacking += int64(amount)
		}
		needed := max(0, min(int64(amount), lacking))
		return float64(w.urgency[row] * (float64(needed) + float64(surplus*float64(int64(amount)-needed))))
	}
	total := toward(0, w.Margin[v])
	for _, term := range w.placeMargin[v] {
		total += toward(term.Row, term.Amount)
	}
	return total / float64(w.in.Cost[v])
}

// An item that has moved rests for so many moves, and a move looks at no more than so many items.
const restingMoves, mostLooks = 4, 1024

// best returns the item that scores highest, of a stretch of some items. The longest unmoved wins among equals.
func (w *FloorWalk) best(items []Item, score func(Item) (value float64, allowed bool)) Item {
	best, most := None, 0.0
	looks := min(len(items), mostLooks)
	for i, at := 0, w.random.IntN(len(items)+1); i < looks; i, at = i+1, at+1 {
		if at == len(items) {
			at = 0
		}
		v := items[at]
		value, allowed := score(v)
		if allowed && (best == None || value > most || value == most && w.movedAt[v] < w.movedAt[best]) {
			best, most = v, value
		}
	}
	w.meter(24 * looks)
	return best
}

func (w *FloorWalk) mostHelpful(row int32) Item {
	rested := w.moves - 1 - w.random.IntN(restingMoves)
	return w.best(w.itemsOf[row], func(v Item) (float64, bool) {
		if w.Chosen[v] || w.movedAt[v] > rested || !w.helps(v, row) {
			return 0, false
		}
		return w.worth(v), true
	})
}

func (w *FloorWalk) helps(v Item, row int32) bool {
	for _, term := range w.placeMargin[v] {
		if term.Row == row {
			return term.Amount > 0
		}
	}
	return w.Margin[v] > 0
}

// leastMissed picks among some chosen items. It spares the newest, unless there is no other.
func (w *FloorWalk) leastMissed(among func(Item) bool) Item {
	v := w.best(w.chosen, func(v Item) (float64, bool) { return -w.worth(v), w.movedAt[v] < w.moves && among(v) })
	if v == None {
		return w.chosen[len(w.chosen)-1]
	}
	return v
}

// add first makes room with the staff, by dropping items that share a professional.
func (w *FloorWalk) add(v Item) {
	if v == None {
		return
	}
	team := w.in.Staff.Needs[w.in.Kind(v)].Team
	for !w.assignable(v) {
		w.meter(32 * min(len(w.chosen), mostLooks))
		w.drop(w.leastMissed(func(u Item) bool { return overlap(team, w.in.Staff.Needs[w.in.Kind(u)].Team) }))
	}
	w.move(v)
	w.chosen = append(w.chosen, v)
}

func (w *FloorWalk) drop(v Item) {
	w.move(v)
	at, last := slices.Index(w.chosen, v), len(w.chosen)-1
	w.chosen[at], w.chosen = w.chosen[last], w.chosen[:last]
}

func (w *FloorWalk) move(v Item) {
	w.Flip(v)
	w.movedAt[v] = w.moves
	w.meter(256 + 48*len(w.in.EdgesOf(v)) + len(w.chosen)/4)
}

// overlap reports whether two ascending lists have an element in common.
func overlap[T ~int32](a, b []T) bool {
	for len(a) > 0 && len(b) > 0 && a[0] != b[0] {
		if a[0] < b[0] {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return len(a) > 0 && len(b) > 0
}
