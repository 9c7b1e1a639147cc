package statfile

import (
	"slices"
	"strconv"
	"strings"
)

// The subtypes of extension record that bear on the data.
const (
	machineRecord         = 3
	longNamesRecord       = 13
	veryLongTextRecord    = 14
	rowCountRecord        = 16
	encodingRecord        = 20
	longTextLabelsRecord  = 21
	longTextMissingRecord = 22
)

func (s *spss) readExtension() {
	in := s.in
	subtype, size, count := in.int32(), in.unsigned(4), in.unsigned(4)
	if !in.holds(count, size, "item") {
		return
	}
	switch subtype {
	case machineRecord, longNamesRecord, veryLongTextRecord, rowCountRecord, encodingRecord, longTextLabelsRecord, longTextMissingRecord:
		s.extensions[subtype] = append(s.extensions[subtype], in.take(size*count)...)
	default:
		in.skip(size * count)
	}
}

// applyExtensions goes in this order because the first records use short names, and the last long ones.
func (s *spss) applyExtensions() {
	if s.in.err != nil {
		return
	}
	s.readMachine()
	if count := s.extensions[rowCountRecord]; len(count) == 16 && s.rows < 0 {
		s.rows = unsigned(s.in.order, count[8:])
	}
	s.joinVeryLongText()
	s.giveLongNames()
	byName := s.fieldsByName()
	s.in.within(s.extensions[longTextLabelsRecord], func(in *input) { readLongTextLabels(in, byName) })
	s.in.within(s.extensions[longTextMissingRecord], func(in *input) { readLongTextMissing(in, byName) })
}

// readMachine finds the encoding: by name in newer files, and as a Windows code page in older ones.
func (s *spss) readMachine() {
	const ieee, lastPlaceholder = 1, 4 // old versions write a code page of 2 or 3, whatever the text is
	if machine := s.extensions[machineRecord]; len(machine) >= 32 {
		if unsigned(s.in.order, machine[16:20]) > ieee {
			s.in.refuse("holds its numbers as a mainframe or a VAX does, which ssmpq does not read: open it in SPSS or PSPP and save it again")
		}
		if page := unsigned(s.in.order, machine[28:32]); page > lastPlaceholder {
			s.dict.encoding = "cp" + strconv.FormatInt(page, 10)
		}
	}
	if name := unpadded(s.extensions[encodingRecord]); name != "" {
		s.dict.encoding = name
	}
}

// pairs splits a record of NAME=VALUE entries.
func (s *spss) pairs(subtype int64) (pairs [][2]string) {
	for entry := range strings.FieldsFuncSeq(string(s.extensions[subtype]), func(r rune) bool { return r == '\t' || r == 0 }) {
		if name, value, found := strings.Cut(entry, "="); found {
			pairs = append(pairs, [2]string{name, value})
		}
	}
	return pairs
}

// foldName ignores the case of ASCII letters, and leaves bytes of any encoding as they are.
func foldName(name string) string {
	folded := []byte(strings.TrimRight(name, " "))
	for i, b := range folded {
		if b >= 'a' && b <= 'z' {
			folded[i] = b - 'a' + 'A'
		}
	}
	return string(folded)
}

func (s *spss) fieldsByName() map[string]*field {
	byName := map[string]*field{}
	for _, f := range slices.Backward(s.dict.fields) {
		byName[foldName(f.name)] = f
	}
	return byName
}

// Text wider than 255 bytes is stored as several variables, one for each 252 bytes of its width.
// All but the last take 256 bytes of the row, and hold 255.
const (
	widthPerSegment = 252
	segmentBytes    = 256
)

func (s *spss) joinVeryLongText() {
	widths := map[string]int{}
	for _, pair := range s.pairs(veryLongTextRecord) {
		width, err := strconv.ParseUint(strings.TrimSpace(pair[1]), 10, 16)
		if err != nil {
			s.in.damaged("a long text variable has no width")
		}
		widths[foldName(pair[0])] = int(width)
	}
	var joined []*field
	for rest := s.dict.fields; len(rest) > 0; {
		f, segments := rest[0], 1
		if width := widths[foldName(f.name)]; width >= segmentBytes && f.width == segmentBytes {
			segments = (width + widthPerSegment - 1) / widthPerSegment
			if segments > len(rest) || slices.ContainsFunc(rest[:segments], func(f *field) bool { return !f.isText() }) {
				s.in.damaged("a long text variable lacks some of its parts")
				return
			}
			last := rest[segments-1]
			f.storage, f.width = segmentedText, last.offset+last.width-f.offset
		}
		joined, rest = append(joined, f), rest[segments:]
	}
	s.dict.fields = joined
}

func joinSegments(cell []byte) []byte {
	joined := make([]byte, 0, len(cell))
	for segment := range slices.Chunk(cell, segmentBytes) {
		joined = append(joined, segment[:min(len(segment), segmentBytes-1)]...)
	}
	return joined
}

// giveLongNames goes by place where it can, since short names that were cut inside a character may be alike.
func (s *spss) giveLongNames() {
	pairs, byName := s.pairs(longNamesRecord), s.fieldsByName()
	short := make([]string, len(s.dict.fields))
	for i, f := range s.dict.fields {
		short[i] = foldName(f.name)
	}
	for i, pair := range pairs {
		name := foldName(pair[0])
		f := byName[name]
		if len(pairs) == len(short) && (f == nil || short[i] == name) {
			f = s.dict.fields[i]
		}
		if f != nil && pair[1] != "" {
			f.name = pair[1]
		}
	}
}

func readLongTextLabels(in *input, byName map[string]*field) {
	counted := func() string { return unpadded(in.take(in.int32())) }
	for !in.atEnd() {
		f := byName[foldName(counted())]
		in.skip(4) // the variable's width
		for count := in.int32(); count > 0 && in.holds(count, 8, "value label"); count-- {
			label := rawLabel{text: counted(), label: counted()}
			if f != nil && f.isText() {
				f.labels = append(f.labels, label)
			}
		}
	}
}

func readLongTextMissing(in *input, byName map[string]*field) {
	const mostMissing = 3
	for !in.atEnd() {
		f := byName[foldName(string(in.take(in.int32())))]
		count, size := in.unsigned(1), in.fixed(4)
		for i := range count {
			if i > 0 && in.sees(string(size)) { // old versions of PSPP repeat it before each value
				in.skip(4)
			}
			value := unpadded(in.take(unsigned(in.order, size)))
			if f != nil && f.isText() && len(f.missingTexts) < mostMissing {
				f.missingTexts = append(f.missingTexts, value)
			}
		}
	}
}
