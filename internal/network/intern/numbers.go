package intern

import (
	"sync/atomic"
	"unsafe"
)

// numbered is an integer ID with its code. The halves save padding.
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

// lookUp sets the code of each ID. The scratch is as long as the IDs.
func (t *numberTable) lookUp(ids []int64, codes, scratch []int32, last *atomic.Int32) {
	if len(ids) == 0 {
		return
	}
	if t.slots == nil {
		t.grow()
	}
	if worthWarming(t.bytes(), len(ids)) {
		t.warm()
	}
	for _, i := range t.tryHomes(ids, codes, scratch) {
		slot := t.find(ids[i])
		if slot.value != 0 {
			codes[i] = slot.value
			continue
		}
		codes[i] = last.Add(1)
		*slot = newNumbered(ids[i], codes[i])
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

// tryHomes settles the IDs that are in their first slot, and lists the rest. Whether one is there
// is a toss-up, so no branch depends on it.
func (t *numberTable) tryHomes(ids []int64, codes, rest []int32) []int32 {
	slots, n := t.slots, uint64(0)
	for i, id := range ids {
		slot := &slots[home(uint32(hashNumber(id)), len(slots))]
		codes[i], rest[n] = slot.value, int32(i)
		differs := (slot.low ^ uint32(id)) | (slot.high ^ uint32(id>>32)) | uint32(slot.value-1)>>31
		n += (uint64(differs) + 1<<32 - 1) >> 32
	}
	return rest[:n]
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
