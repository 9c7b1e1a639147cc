package datafile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"ssmpq/internal/wording"
)

const encodingAdvice = "name its encoding with --encoding (such as big5, gbk, shift-jis, euc-kr, windows-1250 or windows-1251), or save it as UTF-8"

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
	return nil, fmt.Errorf("--encoding %s is not an encoding that ssmpq knows: try utf-8, utf-16, windows-1252, big5, gbk or shift-jis", wording.Quote(name))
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

// decoder turns a file's lines into UTF-8. With no mark and no --encoding, the first line that is
// not ASCII decides between UTF-8 and Windows-1252, and every later line must agree.
type decoder struct {
	named     string // the encoding in which the whole stream is being decoded
	isUTF8    bool
	isWestern bool
	example   string // the first word read as Windows-1252
}

// newDecoder also gives the stream from which lines are to be cut.
func newDecoder(in io.Reader, o Options) (*decoder, io.Reader, error) {
	chosen, err := lookupEncoding(o.Encoding)
	if err != nil {
		return nil, nil, err
	}
	buffered := bufio.NewReaderSize(in, 1<<16)
	peeked, _ := buffered.Peek(buffered.Size()) // a failure comes again with the first read
	head, name := string(peeked), o.Encoding
	if marked := markedEncoding(head[:min(len(head), headBytes)]); marked != nil {
		chosen, name = marked, "Unicode"
	} else if lines := head[:strings.LastIndexAny(head, "\r\n")+1]; o.SharedEncoding && !isASCII(lines) && utf8.ValidString(lines) {
		chosen = utf.UTF8
	}
	if chosen == nil || chosen == utf.UTF8 {
		return &decoder{isUTF8: chosen != nil}, buffered, nil
	}
	return &decoder{named: name}, chosen.NewDecoder().Reader(buffered), nil
}

var errMixedEncodings = errors.New("the file mixes UTF-8 with another encoding: type this line's accents again and save it as UTF-8, or name its one encoding with --encoding")

func (d *decoder) decode(line string) (string, error) {
	switch {
	case isASCII(line):
		return line, nil
	case d.named != "":
		if strings.ContainsRune(line, utf8.RuneError) {
			return "", fmt.Errorf("the text is not valid %s: %s", d.named, encodingAdvice)
		}
		return line, nil
	case utf8.ValidString(line):
		if d.isUTF8 = true; d.isWestern {
			return "", errMixedEncodings
		}
		return line, nil
	case d.isUTF8:
		return "", errors.New("the text is not UTF-8, as the file is taken to be: type this line's accents again, or " + encodingAdvice)
	}
	text, _ := charmap.Windows1252.NewDecoder().String(line) // every byte decodes
	if !looksWestern(text) {
		return "", errors.New("the text is neither UTF-8 nor Western European: " + encodingAdvice)
	}
	if !d.isWestern {
		d.isWestern, d.example = true, firstAccentedWord(text)
	}
	return text, nil
}

// looksWestern is false for other scripts read as Windows-1252, which give long runs of accents
// and signs in the middle of words.
func looksWestern(text string) bool {
	run, signs := 0, 0
	for _, r := range text {
		if r < utf8.RuneSelf || unicode.IsSpace(r) {
			run, signs = 0, 0
			continue
		}
		if run++; !unicode.IsLetter(r) && !strings.ContainsRune("‘’“”«»–—…¿¡°", r) {
			signs++
		}
		if r == utf8.RuneError || unicode.IsControl(r) || run > 3 || run > 1 && signs > 0 {
			return false
		}
	}
	return true
}

func firstAccentedWord(text string) string {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;|\t\" ", r) }) {
		if !isASCII(word) {
			return word
		}
	}
	return text
}

func (d *decoder) warnings() []string {
	if !d.isWestern {
		return nil
	}
	return []string{fmt.Sprintf("is not UTF-8, and was read as Windows-1252. If %s looks wrong, name the encoding with --encoding", wording.Quote(d.example))}
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
