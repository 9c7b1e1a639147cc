// Package intern gives IDs small dense codes, a batch at a time, and then puts them in order.
// An ID is its text: 7 and "7" are one ID, and "007" is another.
package intern

import (
	"math/bits"
	"math/rand/v2"
	"strconv"
)

// Table hands out codes from 1, in order of first appearance. Its zero value is ready.
type Table struct {
	codes   int32
	numbers numberTable
	texts   textTable

	// A batch of text is split into these two kinds.
	batchNumbers, batchTexts []int32 // rows
	values                   []int64
	words                    []string
	found                    []int32
}

// Len is the number of codes given out, plus one for the code 0 that callers keep for NULL.
func (t *Table) Len() int { return int(t.codes) + 1 }

// Numbers sets codes[i] to the code of ids[i].
func (t *Table) Numbers(ids []int64, codes []int32) { t.numbers.intern(ids, codes, &t.codes) }

// Texts sets codes[i] to the code of ids[i], which it copies.
func (t *Table) Texts(ids []string, codes []int32) {
	t.batchNumbers, t.batchTexts, t.values, t.words = t.batchNumbers[:0], t.batchTexts[:0], t.values[:0], t.words[:0]
	for row, id := range ids {
		if value, ok := PlainInteger(id); ok {
			t.batchNumbers, t.values = append(t.batchNumbers, int32(row)), append(t.values, value)
		} else {
			t.batchTexts, t.words = append(t.batchTexts, int32(row)), append(t.words, id)
		}
	}
	t.found = append(t.found[:0], codes...)
	t.numbers.intern(t.values, t.found, &t.codes)
	for i, row := range t.batchNumbers {
		codes[row] = t.found[i]
	}
	t.texts.intern(t.words, t.found, &t.codes)
	for i, row := range t.batchTexts {
		codes[row] = t.found[i]
	}
}

// PlainInteger reads text that is exactly how a BIGINT prints: no plus, leading zero or space.
func PlainInteger(text string) (int64, bool) {
	const safeDigits = 18
	if len(text) == 0 || text[0] == '0' {
		return 0, text == "0"
	}
	if text[0] == '-' || len(text) > safeDigits {
		return unusualInteger(text)
	}
	var value int64
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		value = value*10 + int64(digit)
	}
	return value, true
}

func unusualInteger(text string) (int64, bool) {
	if len(text) > len("-9223372036854775808") || text[0] > '9' {
		return 0, false
	}
	value, err := strconv.ParseInt(text, 10, 64)
	return value, err == nil && strconv.FormatInt(value, 10) == text
}

// numberTable is an open-addressing hash table.
type numberTable struct {
	slots []numberSlot
	used  int
	shift uint
	salt  uint64
	sink  int32
}

type numberSlot struct {
	id   int64
	code int32 // 0 in a free slot
}

// slotsFor is the size, a power of two, that keeps a table of n entries under 60% full.
func slotsFor(n int) int { return 1 << bits.Len(uint(max(n*5/3, 255))) }

// home takes the top bits of a salted hash, so that no pattern in the IDs can crowd the table.
func (t *numberTable) home(id int64) int {
	x := (uint64(id) ^ t.salt) * 0xbf58476d1ce4e5b9
	return int((x ^ x>>32) * 0x94d049bb133111eb >> (t.shift & 63))
}

func (t *numberTable) intern(ids []int64, codes []int32, last *int32) {
	if len(ids) == 0 {
		return
	}
	if size := slotsFor(t.used + len(ids)); size > len(t.slots) {
		t.grow(size)
	}
	slots, mask := t.slots, len(t.slots)-1
	// A first pass with no branches lets the processor wait for many cache misses at once.
	var sink int32
	for i, id := range ids {
		at := t.home(id)
		codes[i] = int32(at)
		sink += slots[at].code
	}
	t.sink = sink
	for i, id := range ids {
		at := int(uint32(codes[i]))
		for slots[at].id != id && slots[at].code != 0 {
			at = (at + 1) & mask
		}
		if slots[at].code == 0 {
			*last++
			t.used++
			slots[at] = numberSlot{id, *last}
		}
		codes[i] = slots[at].code
	}
}

func (t *numberTable) grow(size int) {
	old := t.slots
	if old == nil {
		t.salt = rand.Uint64()
	}
	t.slots, t.shift = make([]numberSlot, size), uint(bits.LeadingZeros64(uint64(size))+1)
	for _, slot := range old {
		if slot.code != 0 {
			at := t.home(slot.id)
			for t.slots[at].code != 0 {
				at = (at + 1) & (size - 1)
			}
			t.slots[at] = slot
		}
	}
}
