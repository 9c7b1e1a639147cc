package intern

import (
	"sync/atomic"
	"unsafe"
)

// numbered is an integer ID with its code or, in a queue, with its place. The halves save padding.
type numbered struct {
	low, high uint32
	value     int32
}

func newNumbered(id int64, value int32) numbered {
	return numbered{uint32(id), uint32(id >> 32), value}
}

func (n *numbered) id() int64 { return int64(uint64(n.low) | uint64(n.high)<<32) }

// numberTable is an open-addressing hash table. A free slot has the code 0.
type numberTable struct {
	slots []numbered
	used  int
	sink  int32
}

const numberedSize = int(unsafe.Sizeof(numbered{}))

func (t *numberTable) bytes() int { return len(t.slots) * numberedSize }

// lookUp sets the code at each queued ID's place. It overwrites the queue.
func (t *numberTable) lookUp(queued []numbered, codes []int32, last *atomic.Int32) {
	if len(queued) == 0 {
		return
	}
	if t.slots == nil {
		t.grow()
	}
	if worthWarming(t.bytes(), len(queued)) {
		t.warm()
	}
	for _, q := range t.tryHomes(queued, codes) {
		slot := t.find(q.id())
		if slot.value != 0 {
			codes[q.value] = slot.value
			continue
		}
		codes[q.value] = last.Add(1)
		*slot = numbered{q.low, q.high, codes[q.value]}
		if t.used++; isCrowded(t.used, len(t.slots)) {
			t.grow()
		}
	}
}

func (t *numberTable) warm() {
	var sum int32
	for i := 0; i < len(t.slots); i += cacheLine / numberedSize {
		sum += t.slots[i].value
	}
	t.sink = sum
}

// tryHomes settles the IDs that are in their first slot, and returns the rest. Whether one is there
// is a toss-up, so no branch depends on it.
func (t *numberTable) tryHomes(queued []numbered, codes []int32) []numbered {
	slots, rest := t.slots, uint64(0)
	for _, q := range queued {
		slot := &slots[home(uint32(hashNumber(q.id())), len(slots))]
		codes[q.value], queued[rest] = slot.value, q
		differs := (slot.low ^ q.low) | (slot.high ^ q.high) | uint32(slot.value-1)>>31
		rest += (uint64(differs) + 1<<32 - 1) >> 32
	}
	return queued[:rest]
}

// find returns the ID's slot, or the free one where it belongs.
func (t *numberTable) find(id int64) *numbered {
	for at := home(uint32(hashNumber(id)), len(t.slots)); ; at++ {
		if at == len(t.slots) {
			at = 0
		}
		if slot := &t.slots[at]; slot.id() == id || slot.value == 0 {
			return slot
		}
	}
}

func (t *numberTable) grow() {
	old := t.slots
	t.slots = make([]numbered, roomFor(t.used))
	for _, slot := range old {
		if slot.value != 0 {
			*t.find(slot.id()) = slot
		}
	}
}
