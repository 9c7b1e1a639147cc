package statfile

import (
	"encoding/binary"
	"math"
	"slices"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// dictionary is what a file says of its rows. Its text is still in the file's encoding.
type dictionary struct {
	encoding  string // as declared; "" if it is not
	order     binary.ByteOrder
	fields    []*field
	rowBytes  int
	notices   notice.List
	longTexts longTexts
}

// storage says how a field's bytes hold its value.
type storage int

const (
	spssDouble storage = iota
	stataByte
	stataInt
	stataLong
	stataFloat
	stataDouble
	ibmFloat
	paddedText    // filled out with spaces
	segmentedText // the same, with a spare byte after every 255
	nulText       // ended by a NUL, unless it fills the field
	longText      // a reference to one of the longTexts
)

// field is a variable's place in a row, and what its values mean.
type field struct {
	name, label   string
	storage       storage
	offset, width int
	clock         *clock // nil unless it holds dates or times
	labels        []rawLabel

	firstMissing float64 // Stata reserves this value and all above it; 0 in other formats

	// The values that SPSS declares missing.
	missingRanges [][2]float64
	missingTexts  []string
}

// rawLabel labels a number, a text or a tagged missing value.
type rawLabel struct {
	number float64
	text   string
	tagged bool // text is the tag, such as .a
	label  string
}

func (f *field) isText() bool { return f.storage >= paddedText }

func (f *field) declaresMissing(value float64) bool {
	for _, r := range f.missingRanges {
		if value >= r[0] && value <= r[1] {
			return true
		}
	}
	return false
}

// add puts a field at the end of the row.
func (d *dictionary) add(f *field) {
	f.offset = d.rowBytes
	d.fields, d.rowBytes = append(d.fields, f), d.rowBytes+f.width
}

// checkCount refuses a number of variables, each described in at least size bytes, before any is read.
func (in *input) checkCount(variables, size int64) bool {
	if in.holds(variables, size, "variable") && variables > MaxVariables {
		in.refuse("has %s variables, and the limit is %s: save only those that you need", wording.Number(variables), wording.Number(MaxVariables))
	}
	return in.err == nil
}

// checkRow refuses a dictionary that no row should be read by.
func (in *input) checkRow(d *dictionary) {
	in.checkCount(int64(len(d.fields)), 0)
	if len(d.fields) == 0 {
		in.refuse("has no variables: check that it is the right file")
	} else if d.rowBytes > MaxRowBytes {
		in.refuse("has rows of %s bytes, and the limit is %d MiB: save it without its longest text", wording.Number(d.rowBytes), MaxRowBytes>>20)
	}
}

// rawRows is a batch of rows as the file holds them.
type rawRows struct {
	bytes        []byte
	width, count int
}

// room is where the next row goes.
func (r *rawRows) room() []byte {
	end := (r.count + 1) * r.width
	if end > len(r.bytes) {
		r.bytes = append(r.bytes, make([]byte, max(r.width, len(r.bytes)))...)
	}
	return r.bytes[end-r.width : end]
}

func (r rawRows) cell(f *field, row int) []byte { return r.bytes[row*r.width+f.offset:][:f.width] }

// numbers appends a numeric field of every row, with NaN for a missing value.
func (d *dictionary) numbers(f *field, rows rawRows, all []float64) []float64 {
	all = slices.Grow(all, rows.count)[:len(all)+rows.count]
	values, bigEndian := all[len(all)-rows.count:], d.order == binary.BigEndian
	cells, storage := rows.bytes[f.offset:], f.storage
	for row := range values {
		values[row] = storage.number(cells[row*rows.width:][:f.width], bigEndian)
		if f.firstMissing > 0 && values[row] >= f.firstMissing {
			values[row] = math.NaN()
		}
	}
	if len(f.missingRanges) > 0 {
		for row, value := range values {
			if f.declaresMissing(value) {
				values[row] = math.NaN()
			}
		}
	}
	return all
}

// text is a text field of one row, still in the file's encoding. It is "" if missing.
func (d *dictionary) text(f *field, cell []byte) string {
	var text string
	switch f.storage {
	case longText:
		text, _ = d.longTexts.find(reference(cell))
	case nulText:
		text = untilNUL(cell)
	case segmentedText:
		text = unpadded(joinSegments(cell))
	default:
		text = unpadded(cell)
	}
	if slices.Contains(f.missingTexts, text) {
		return ""
	}
	return text
}
