package datafile

import (
	"bufio"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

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

var errMixedEncodings = notice.Errorf("the file mixes UTF-8 with another encoding: type this line's accents again and save it as UTF-8, or name its one encoding with {{encoding}}")

func (d *decoder) decode(line string) (string, error) {
	switch {
	case isASCII(line):
		return line, nil
	case d.named != "":
		if strings.ContainsRune(line, utf8.RuneError) {
			return "", notice.Errorf("the text is not valid %s: %s", d.named, encodingAdvice)
		}
		return line, nil
	case utf8.ValidString(line):
		if d.isUTF8 = true; d.isWestern {
			return "", errMixedEncodings
		}
		return line, nil
	case d.isUTF8:
		return "", notice.Errorf("the text is not UTF-8, as the file is taken to be: type this line's accents again, or %s", encodingAdvice)
	}
	text, _ := charmap.Windows1252.NewDecoder().String(line) // every byte decodes
	if !looksWestern(text) {
		return "", notice.Errorf("the text is neither UTF-8 nor Western European: %s", encodingAdvice)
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

func (d *decoder) notices() notice.List {
	if !d.isWestern {
		return nil
	}
	return notice.List{readAsWestern(wording.Quote(d.example))}
}

func readAsWestern(example string) notice.Notice {
	return notice.Warning("encoding", "is not UTF-8, and was read as Windows-1252").
		Advise("If %s looks wrong, name the encoding with {{encoding}}.", example)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
