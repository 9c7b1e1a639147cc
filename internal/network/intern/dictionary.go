package intern

import (
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/machine/prefault"
)

// Dictionary lists distinct IDs in an order that depends on their text alone: plain integers by
// value, and then the rest byte by byte. An ID's place in that order is its rank.
type Dictionary struct {
	Numbers []int64
	Texts   []string
}

// Len is the number of IDs.
func (d *Dictionary) Len() int { return len(d.Numbers) + len(d.Texts) }

// Text is the ID of that rank.
func (d *Dictionary) Text(rank int) string {
	if rank < len(d.Numbers) {
		return strconv.FormatInt(d.Numbers[rank], 10)
	}
	return d.Texts[rank-len(d.Numbers)]
}

// Rank finds an ID.
func (d *Dictionary) Rank(id string) (int, bool) {
	if value, ok := PlainInteger(id); ok {
		return slices.BinarySearch(d.Numbers, value)
	}
	at, found := slices.BinarySearch(d.Texts, id)
	return len(d.Numbers) + at, found
}

// Entries are IDs, each with a code. Equal IDs may have several codes.
type Entries struct {
	Texts     []string // may be rewritten before Sort, even into plain integers
	textCodes []int32
	numbers   []entry
	codes     int
}

type entry struct {
	key  uint64
	code int32
}

const signBit = 1 << 63

// Take moves a table's IDs into the entries, and empties it. Its codes are raised by the result.
func (e *Entries) Take(t *Table) (offset int) {
	offset = e.codes
	e.codes += t.Len()
	var numbers, texts int
	for i := range t.shards {
		numbers, texts = numbers+t.shards[i].numbers.used, texts+t.shards[i].texts.used
	}
	e.numbers = slices.Grow(e.numbers, numbers)
	e.Texts, e.textCodes = slices.Grow(e.Texts, texts), slices.Grow(e.textCodes, texts)
	for i := range t.shards {
		e.takeShard(&t.shards[i], int32(offset))
	}
	*t = Table{}
	return offset
}

func (e *Entries) takeShard(s *shard, offset int32) {
	for _, slot := range s.numbers.slots {
		if slot.value != 0 {
			e.numbers = append(e.numbers, entry{uint64(slot.id()) ^ signBit, offset + slot.value})
		}
	}
	for start := 0; start < len(s.texts.records); {
		id, code := s.texts.records.at(start)
		e.Texts, e.textCodes = append(e.Texts, id), append(e.textCodes, offset+code)
		start += recordHeader + len(id) + padding(len(id))
	}
}

// Sort returns the distinct IDs, and the rank of each code: -1 for a table's code 0.
func (e *Entries) Sort() (*Dictionary, []int32) {
	ranks := slices.Repeat([]int32{-1}, e.codes)
	texts := make([]entry, 0, len(e.Texts))
	for i, text := range e.Texts {
		if value, ok := PlainInteger(text); ok {
			e.numbers = append(e.numbers, entry{uint64(value) ^ signBit, e.textCodes[i]})
		} else {
			texts = append(texts, entry{code: int32(i)})
		}
	}
	spare := prefault.Make[entry](max(len(e.numbers), len(texts)))
	radixSort(e.numbers, spare)
	sortTexts(texts, spare, e.Texts, 0)

	d := &Dictionary{Numbers: prefault.Make[int64](len(e.numbers))[:0], Texts: make([]string, 0, len(texts))}
	for i, number := range e.numbers {
		if i == 0 || number.key != e.numbers[i-1].key {
			d.Numbers = append(d.Numbers, int64(number.key^signBit))
		}
		ranks[number.code] = int32(d.Len() - 1)
	}
	for i, t := range texts {
		if text := e.Texts[t.code]; i == 0 || text != d.Texts[len(d.Texts)-1] {
			d.Texts = append(d.Texts, text)
		}
		ranks[e.textCodes[t.code]] = int32(d.Len() - 1)
	}
	*e = Entries{}
	layInOrder(d.Texts)
	return d, ranks
}

// layInOrder copies texts side by side, so that each later pass over them reads memory in order.
func layInOrder(texts []string) {
	all := strings.Join(texts, "")
	for i, text := range texts {
		texts[i], all = all[:len(text)], all[len(text):]
	}
}
