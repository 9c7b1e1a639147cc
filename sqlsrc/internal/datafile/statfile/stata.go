package statfile

import (
	"encoding/binary"
	"strconv"
	"strings"
)

// stata reads the formats that Stata's "help dta" describes. From 117 on, tags such as <data> stand
// between the sections, which are otherwise much as they were.
type stata struct {
	in        *input
	dict      dictionary
	release   int
	sizes     stataSizes
	rowsLeft  int64
	labelSets []string // the name of each variable's set of value labels
}

// stataSizes are the widths in bytes that differ between releases.
type stataSizes struct {
	variableCount, rowCount, typeCode, name, format, label int
	longTextVariable                                       int // of the 8 bytes by which a cell refers to a strL
}

var stataReleases = map[int]stataSizes{
	110: {variableCount: 2, rowCount: 4, typeCode: 1, name: 33, format: 12, label: 81},
	111: {variableCount: 2, rowCount: 4, typeCode: 1, name: 33, format: 12, label: 81},
	112: {variableCount: 2, rowCount: 4, typeCode: 1, name: 33, format: 12, label: 81},
	113: {variableCount: 2, rowCount: 4, typeCode: 1, name: 33, format: 12, label: 81},
	114: {variableCount: 2, rowCount: 4, typeCode: 1, name: 33, format: 49, label: 81},
	115: {variableCount: 2, rowCount: 4, typeCode: 1, name: 33, format: 49, label: 81},
	117: {variableCount: 2, rowCount: 4, typeCode: 2, name: 33, format: 49, label: 81, longTextVariable: 4},
	118: {variableCount: 2, rowCount: 8, typeCode: 2, name: 129, format: 57, label: 321, longTextVariable: 2},
	119: {variableCount: 4, rowCount: 8, typeCode: 2, name: 129, format: 57, label: 321, longTextVariable: 3},
}

// The first releases with numbers for type codes, with the missing values .a to .z, with tags, and with UTF-8.
const firstNumberedTypes, firstLetteredMissing, firstTagged, firstUnicode = 111, 113, 117, 118

// Stata reads .dta files of the formats 110 to 119, which Stata 7 and later write.
func Stata(in *input, part string) parser {
	s := &stata{in: in}
	in.refusePart(part)
	s.readRelease()
	if in.err != nil {
		return s
	}
	if count := s.readHeader(); in.checkCount(count, int64(s.sizes.name+s.sizes.label)) {
		s.readVariables(int(count))
	}
	s.skipCharacteristics()
	s.tag("<data>")
	in.checkRow(&s.dict)
	in.holds(s.rowsLeft, int64(s.dict.rowBytes), "row")
	return s
}

func (s *stata) dictionary() *dictionary { return &s.dict }

func (s *stata) isTagged() bool { return s.release >= firstTagged }

// tag reads tags that only the newer formats have.
func (s *stata) tag(text string) {
	if s.isTagged() {
		s.in.expect(text)
	}
}

// LooksLikeStata reports whether a file begins as one of Stata's does, of any release.
func LooksLikeStata(head string) bool {
	const oldest, newestUntagged = 102, 115
	return strings.HasPrefix(head, "<stata_dta>") ||
		len(head) > 3 && head[0] >= oldest && head[0] <= newestUntagged && (head[1] == 1 || head[1] == 2) && head[2] == 1
}

func (s *stata) readRelease() {
	const opening = "<stata_dta><header><release>"
	in := s.in
	if head, _ := in.reader.Peek(len(opening)); !LooksLikeStata(string(head)) {
		in.refuse("is not a Stata data file, or its start is damaged: check that it is the right file, with the right extension")
	}
	var bigEndian bool
	if in.sees("<") {
		in.expect(opening)
		s.release, _ = strconv.Atoi(string(in.fixed(3))) // 0 is refused below
		in.expect("</release><byteorder>")
		bigEndian = string(in.fixed(3)) == "MSF"
		in.expect("</byteorder>")
	} else {
		head := in.fixed(4)
		s.release, bigEndian = int(head[0]), head[1] == 1
	}
	if bigEndian {
		in.order = binary.BigEndian
	}
	sizes, known := stataReleases[s.release]
	if !known {
		advice := "in Stata, save it with saveold"
		if !s.isTagged() {
			advice = `convert it in R with haven::write_dta(haven::read_dta(FILE), "data.dta")`
		}
		in.refuse("is in Stata's format %d, and ssmpq reads 110 to 119: %s", s.release, advice)
	}
	s.sizes, s.dict.order = sizes, in.order
	if s.release >= firstUnicode {
		s.dict.encoding = "UTF-8"
	}
}

func (s *stata) readHeader() (variables int64) {
	const timestampBytes, mapBytes = 18, 14 * 8
	in := s.in
	s.tag("<K>")
	variables = in.unsigned(s.sizes.variableCount)
	s.tag("</K><N>")
	s.rowsLeft = in.unsigned(s.sizes.rowCount)
	if !s.isTagged() {
		in.skip(int64(s.sizes.label) + timestampBytes)
		return variables
	}
	lengthBytes := 1
	if s.release >= firstUnicode {
		lengthBytes = 2
	}
	in.expect("</N><label>")
	in.skip(in.unsigned(lengthBytes))
	in.expect("</label><timestamp>")
	in.skip(in.unsigned(1))
	in.expect("</timestamp></header><map>")
	in.skip(mapBytes)
	in.expect("</map>")
	return variables
}

func (s *stata) readVariables(count int) {
	in := s.in
	s.tag("<variable_types>")
	for range count {
		s.dict.add(s.fieldOfType(in.unsigned(s.sizes.typeCode)))
	}
	s.tag("</variable_types>")
	section := func(name string, size int, use func(f *field, text string)) {
		s.tag("<" + name + ">")
		for _, f := range s.dict.fields {
			use(f, untilNUL(in.fixed(size)))
		}
		s.tag("</" + name + ">")
	}
	section("varnames", s.sizes.name, func(f *field, name string) { f.name = name })
	s.tag("<sortlist>")
	in.skip(int64((count + 1) * s.sizes.variableCount))
	s.tag("</sortlist>")
	section("formats", s.sizes.format, func(f *field, format string) { f.clock = stataClock(format) })
	section("value_label_names", s.sizes.name, func(_ *field, name string) { s.labelSets = append(s.labelSets, name) })
	section("variable_labels", s.sizes.label, func(f *field, label string) { f.label = label })
}

// stataNumbers are the numeric types. Stata reserves the top of each one's range for missing values.
var stataNumbers = []field{
	{storage: stataByte, width: 1, firstMissing: 101},
	{storage: stataInt, width: 2, firstMissing: 32_741},
	{storage: stataLong, width: 4, firstMissing: firstMissingLong},
	{storage: stataFloat, width: 4, firstMissing: 0x1p127},
	{storage: stataDouble, width: 8, firstMissing: 0x1p1023},
}

const firstMissingLong, letteredMissing = 2_147_483_621, 26

// fieldOfType reads a type code, which names a numeric type or gives the width of a text.
func (s *stata) fieldOfType(code int64) *field {
	const strL = 32_768
	width, widest, place := code, int64(244), code-251
	switch {
	case s.isTagged():
		widest, place = 2045, 65_530-code
	case s.release < firstNumberedTypes:
		width, place = code-127, int64(strings.IndexByte("bilfd", byte(code)))
	}
	switch {
	case place >= 0 && place < int64(len(stataNumbers)):
		f := stataNumbers[place]
		if s.release < firstLetteredMissing && f.storage <= stataLong {
			f.firstMissing += letteredMissing
		}
		return &f
	case code == strL:
		return &field{storage: longText, width: 8}
	case width < 1 || width > widest:
		s.in.damaged("a variable has the unknown type %d", code)
	}
	return &field{storage: nulText, width: int(max(width, 0))}
}

// skipCharacteristics passes over notes and settings.
func (s *stata) skipCharacteristics() {
	in := s.in
	for !s.isTagged() && in.err == nil {
		kind, size := in.unsigned(1), in.int32()
		if kind == 0 {
			return
		}
		in.skip(size)
	}
	in.expect("<characteristics>")
	for in.sees("<ch>") {
		in.expect("<ch>")
		in.skip(in.unsigned(4))
		in.expect("</ch>")
	}
	in.expect("</characteristics>")
}

func (s *stata) next(row []byte) bool {
	s.rowsLeft--
	return s.rowsLeft >= 0 && s.in.fill(row)
}

// stataClock tells dates and times by their display format. A year, %ty, is left as its number.
func stataClock(format string) *clock {
	format = strings.TrimLeft(format, "%-")
	if strings.HasPrefix(format, "d") { // as %td was once written
		return daysSince1960
	}
	return stataClocks[format[:min(len(format), 2)]]
}

var stataClocks = map[string]*clock{
	"td": daysSince1960, "tc": millisSince1960, "tC": millisWithLeaps,
	"tw": periodsSince1960(52, 0, 7), "tm": periodsSince1960(12, 1, 0), "tq": periodsSince1960(4, 3, 0), "th": periodsSince1960(2, 6, 0),
}
