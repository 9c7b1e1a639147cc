package label

import (
	"context"
	"hash/maphash"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"ssmpq/internal/machine/parallel"
	"ssmpq/internal/network/intern"
)

// LookAlikes pairs each ID with an earlier one from which it differs only in letter case, accents,
// spaces, a final stop, leading zeros or the way a whole number is written. It takes linear time.
func LookAlikes(ctx context.Context, ids *intern.Dictionary) (pairs [][2]string, err error) {
	seed := maphash.MakeSeed()
	hashes, isNumber := make([]uint32, len(ids.Texts)), make([]bool, len(ids.Texts))
	err = parallel.Ranges(ctx, len(hashes), func(from, to int) {
		var key []byte
		for i := from; i < to; i++ {
			key = appendFolded(key[:0], ids.Texts[i])
			hashes[i] = uint32(maphash.Bytes(seed, key))
			isNumber[i] = len(key) > 0 && key[0] <= '9' && len(ids.Numbers) > 0
		}
	})
	if err != nil {
		return nil, err
	}
	type slot struct{ hash, place uint32 } // the place is from 1
	slots := make([]slot, 1<<bits.Len(uint(len(hashes)*3/2)))
	mask := uint32(len(slots) - 1)
	for i, id := range ids.Texts {
		if isNumber[i] {
			if rank, found := ids.Rank(folded(id)); found && rank < len(ids.Numbers) {
				pairs = append(pairs, [2]string{ids.Text(rank), id})
				continue
			}
		}
		at := hashes[i] & mask
		for slots[at].place != 0 && (slots[at].hash != hashes[i] || folded(ids.Texts[slots[at].place-1]) != folded(id)) {
			at = (at + 1) & mask
		}
		if slots[at].place == 0 {
			slots[at] = slot{hashes[i], uint32(i + 1)}
		} else {
			pairs = append(pairs, [2]string{ids.Texts[slots[at].place-1], id})
		}
	}
	return pairs, nil
}

func folded(id string) string { return string(appendFolded(nil, id)) }

// appendFolded adds the form of an ID that its look-alikes share.
func appendFolded(key []byte, id string) []byte {
	if strings.IndexByte(id, '.') >= 0 {
		if digits, ok := Whole(Trim(id)); ok {
			id = digits
		} else if len(id) > 2 {
			id = strings.TrimSuffix(id, ".")
		}
	}
	start := len(key)
	previous := byte(0)
	for i := 0; i < len(id); i++ {
		b := id[i]
		switch {
		case b >= utf8.RuneSelf:
			return appendFoldedUnicode(key[:start], id)
		case b <= ' ', b == '0' && previous != '.' && !isDigit(previous) && i+1 < len(id) && isDigit(id[i+1]):
			continue
		case b >= 'A' && b <= 'Z':
			b += 'a' - 'A'
		}
		key, previous = append(key, b), b
	}
	return key
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// appendFoldedUnicode drops the Latin accents alone: in other scripts a mark makes another letter.
func appendFoldedUnicode(key []byte, id string) []byte {
	plain := strings.Map(func(r rune) rune {
		if r >= 0x300 && r <= 0x36f || isPadding(r) || unicode.Is(unicode.Cf, r) {
			return -1
		} else if r == '’' {
			return '\''
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(id))
	if len(plain) == utf8.RuneCountInString(plain) {
		return appendFolded(key, plain)
	}
	return append(key, plain...)
}
