package intern

import (
	"math/bits"
	"slices"
	"sync"
)

// batch is the scratch memory of one call. Each pass over it makes one kind of memory access, so
// that the processor waits for many cache misses at once.
type batch struct {
	probes  []probe
	numbers []int64
	missed  []int32 // rows
	sink    uint64
}

var batches = sync.Pool{New: func() any { return new(batch) }}

func newBatch(n int) *batch {
	b := batches.Get().(*batch)
	b.probes, b.missed = slices.Grow(b.probes[:0], n)[:n], b.missed[:0]
	return b
}

// guess sets each code to that of the first ID with the same tag, or to 0.
func (b *batch) guess(c *contents, codes []int32) {
	if c.slots == nil {
		clear(codes)
		return
	}
	const stride = 256 // few enough that the processor still knows their pages in the second pass
	var displaced [stride]uint8
	for from := 0; from < len(b.probes); from += stride {
		probes, codes := b.probes[from:min(from+stride, len(b.probes))], codes[from:]
		for _, i := range displaced[:c.tryHomes(probes, codes, &displaced)] {
			_, codes[i] = c.next(probes[i].home, probes[i].tag)
		}
	}
	for i, code := range codes[:len(b.probes)] {
		if int(code) >= len(c.keys) { // added since the snapshot
			codes[i] = 0
		}
	}
}

// tryHomes takes each code from the probe's first slot, and counts and lists those with another tag
// there. It has no branch that depends on a slot.
func (c *contents) tryHomes(probes []probe, codes []int32, displaced *[256]uint8) (n uint64) {
	slots, mask := c.slots, c.mask
	for i, p := range probes {
		slot := slots[p.home&mask].Load()
		codes[i], displaced[uint8(n)] = int32(slot&mask), uint8(i)
		_, differs := bits.Sub64(mask, slot^p.tag, 0)
		n += differs
	}
	return n
}

// Numbers sets codes[i] to the code of ids[i].
func (t *Table) Numbers(ids []int64, codes []int32) {
	b, c := newBatch(len(ids)), t.snapshot()
	defer batches.Put(b)
	for i, id := range ids {
		b.probes[i] = c.numberProbe(id)
	}
	b.guess(&c, codes)
	for i, id := range ids {
		if code := codes[i]; code == 0 || b.probes[i].tag >= hashedBit && c.keys[code] != id {
			b.missed = append(b.missed, int32(i))
		}
	}
	if len(b.missed) == 0 {
		return
	}
	t.adding.Lock()
	defer t.adding.Unlock()
	t.reserve(len(b.missed))
	for _, i := range b.missed {
		codes[i] = t.addNumber(ids[i])
	}
}

// Texts sets codes[i] to the code of ids[i], which it copies.
func (t *Table) Texts(ids []string, codes []int32) {
	b, c := newBatch(len(ids)), t.snapshot()
	defer batches.Put(b)
	b.numbers = slices.Grow(b.numbers[:0], len(ids))[:len(ids)]
	for i, id := range ids {
		var isNumber bool
		if b.numbers[i], isNumber = PlainInteger(id); isNumber {
			b.probes[i] = c.numberProbe(b.numbers[i])
		} else {
			b.probes[i] = textProbe(id)
		}
	}
	b.guess(&c, codes)
	b.fetchTexts(&c, codes)
	for i, id := range ids {
		code, p := codes[i], b.probes[i]
		if code == 0 || p.isText() && c.text(code) != id || !p.isText() && p.tag >= hashedBit && c.keys[code] != b.numbers[i] {
			b.missed = append(b.missed, int32(i))
		}
	}
	if len(b.missed) == 0 {
		return
	}
	t.adding.Lock()
	defer t.adding.Unlock()
	t.reserve(len(b.missed))
	for _, i := range b.missed {
		if p := b.probes[i]; p.isText() {
			codes[i] = t.addText(ids[i], p)
		} else {
			codes[i] = t.addNumber(b.numbers[i])
		}
	}
}

// fetchTexts brings the guessed texts into the cache.
func (b *batch) fetchTexts(c *contents, codes []int32) {
	if c.arena == nil {
		return
	}
	var sink uint64
	for _, code := range codes {
		sink += uint64(c.keys[code])
	}
	for _, code := range codes {
		if start := uint64(c.keys[code]); start < uint64(len(c.arena)) {
			sink += uint64(c.arena[start])
		}
	}
	b.sink = sink
}
