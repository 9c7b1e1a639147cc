package statfile

import (
	"bytes"
	"encoding/binary"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ssmpq/internal/wording"
)

// sas reads a transport file of version 5, as SAS's paper TS-140 describes it, or of version 8.
// It is a library of data sets in records of 80 bytes, with no count of rows in version 5.
type sas struct {
	in      *input
	part    string
	dict    dictionary
	members []string // the data sets so far

	claimed int64 // rows; 0 if it does not say
	read    int64
	pending []byte // read from the file, and not yet given as rows
}

const (
	recordBytes  = 80
	headerPrefix = "HEADER RECORD*******"
)

// SAS reads .xpt files. The part names a data set, and is needed if there are several.
func SAS(in *input, part string) parser {
	s := &sas{in: in, part: part}
	in.order = binary.BigEndian
	if !in.sees(headerPrefix + "LIB") {
		in.refuse("is not a SAS transport file, or its start is damaged: check that it is the right file, with the right extension")
	}
	in.skip(3 * recordBytes)
	s.readMember()
	for in.err == nil && part != "" && !strings.EqualFold(s.members[len(s.members)-1], part) {
		s.skipRows()
		if in.atEnd() {
			in.refuse("has no data set %s: it has %s", wording.Quote(part), wording.Names(s.members))
		}
		s.readMember()
	}
	in.checkRow(&s.dict)
	in.holds(s.claimed, int64(s.dict.rowBytes), "row")
	return s
}

func (s *sas) dictionary() *dictionary { return &s.dict }

// header reads a record that opens a section, and gives what follows its title: up to 32 digits or spaces.
func (s *sas) header(kind string) string {
	const titleBytes = 48
	record := string(s.in.fixed(recordBytes))
	if !strings.HasPrefix(record, headerPrefix+kind) {
		s.in.damaged("a header record should stand")
	}
	return record[titleBytes:]
}

func (s *sas) count(digits string) int64 {
	count, err := strconv.ParseInt("0"+strings.TrimSpace(digits), 10, 64)
	if err != nil {
		s.in.damaged("a header record should hold a number")
	}
	return count
}

// readMember reads a data set's headers, up to its rows.
func (s *sas) readMember() {
	in := s.in
	isVersion8 := in.sees(headerPrefix + "MEMBV")
	descriptionBytes := s.count(s.header("MEMB")[26:30])
	s.header("DSC")
	first := in.fixed(2 * recordBytes)
	name := first[8:16]
	if isVersion8 {
		name = first[8:40]
	}
	s.members = append(s.members, strings.ToValidUTF8(unpadded(name), "?"))
	s.dict = dictionary{order: in.order}
	count := s.count(s.header("NAM")[4:10])
	if descriptionBytes != 140 && descriptionBytes != 136 { // the second is VMS's
		in.damaged("its variables are described in an unknown way")
	}
	for in.checkCount(count, 0) && int64(len(s.dict.fields)) < count {
		s.addVariable(in.fixed(int(descriptionBytes)), isVersion8)
	}
	s.skipPadding()
	if in.sees(headerPrefix + "LABELV") {
		s.readLongLabels()
	}
	if claim := s.header("OBS"); isVersion8 {
		s.claimed = s.count(claim[:15])
	}
}

func (s *sas) skipPadding() { s.in.skip((recordBytes - s.in.offset%recordBytes) % recordBytes) }

// addVariable reads a NAMESTR record.
func (s *sas) addVariable(record []byte, isVersion8 bool) {
	const numeric, character = 1, 2
	f := &field{name: unpadded(record[8:16]), label: unpadded(record[16:56]), width: int(unsigned(s.in.order, record[4:6]))}
	if long := unpadded(record[88:120]); isVersion8 && long != "" {
		f.name = long
	}
	switch kind := unsigned(s.in.order, record[:2]); {
	case kind == numeric && f.width >= 2 && f.width <= 8:
		f.storage, f.clock = ibmFloat, sasClock(unpadded(record[56:64]))
	case kind == character && f.width > 0:
		f.storage = paddedText
	default:
		s.in.damaged("a variable has an impossible type or width")
	}
	s.dict.add(f)
}

// readLongLabels reads the labels of more than 40 bytes and, under LABELV9, formats of more than 8.
func (s *sas) readLongLabels() {
	in := s.in
	hasFormats := in.sees(headerPrefix + "LABELV9")
	count, _, _ := strings.Cut(strings.TrimSpace(s.header("LABELV")), " ")
	for left := s.count(count); left > 0 && in.holds(left, 6, "label"); left-- {
		number, nameBytes, labelBytes := in.unsigned(2), in.unsigned(2), in.unsigned(2)
		var formatBytes, informatBytes int64
		if hasFormats {
			formatBytes, informatBytes = in.unsigned(2), in.unsigned(2)
		}
		in.skip(nameBytes)
		label, format := unpadded(in.take(labelBytes)), unpadded(in.take(formatBytes))
		in.skip(informatBytes)
		if number < 1 || number > int64(len(s.dict.fields)) {
			in.damaged("a label belongs to a variable that it does not have")
			return
		}
		f := s.dict.fields[number-1]
		if label != "" {
			f.label = label
		}
		if format != "" {
			f.clock = sasClock(format)
		}
	}
	s.skipPadding()
}

func (s *sas) atMemberEnd() bool {
	return s.in.atEnd() || s.in.sees(headerPrefix+"MEMBER  HEADER") || s.in.sees(headerPrefix+"MEMBV8  HEADER")
}

func (s *sas) skipRows() {
	for !s.atMemberEnd() {
		s.in.skip(recordBytes)
	}
}

// next reads a record ahead, to tell the last rows from the spaces that fill out the last record.
func (s *sas) next(row []byte) bool {
	for len(s.pending) < len(row)+recordBytes && !s.atMemberEnd() {
		s.pending = append(s.pending, make([]byte, recordBytes)...)
		s.in.fill(s.pending[len(s.pending)-recordBytes:])
	}
	isPadding := len(s.pending) < recordBytes && len(bytes.Trim(s.pending, " ")) == 0 && s.read >= s.claimed
	if isPadding || len(s.pending) < len(row) {
		return false
	}
	copy(row, s.pending)
	s.pending = slices.Delete(s.pending, 0, len(row))
	s.read++
	return true
}

func (s *sas) finish() {
	in := s.in
	if len(s.pending) >= recordBytes || unpadded(s.pending) != "" || s.read < s.claimed {
		in.refuse("ends in the middle of its rows, so it has been cut short: %s", copyAgain)
	}
	for s.part == "" && !in.atEnd() {
		s.readMember()
		s.skipRows()
	}
	if s.part == "" && len(s.members) > 1 {
		in.refuse("has the data sets %s: name one after the file's name, as in FILE#%s", wording.Names(s.members), wording.Label(s.members[0]))
	}
}

// The formats that show dates and times, without their widths.
var (
	sasWidth      = regexp.MustCompile(`\d*(\.\d*)?$`)
	sasTimestamps = regexp.MustCompile(`^(DATETIME|DATEAMPM|MDYAMPM|NLDATM.*|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|(E|B|IS)8601D[TNZX])$`)
	sasTimes      = regexp.MustCompile(`^(TIME|TIMEAMPM|TOD|HHMM|MMSS|NLTIME|(E|B|IS)8601TM)$`)
	sasDates      = regexp.MustCompile(`^(DATE|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|MONYY|YYMON|JULIAN|` +
		`(WEEK|WORD)DAT[EX]|MINGUO|NENGO|NLDATE.*|EURDF(DD|DE|MY|WDX|WKX)|(E|B|IS)8601DA)$`)
)

func sasClock(format string) *clock {
	switch name := sasWidth.ReplaceAllString(strings.ToUpper(format), ""); {
	case sasDates.MatchString(name):
		return daysSince1960
	case sasTimestamps.MatchString(name):
		return secondsSince1960
	case sasTimes.MatchString(name):
		return timeOfDay
	}
	return nil
}
