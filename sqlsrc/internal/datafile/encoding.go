package datafile

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

var encodingAdvice = notice.Textf(
	"name its encoding with {{encoding}} (such as big5, gbk, shift-jis, euc-kr, windows-1250 or windows-1251), or save it as UTF-8")

// aliases are the names that R, Python and Windows use, where the web's standard lacks them.
var aliases = map[string]string{
	"cp932": "shift_jis", "shiftjis": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
	"latin-1": "latin1", "ansi": "windows-1252", "macroman": "macintosh", "mac-roman": "macintosh", "big-5": "big5",
	"utf-8-sig": "utf-8", "utf-8-bom": "utf-8", "utf16": "utf-16", "utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
}

// CheckEncoding refuses a name that is not an encoding's.
func CheckEncoding(name string) error {
	_, err := lookupEncoding(name)
	return err
}

// lookupEncoding gives nil for a name that asks for detection.
func lookupEncoding(name string) (encoding.Encoding, error) {
	key := strings.ToLower(strings.TrimSpace(name))
	if key == "" || key == "auto" {
		return nil, nil
	}
	dashed := strings.ReplaceAll(key, "_", "-")
	for _, spelling := range []string{key, dashed, aliases[dashed]} {
		if found, err := htmlindex.Get(spelling); err == nil && found != encoding.Replacement {
			return found, nil
		}
		if found, err := ianaindex.IANA.Encoding(spelling); err == nil && found != nil {
			return found, nil
		}
	}
	return nil, notice.Errorf("{{encoding}} %s is not an encoding that ssmpq knows: try utf-8, utf-16, windows-1252, big5, gbk or shift-jis", wording.Quote(name))
}

// markedEncoding is the encoding that a file's first bytes prove, if any.
func markedEncoding(head string) encoding.Encoding {
	switch {
	case strings.HasPrefix(head, "\xef\xbb\xbf"):
		return utf.UTF8
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(head, "\xff\xfe"), strings.HasPrefix(head, "\xfe\xff"):
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	}
	// Without a mark, UTF-16 shows by the NUL beside every line end, always on the same side.
	var ends, besideNUL [2]int
	for i := range len(head) &^ 1 {
		if head[i] == '\n' || head[i] == '\r' {
			ends[i%2]++
			if head[i^1] == 0 {
				besideNUL[i%2]++
			}
		}
	}
	for side, order := range []utf.Endianness{utf.LittleEndian, utf.BigEndian} {
		if besideNUL[side]*2 > ends[0]+ends[1] && strings.Count(head, "\x00") >= 2*besideNUL[side] && !strings.Contains(head, "\x00\x00\x00") {
			return utf.UTF16(order, utf.IgnoreBOM)
		}
	}
	return nil
}

// previewText decodes a file's first bytes well enough to tell its format.
func previewText(head string) string {
	if marked := markedEncoding(head); marked != nil {
		head, _ = marked.NewDecoder().String(head)
	}
	return strings.TrimPrefix(head, "\ufeff")
}
