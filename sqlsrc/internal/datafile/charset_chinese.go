package datafile

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// bytePairs lists the characters of two bytes in Big5 or GBK text.
func bytePairs(raw string) (pairs [][2]byte) {
	for i := 0; i+1 < len(raw); i++ {
		if raw[i] >= utf8.RuneSelf {
			pairs = append(pairs, [2]byte{raw[i], raw[i+1]})
			i++
		}
	}
	return pairs
}

// likelyChinese names Big5 or GBK if the text is plainly that. Either reads most of the other's bytes
// without error, so it goes by where their common characters lie. Those of Big5 begin with A1 to C6,
// and two in five end in a byte below 7F. Those of GBK begin with A1 to D7, and none ends so.
func likelyChinese(examples []string) (name string, likely encoding.Encoding) {
	distinct := map[[2]byte]bool{}
	for _, raw := range examples {
		for _, pair := range bytePairs(raw) {
			distinct[pair] = true
		}
	}
	var inBig5, inGBK, lowEnds int
	for pair := range distinct {
		if pair[0] >= 0xa1 && pair[0] <= 0xc6 {
			inBig5++
		}
		if pair[0] >= 0xa1 && pair[0] <= 0xd7 {
			inGBK++
		}
		if pair[1] < 0x7f {
			lowEnds++
		}
	}
	const enoughForGBK = 12 // so many characters of Big5 all end high once in 500 times
	switch all := len(distinct); {
	case inBig5*10 >= all*9 && lowEnds > 0 && lowEnds < all && readsAs(traditionalchinese.Big5, examples):
		return "big5", traditionalchinese.Big5
	case inGBK*10 >= all*8 && lowEnds == 0 && all >= enoughForGBK && readsAs(simplifiedchinese.GBK, examples):
		return "gbk", simplifiedchinese.GBK
	}
	return "", nil
}

// userDefinedRanges are where code page 950 lets an office add characters, as Taiwan's schools do for
// rare ones in names. Windows maps each range, in order, into Unicode's private use area.
var userDefinedRanges = []struct {
	first, last [2]byte
	start       rune
}{
	{[2]byte{0xfa, 0x40}, [2]byte{0xfe, 0xfe}, 0xe000},
	{[2]byte{0x8e, 0x40}, [2]byte{0xa0, 0xfe}, 0xe311},
	{[2]byte{0x81, 0x40}, [2]byte{0x8d, 0xfe}, 0xeeb8},
	{[2]byte{0xc6, 0xa1}, [2]byte{0xc8, 0xfe}, 0xf6b1},
}

// placeInBig5 numbers the pairs in order. Each first byte has 63 low second bytes, and then 94 high ones.
func placeInBig5(pair [2]byte) (place rune, valid bool) {
	row := rune(pair[0]) * (63 + 94)
	if pair[1] >= 0xa1 {
		return row + 63 + rune(pair[1]-0xa1), pair[1] < 0xff
	}
	return row + rune(pair[1]) - 0x40, pair[1] >= 0x40 && pair[1] < 0x7f
}

// privateUse is Windows's code point for a user-defined character, or U+FFFD.
func privateUse(pair [2]byte) rune {
	place, valid := placeInBig5(pair)
	for _, r := range userDefinedRanges {
		first, _ := placeInBig5(r.first)
		last, _ := placeInBig5(r.last)
		if valid && place >= first && place <= last {
			return r.start + place - first
		}
	}
	return utf8.RuneError
}

func isUserDefined(pair [2]byte) bool { return privateUse(pair) != utf8.RuneError }

// decodeCodePage950 also reads the user-defined characters that the web's Big5 has no place for.
func decodeCodePage950(raw string) string {
	var text strings.Builder
	for len(raw) > 0 {
		size := 1
		if raw[0] >= utf8.RuneSelf {
			size = min(2, len(raw))
		}
		character, _ := traditionalchinese.Big5.NewDecoder().String(raw[:size]) // a bad byte becomes U+FFFD
		if size == 2 && strings.ContainsRune(character, utf8.RuneError) {
			character = string(privateUse([2]byte{raw[0], raw[1]}))
		}
		text.WriteString(character)
		raw = raw[size:]
	}
	return text.String()
}
