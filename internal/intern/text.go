package intern

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"unsafe"
)

var textSeed = maphash.MakeSeed()

// textTable is an open-addressing hash table whose texts lie in one array, each after its length.
type textTable struct {
	slots  []textSlot
	arena  []byte
	used   int
	shift  uint
	hashes []uint32
	sink   byte
}

type textSlot struct {
	hash  uint32
	code  int32 // 0 in a free slot
	start int
}

// text shares the arena's memory, which is only ever appended to.
func (t *textTable) text(slot textSlot) string {
	length := binary.LittleEndian.Uint32(t.arena[slot.start:])
	return unsafe.String(unsafe.SliceData(t.arena[slot.start+4:]), length)
}

func (t *textTable) intern(ids []string, codes []int32, last *int32) {
	if len(ids) == 0 {
		return
	}
	if size := slotsFor(t.used + len(ids)); size > len(t.slots) {
		t.grow(size)
	}
	t.warm(ids)
	slots, mask := t.slots, len(t.slots)-1
	for i, id := range ids {
		hash := t.hashes[i]
		at := int(hash >> (t.shift & 31))
		for slots[at].code != 0 && (slots[at].hash != hash || t.text(slots[at]) != id) {
			at = (at + 1) & mask
		}
		if slots[at].code == 0 {
			*last++
			t.used++
			slots[at] = textSlot{hash, *last, len(t.arena)}
			t.arena = append(binary.LittleEndian.AppendUint32(t.arena, uint32(len(id))), id...)
		}
		codes[i] = slots[at].code
	}
}

// warm hashes a batch and brings the slots and texts that it will need into the cache.
func (t *textTable) warm(ids []string) {
	t.hashes = t.hashes[:0]
	for _, id := range ids {
		t.hashes = append(t.hashes, uint32(maphash.String(textSeed, id)))
	}
	var sink byte
	for _, hash := range t.hashes {
		sink += byte(t.slots[hash>>(t.shift&31)].code)
	}
	for _, hash := range t.hashes {
		sink += t.arena[t.slots[hash>>(t.shift&31)].start]
	}
	t.sink = sink
}

func (t *textTable) grow(size int) {
	old := t.slots
	if old == nil {
		t.arena = []byte{0} // what warm reads for a free slot
	}
	t.slots, t.shift = make([]textSlot, size), uint(bits.LeadingZeros32(uint32(size))+1)
	for _, slot := range old {
		if slot.code != 0 {
			at := int(slot.hash >> t.shift)
			for t.slots[at].code != 0 {
				at = (at + 1) & (size - 1)
			}
			t.slots[at] = slot
		}
	}
}
