package statfile

import (
	"encoding/binary"
	"math"
	"strings"
)

// spss reads a system file, as "System File Format" in GNU PSPP's developer guide describes it:
// a header, numbered records that make up the dictionary, and rows in slots of 8 bytes.
type spss struct {
	in          *input
	dict        dictionary
	compression int64
	rows        int64 // as the header claims; -1 if it does not say
	bias        float64
	slots       []*field // the variable that begins at each slot, or nil
	labelCount  int
	extensions  map[int64][]byte // the records of type 7 that matter, by subtype

	read        int64 // rows so far
	data        *input
	codes       *bytecodes
	trailerSize int64 // of a .zsav
}

const slotBytes = 8

// The kinds of compression.
const (
	uncompressed = iota
	bytecoded
	zlibbed // bytecodes, packed again
)

// The types of record.
const (
	variableRecord        = 2
	valueLabelRecord      = 3
	labelledByRecord      = 4
	documentRecord        = 6
	extensionRecord       = 7
	endOfDictionaryRecord = 999
)

// SPSS reads .sav and .zsav files.
func SPSS(in *input, part string) parser {
	s := &spss{in: in, extensions: map[int64][]byte{}}
	in.refusePart(part)
	s.readHeader()
	s.readRecords()
	s.applyExtensions()
	in.checkRow(&s.dict)
	if in.err == nil {
		s.startRows()
	}
	return s
}

// LooksLikeSPSS reports whether a file begins as a .sav or a .zsav does.
func LooksLikeSPSS(head string) bool {
	return strings.HasPrefix(head, "$FL2") || strings.HasPrefix(head, "$FL3")
}

func (in *input) refusePart(part string) {
	if part != "" {
		in.refuse("holds one table: leave out #%s", part)
	}
}

func (s *spss) dictionary() *dictionary { return &s.dict }

func (s *spss) readHeader() {
	const productBytes, dateAndTimeBytes, labelBytes, paddingBytes = 60, 17, 64, 3
	in := s.in
	if head, _ := in.reader.Peek(4); !LooksLikeSPSS(string(head)) {
		in.refuse("is not an SPSS data file, or its start is damaged: check that it is the right file, with the right extension")
	}
	in.skip(4 + productBytes)
	if layout := in.fixed(4); layout[0] == 0 { // 2 or 3, in the file's byte order
		in.order = binary.BigEndian
	}
	s.dict.order = in.order
	in.skip(4) // the slots in a row, which some writers get wrong
	s.compression = in.int32()
	in.skip(4) // the weighting variable
	s.rows = in.int32()
	s.bias = in.float()
	in.skip(dateAndTimeBytes + labelBytes + paddingBytes)
	if s.compression < uncompressed || s.compression > zlibbed {
		in.damaged("its header names an unknown compression")
	}
}

func (s *spss) readRecords() {
	const documentLineBytes = 80
	for in := s.in; in.err == nil; {
		switch kind := in.int32(); kind {
		case variableRecord:
			s.readVariable()
		case valueLabelRecord:
			s.readValueLabels()
		case documentRecord:
			in.skip(in.int32() * documentLineBytes)
		case extensionRecord:
			s.readExtension()
		case endOfDictionaryRecord:
			in.skip(4)
			if len(s.slots)*slotBytes != s.dict.rowBytes {
				in.damaged("the widths of its text variables do not add up")
			}
			return
		default:
			in.damaged("a record has the unknown type %d", kind)
		}
	}
}

// readVariable reads the record of one slot. Text of more than 8 bytes runs on into further slots.
func (s *spss) readVariable() {
	const continuation, widest = -1, 255
	in := s.in
	width, hasLabel, missingCount, printFormat := in.int32(), in.int32(), in.int32(), in.int32()
	in.skip(4) // the write format
	f := &field{name: unpadded(in.fixed(8)), width: slotBytes}
	if width > 0 {
		f.storage, f.width = paddedText, int(width+slotBytes-1)/slotBytes*slotBytes
	} else {
		f.clock = spssClock(printFormat >> 16 & 0xff)
	}
	if hasLabel != 0 {
		size := in.int32()
		f.label = unpadded(in.take(size))
		in.skip(-size & 3)
	}
	s.readMissing(f, missingCount)
	switch expected := len(s.slots)*slotBytes < s.dict.rowBytes; {
	case width < continuation, width > widest, expected != (width == continuation):
		in.damaged("a variable has an impossible width")
	case width == continuation:
		s.slots = append(s.slots, nil)
	case s.dict.rowBytes > MaxRowBytes:
		in.checkRow(&s.dict)
	default:
		s.slots = append(s.slots, f)
		s.dict.add(f)
	}
}

// readMissing reads up to three missing values or, if the count is negative, a range and perhaps one value.
func (s *spss) readMissing(f *field, count int64) {
	in := s.in
	if count < -3 || count == -1 || count > 3 {
		in.damaged("a variable claims %d missing values", count)
		return
	}
	if count < 0 {
		f.missingRanges = append(f.missingRanges, [2]float64{in.float(), in.float()})
		count = -count - 2
	}
	for range count {
		if f.isText() {
			f.missingTexts = append(f.missingTexts, unpadded(in.fixed(slotBytes)))
		} else {
			value := in.float()
			f.missingRanges = append(f.missingRanges, [2]float64{value, value})
		}
	}
}

// readValueLabels reads a set of labels, and the record after it that lists the variables which use them.
func (s *spss) readValueLabels() {
	in := s.in
	var numbers, texts []rawLabel // which the codes are depends on the variable
	for count := in.int32(); count > 0 && in.holds(count, 2*slotBytes, "value label"); count-- {
		code, size := in.fixed(slotBytes), in.unsigned(1)
		label := unpadded(in.take(size))
		in.skip(-(size + 1) & 7)
		texts = append(texts, rawLabel{text: unpadded(code), label: label})
		if number := spssDouble.number(code, in.order == binary.BigEndian); !math.IsNaN(number) {
			numbers = append(numbers, rawLabel{number: number, label: label})
		}
	}
	if in.int32() != labelledByRecord {
		in.damaged("value labels belong to no variable")
	}
	for count := in.int32(); count > 0 && in.holds(count, 4, "labelled variable"); count-- {
		slot := in.int32() - 1
		s.labelCount += len(texts)
		switch {
		case slot < 0 || slot >= int64(len(s.slots)) || s.slots[slot] == nil:
			in.damaged("value labels belong to a variable that it does not have")
		case s.labelCount > MaxValueLabels:
			in.refuse("%w", errTooManyLabels)
		case s.slots[slot].isText():
			s.slots[slot].labels = append(s.slots[slot].labels, texts...)
		default:
			s.slots[slot].labels = append(s.slots[slot].labels, numbers...)
		}
	}
}

// spssClock tells dates and times by the number of their print format.
func spssClock(format int64) *clock {
	switch format {
	case 20, 23, 24, 28, 29, 30, 38, 39: // DATE, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE
		return spssDate
	case 22, 41: // DATETIME, YMDHMS
		return spssTimestamp
	case 21, 25, 40: // TIME, DTIME, MTIME
		return timeOfDay
	}
	return nil
}
