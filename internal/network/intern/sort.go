package intern

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
)

// fewEntries is the size below which comparing beats counting.
const fewEntries = 200

// radixSort orders entries by key, several times faster than a comparison sort on millions of IDs.
func radixSort(entries, spare []entry) {
	if len(entries) < fewEntries {
		slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
		return
	}
	var varying uint64
	for _, e := range entries {
		varying |= e.key ^ entries[0].key
	}
	const digitBits = 10
	const digitMask = 1<<digitBits - 1
	from, to := entries, spare[:len(entries)]
	for varying != 0 {
		shift := bits.TrailingZeros64(varying)
		varying &^= digitMask << shift
		var next [digitMask + 1]int32
		for _, e := range from {
			next[e.key>>shift&digitMask]++
		}
		var start int32
		for digit, count := range next {
			next[digit], start = start, start+count
		}
		for _, e := range from {
			slot := &next[e.key>>shift&digitMask]
			to[*slot] = e
			*slot++
		}
		from, to = to, from
	}
	copy(entries, from)
}

// sortTexts orders entries, whose codes index texts that agree in their first depth bytes.
func sortTexts(entries, spare []entry, texts []string, depth int) {
	const deepest = 256
	if len(entries) < fewEntries/8 || depth > deepest {
		slices.SortFunc(entries, func(a, b entry) int { return strings.Compare(texts[a.code], texts[b.code]) })
		return
	}
	for i, e := range entries {
		var window [8]byte
		text := texts[e.code]
		copy(window[:], text[min(depth, len(text)):])
		entries[i].key = binary.BigEndian.Uint64(window[:])
	}
	radixSort(entries, spare)
	for start, end := 0, 0; start < len(entries); start = end {
		for end < len(entries) && entries[end].key == entries[start].key {
			end++
		}
		if end-start > 1 {
			sortTexts(entries[start:end], spare, texts, depth+8)
		}
	}
}
