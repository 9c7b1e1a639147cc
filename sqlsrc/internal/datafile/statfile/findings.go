package statfile

import (
	"math"
	"unicode/utf8"
)

// findings are what the first pass learns from the rows.
type findings struct {
	spans        []span // by field
	examples     []string
	seen         map[string]bool     // the examples
	longTextUses map[reference]int64 // the cells that refer to each
	scratch      []float64
}

// span describes a numeric field's values.
type span struct {
	low, high float64
	fractions bool
	midday    bool // a date has a time of day
}

func newFindings() *findings {
	return &findings{seen: map[string]bool{}, longTextUses: map[reference]int64{}}
}

func (found *findings) span(field int) *span {
	for len(found.spans) <= field {
		found.spans = append(found.spans, span{low: math.Inf(1), high: math.Inf(-1)})
	}
	return &found.spans[field]
}

func (found *findings) add(d *dictionary, rows rawRows) {
	for i, f := range d.fields {
		if !f.isText() {
			found.scratch = d.numbers(f, rows, found.scratch[:0])
			found.span(i).add(found.scratch, f.clock)
			continue
		}
		for row := range rows.count {
			if cell := rows.cell(f, row); f.storage == longText {
				found.longTextUses[reference(cell)]++
			} else if !isASCII(cell) {
				found.addExample(d.text(f, cell))
			}
		}
	}
}

func (s *span) add(values []float64, c *clock) {
	low, high, fractions := s.low, s.high, s.fractions
	for _, value := range values { // every comparison with NaN is false
		if value < low {
			low = value
		}
		if value > high {
			high = value
		}
		if value > math.Floor(value) {
			fractions = true
		}
	}
	s.low, s.high, s.fractions = low, high, fractions
	if c != nil && c.sqlType == "DATE" {
		for _, value := range values {
			s.midday = s.midday || math.Abs(math.Mod(c.seconds(value), day)) > 0
		}
	}
}

func (s *span) isEmpty() bool { return s.low > s.high }

// addExample keeps text that shows the encoding. A few thousand examples settle it.
func (found *findings) addExample(text string) {
	const most = 10_000
	if len(found.examples) < most && !isASCII(text) && !found.seen[text] {
		found.seen[text] = true
		found.examples = append(found.examples, text)
	}
}

func isASCII[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
