package datafile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/traditionalchinese"
	utf "golang.org/x/text/encoding/unicode"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// charset decodes the text of a file that may declare its encoding. Old files often declare nothing,
// or the encoding of the computer that last saved them, so the declaration is tested against the text.
type charset struct {
	options     Options
	name        string
	encoding    encoding.Encoding
	mixed       bool        // text that is valid UTF-8 is read as that: pandas writes both in one Stata file
	notices     notice.List // each follows the file's name
	cut         string      // a text that ended inside a character
	userDefined string      // a text with a user-defined character of Big5
}

// choose settles the encoding, given examples of text that is not ASCII. Its errors follow the file's name.
func (c *charset) choose(declared string, examples []string) error {
	given, err := lookupEncoding(c.options.Encoding)
	if err != nil {
		return err
	}
	stated := declaredEncoding(declared)
	isUTF8 := looksLikeUTF8(examples)
	c.name, c.encoding = "UTF-8", utf.UTF8
	switch {
	case len(examples) == 0:
	case given != nil && c.options.SharedEncoding && isUTF8:
	case given != nil:
		c.name, c.encoding = c.options.Encoding, given
	case isUTF8 && (stated == nil || stated == utf.UTF8):
	case isUTF8 && (!readsAs(stated, examples) || isSingleByte(stated) || slices.ContainsFunc(examples, hasWideUTF8)):
		c.notices.Add(notice.Warning("encoding", "says that it is %s, but its text is UTF-8, and was read as that", wording.Label(declared)).
			Advise("If %s looks wrong, name the encoding with {{encoding}}.", exampleAs(utf.UTF8, examples)))
	case stated == nil || stated == utf.UTF8 || stated == charmap.Windows1252:
		return c.chooseWestern(declared, stated, examples)
	case !readsAs(stated, examples):
		return unknownEncoding(declared, examples)
	default:
		c.name, c.encoding = declared, stated
		if name, likely := likelyChinese(examples); likely != nil && likely != stated && (name == "big5" || stated == traditionalchinese.Big5) {
			c.notices.Add(notice.Warning("encoding", "says that it is %s, and was read as that, but its text looks like %s", wording.Label(declared), name).
				Advise("If %s should be %s, add {{encoding=%s}}.", exampleAs(stated, examples), exampleAs(likely, examples), name))
		}
	}
	return nil
}

// chooseWestern takes Windows-1252, in which any bytes can be read, only if the result looks like words.
func (c *charset) chooseWestern(declared string, stated encoding.Encoding, examples []string) error {
	c.name, c.encoding, c.mixed = "Windows-1252", charmap.Windows1252, true
	examples = slices.DeleteFunc(slices.Clone(examples), utf8.ValidString)
	odd := slices.DeleteFunc(slices.Clone(examples), func(raw string) bool {
		text, _ := charmap.Windows1252.NewDecoder().String(raw) // every byte decodes
		return looksWestern(text)
	})
	switch {
	case len(odd)*5 > len(examples):
		return unknownEncoding(declared, slices.Concat(odd, examples))
	case len(odd) > 0 || stated != charmap.Windows1252:
		c.notices.Add(readAsWestern(exampleAs(c.encoding, slices.Concat(odd, examples))))
	}
	return nil
}

func unknownEncoding(declared string, examples []string) error {
	cause := "does not say how its text is encoded, and it is neither UTF-8 nor Western European"
	if declared != "" {
		cause = fmt.Sprintf("says that it is %s, but its text does not read as that", wording.Label(declared))
	}
	if name, likely := likelyChinese(examples); likely != nil {
		return notice.Errorf("%s. In %s it has %s: if that is right, add {{encoding=%[2]s}}", cause, name, exampleAs(likely, examples))
	}
	return notice.Errorf("%s: %s", cause, encodingAdvice)
}

var codePage = regexp.MustCompile(`^(?:cp|ms|windows-|ibm-?|x-windows-)(\d+)$`)

// declaredEncoding gives nil for a name that says nothing useful.
func declaredEncoding(name string) encoding.Encoding {
	name = strings.ToLower(name)
	if page := codePage.FindStringSubmatch(name); page != nil {
		name = "cp" + page[1]
	}
	if other, known := codePages[name]; known {
		name = other
	}
	found, _ := lookupEncoding(name) // an unknown name is as good as none
	return found
}

// codePages are Windows's numbers for encodings that are not known as cpNUMBER.
var codePages = map[string]string{
	"cp65001": "utf-8", "cp20127": "", "us-ascii": "", "cp10000": "macintosh", "cp20866": "koi8-r", "cp54936": "gb18030",
	"cp51932": "euc-jp", "cp51949": "euc-kr", "cp28591": "iso-8859-1", "cp28592": "iso-8859-2", "cp28595": "iso-8859-5",
	"cp28597": "iso-8859-7", "cp28599": "iso-8859-9", "cp28605": "iso-8859-15",
}

// decode gives tidy UTF-8. A field of fixed width may end inside a character, which is then dropped.
func (c *charset) decode(raw string) (string, error) {
	if isASCII(raw) {
		return label.Trim(strings.ReplaceAll(raw, "\x00", "")), nil
	}
	chosen := c.encoding
	if c.mixed && utf8.ValidString(raw) {
		chosen = utf.UTF8
	}
	text, wasCut, ok := decodeAs(chosen, raw)
	if !ok {
		return "", notice.Errorf("the text is not valid %s: %s", wording.Label(c.name), encodingAdvice)
	}
	if wasCut && c.cut == "" {
		c.cut = text + "…"
	}
	if c.userDefined == "" && c.encoding == traditionalchinese.Big5 && slices.ContainsFunc(bytePairs(raw), isUserDefined) {
		c.userDefined = text
	}
	return label.Tidy(strings.ReplaceAll(text, "\x00", "")), nil
}

// allNotices are complete once all the text has been decoded.
func (c *charset) allNotices() notice.List {
	notices := c.notices
	if c.cut != "" {
		notices.Add(notice.Warning("cut-character",
			"has text that was cut off inside its last character, such as %s. That character was left out", wording.Quote(c.cut)))
	}
	if c.userDefined != "" {
		notices.Add(notice.Warning("user-defined-characters",
			"has user-defined characters of Big5, as in %s. They are kept apart, but may not show as their author saw them", wording.Quote(c.userDefined)))
	}
	return notices
}

func decodeAs(e encoding.Encoding, raw string) (text string, wasCut, ok bool) {
	if e == utf.UTF8 {
		text = withoutCutRune(raw)
		return text, text != raw, utf8.ValidString(text)
	}
	text, _ = e.NewDecoder().String(raw) // a bad byte becomes U+FFFD
	if e == traditionalchinese.Big5 && strings.ContainsRune(text, utf8.RuneError) {
		text = decodeCodePage950(raw)
	}
	if !isSingleByte(e) {
		text, wasCut = strings.CutSuffix(text, string(utf8.RuneError))
	}
	return text, wasCut, !strings.ContainsRune(text, utf8.RuneError)
}

func withoutCutRune(raw string) string {
	for at := len(raw) - 1; at >= max(0, len(raw)-utf8.UTFMax); at-- {
		if utf8.RuneStart(raw[at]) {
			if !utf8.FullRuneInString(raw[at:]) {
				return raw[:at]
			}
			break
		}
	}
	return raw
}

// looksLikeUTF8 does not take the é that ends a word in Windows-1252 for the start of a character that was cut.
func looksLikeUTF8(examples []string) bool {
	return readsAs(utf.UTF8, examples) && slices.ContainsFunc(examples, func(raw string) bool { return !isASCII(withoutCutRune(raw)) })
}

// hasWideUTF8 finds a character of three bytes or more. Two bytes of another encoding can pass for UTF-8 by chance.
func hasWideUTF8(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return utf8.RuneLen(r) >= 3 })
}

func readsAs(e encoding.Encoding, examples []string) bool {
	return !slices.ContainsFunc(examples, func(raw string) bool {
		_, _, ok := decodeAs(e, raw)
		return !ok
	})
}

func isSingleByte(e encoding.Encoding) bool {
	_, is := e.(*charmap.Charmap)
	return is
}

// exampleAs quotes the first example as an encoding reads it.
func exampleAs(e encoding.Encoding, examples []string) string {
	text, _, _ := decodeAs(e, examples[0])
	if len(text) > 60 { // the part that is not ASCII must show
		text = firstAccentedWord(text)
	}
	return wording.Quote(text)
}
