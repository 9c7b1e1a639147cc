package intern

import (
	"encoding/binary"
	"sync/atomic"
	"unsafe"
)

// records is text IDs one after another, each behind its length and its code or, in a queue, its hash.
type records []byte

const recordHeader = 8

func (r records) add(id string, value uint32) records {
	return append(binary.LittleEndian.AppendUint64(r, uint64(len(id))<<32|uint64(value)), id...)
}

// at shares the records' memory.
func (r records) at(start int) (id string, value int32) {
	header := binary.LittleEndian.Uint64(r[start:])
	text := r[start+recordHeader:][:header>>32]
	return unsafe.String(unsafe.SliceData(text), len(text)), int32(header)
}

// textTable is an open-addressing hash table, whose records are only ever added to.
type textTable struct {
	slots   []textSlot
	records records
	used    int
	sink    uint32
}

// textSlot places a record. It counts in units of recordHeader, from 1, so that a free slot is zero.
type textSlot struct{ hash, place uint32 }

// padding rounds a table's record up to whole units.
func padding(length int) int { return -length & (recordHeader - 1) }

func (t *textTable) bytes() int { return len(t.slots)*int(unsafe.Sizeof(textSlot{})) + len(t.records) }

// lookUp sets the code of each queued ID.
func (t *textTable) lookUp(queued records, codes []int32, last *atomic.Int32) {
	if len(codes) == 0 {
		return
	}
	if t.slots == nil {
		t.grow()
	}
	if worthWarming(t.bytes(), 2*len(codes)) {
		t.warm()
	}
	start := 0
	for i := range codes {
		id, hash := queued.at(start)
		start += recordHeader + len(id)
		codes[i] = t.code(id, uint32(hash), last)
	}
}

func (t *textTable) warm() {
	var sum uint32
	for i := 0; i < len(t.slots); i += cacheLine / int(unsafe.Sizeof(textSlot{})) {
		sum += t.slots[i].hash
	}
	for i := 0; i < len(t.records); i += cacheLine {
		sum += uint32(t.records[i])
	}
	t.sink = sum
}

func (t *textTable) record(slot textSlot) (id string, code int32) {
	return t.records.at(int(slot.place-1) * recordHeader)
}

func (t *textTable) code(id string, hash uint32, last *atomic.Int32) int32 {
	at := home(hash, len(t.slots))
	for ; t.slots[at].place != 0; at = t.after(at) {
		if t.slots[at].hash == hash {
			if known, code := t.record(t.slots[at]); known == id {
				return code
			}
		}
	}
	code := last.Add(1)
	t.slots[at] = textSlot{hash, uint32(len(t.records)/recordHeader + 1)}
	t.records = t.records.add(id, uint32(code))
	t.records = append(t.records, make([]byte, padding(len(id)))...)
	if t.used++; isCrowded(t.used, len(t.slots)) {
		t.grow()
	}
	return code
}

func (t *textTable) after(at int) int {
	if at+1 == len(t.slots) {
		return 0
	}
	return at + 1
}

func (t *textTable) grow() {
	old := t.slots
	t.slots = make([]textSlot, roomFor(t.used))
	for _, slot := range old {
		if slot.place != 0 {
			at := home(slot.hash, len(t.slots))
			for t.slots[at].place != 0 {
				at = t.after(at)
			}
			t.slots[at] = slot
		}
	}
}
