// Package intern gives IDs small dense codes, a batch at a time, and then puts them in order.
// An ID is its text: 7 and "7" are one ID, and "007" is another.
package intern

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"unsafe"

	"ssmpq/internal/prefault"
)

// Table hands out codes from 1. Its zero value is ready, and goroutines may share it: they look
// IDs up without a lock, and take one only to add those that they did not find.
type Table struct {
	adding sync.Mutex
	contents
	isText []bool // by code
	texts  int
}

// contents is an open-addressing hash table, kept small because cache misses are most of its cost.
// A copy stays valid while the table grows, and merely lacks the newer IDs.
type contents struct {
	slots []atomic.Uint64 // a code in the bits of mask, and a tag in the rest; 0 when free
	mask  uint64          // len(slots) - 1
	keys  []int64         // by code: the number, or where the text lies in the arena
	arena []byte          // texts, each after its length
}

// Len is the number of codes given out, plus one for the code 0 that callers keep for NULL.
func (t *Table) Len() int { return max(1, len(t.snapshot().keys)) }

func (t *Table) snapshot() contents {
	t.adding.Lock()
	defer t.adding.Unlock()
	return t.contents
}

// Hashes are salted, so that no pattern in the IDs can crowd the table.
var (
	salt     = rand.Uint64()
	textSeed = maphash.MakeSeed()
)

// A number that fits beside its code is its own tag, and finding it takes one cache miss. Any other
// tag is a hash, and a match must be confirmed by the key.
const (
	hashedBit = 1 << 63
	textBit   = 1 << 62
)

// probe is where the search for an ID starts, and the tag that it looks for.
type probe struct{ home, tag uint64 }

func (p probe) isText() bool { return p.tag >= hashedBit|textBit }

func (c *contents) numberProbe(id int64) probe {
	x := (uint64(id) ^ salt) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>32) * 0x94d049bb133111eb
	if high, tag := bits.Mul64(uint64(id), c.mask+1); high|tag&hashedBit == 0 {
		return probe{x >> 32, tag}
	}
	return probe{x >> 32, x<<16&^textBit | hashedBit}
}

func textProbe(id string) probe {
	x := maphash.String(textSeed, id)
	return probe{x >> 32, x<<16 | hashedBit | textBit}
}

// next returns the first slot, from one on, that is free or has the tag, and the code in it.
func (c *contents) next(at, tag uint64) (uint64, int32) {
	for ; ; at++ {
		if slot := c.slots[at&c.mask].Load(); slot^tag <= c.mask || slot == 0 {
			return at & c.mask, int32(slot & c.mask)
		}
	}
}

// text shares the arena's memory, which is only ever appended to.
func (c *contents) text(code int32) string {
	start := c.keys[code]
	length := binary.LittleEndian.Uint32(c.arena[start:])
	return unsafe.String(unsafe.SliceData(c.arena[start+4:]), length)
}

func (t *Table) addNumber(id int64) int32 {
	p := t.numberProbe(id)
	at, code := t.next(p.home, p.tag)
	for code != 0 && t.keys[code] != id {
		at, code = t.next(at+1, p.tag)
	}
	if code == 0 {
		code = t.fill(at, p, id)
	}
	return code
}

func (t *Table) addText(id string, p probe) int32 {
	at, code := t.next(p.home, p.tag)
	for code != 0 && t.text(code) != id {
		at, code = t.next(at+1, p.tag)
	}
	if code == 0 {
		if needed := len(t.arena) + 4 + len(id); needed > cap(t.arena) {
			t.arena = append(make([]byte, 0, 2*needed), t.arena...)
		}
		code = t.fill(at, p, int64(len(t.arena)))
		t.arena = append(binary.LittleEndian.AppendUint32(t.arena, uint32(len(id))), id...)
		t.texts++
	}
	return code
}

func (t *Table) fill(at uint64, p probe, key int64) int32 {
	code := len(t.keys)
	t.keys, t.isText = append(t.keys, key), append(t.isText, p.isText())
	t.slots[at].Store(p.tag&^t.mask | uint64(code))
	return int32(code)
}

// reserve makes room for more IDs, in a table that stays under 60% full.
func (t *Table) reserve(more int) {
	needed := (len(t.keys) + 1 + more) * 5 / 3
	if needed < len(t.slots) {
		return
	}
	size := 1 << bits.Len(uint(needed))
	if size < 1<<20 { // fewer, longer strides while memory is no object
		size *= 2
	}
	if t.keys == nil {
		t.keys, t.isText = []int64{0}, []bool{false}
	}
	t.keys = append(make([]int64, 0, size*3/5), t.keys...)
	slots := prefault.Make[uint64](size) // nobody else sees them yet, so plain writes will do
	t.slots, t.mask = unsafe.Slice((*atomic.Uint64)(unsafe.Pointer(&slots[0])), size), uint64(size-1)
	for code := 1; code < len(t.keys); code++ {
		p := t.numberProbe(t.keys[code])
		if t.isText[code] {
			p = textProbe(t.text(int32(code)))
		}
		for slots[p.home&t.mask] != 0 {
			p.home++
		}
		slots[p.home&t.mask] = p.tag&^t.mask | uint64(code)
	}
}
