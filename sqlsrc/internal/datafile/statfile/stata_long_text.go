package statfile

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile/expansion"
)

// longTexts are Stata's strL values. Each is stored once, after the rows, under the numbers of the
// variable and the row in which it first stands.
type longTexts struct {
	byKey         map[longTextKey]string
	order         binary.ByteOrder
	variableBytes int // of a reference; the rest is the row
}

type longTextKey struct{ variable, row int64 }

// reference is a longTextKey as a cell holds it. Zeros stand for empty text.
type reference [8]byte

func (l *longTexts) find(r reference) (text string, found bool) {
	text, found = l.byKey[longTextKey{unsigned(l.order, r[:l.variableBytes]), unsigned(l.order, r[l.variableBytes:])}]
	return text, found || r == reference{}
}

// settle refuses a reference to text that is not there, and text that would fill memory by being used over and over.
func (l *longTexts) settle(uses map[reference]int64, budget int64) error {
	var total int64
	for r, count := range uses {
		text, found := l.find(r)
		if !found {
			return l.settleAs118(uses, budget)
		}
		total += count * int64(len(text))
	}
	if total > budget {
		return fmt.Errorf("repeats its long text (strL) to more than %d times its size, which is the limit: save it without that variable", expansion.Factor)
	}
	return nil
}

// settleAs118 allows for haven and pyreadstat, which divide a reference in format 119 as format 118 does.
func (l *longTexts) settleAs118(uses map[reference]int64, budget int64) error {
	if l.variableBytes != stataReleases[119].longTextVariable {
		return fmt.Errorf("is damaged, since a row refers to long text (strL) that it does not hold: %s", copyAgain)
	}
	l.variableBytes = stataReleases[118].longTextVariable
	return l.settle(uses, budget)
}

func (s *stata) readLongTexts() {
	const binaryKind = 129
	in := s.in
	s.dict.longTexts = longTexts{byKey: map[longTextKey]string{}, order: in.order, variableBytes: s.sizes.longTextVariable}
	blobs := 0
	for in.sees("GSO") {
		in.expect("GSO")
		key := longTextKey{variable: in.unsigned(4), row: in.unsigned(s.sizes.rowCount)}
		kind, content := in.unsigned(1), in.take(in.unsigned(4))
		if kind == binaryKind && bytes.IndexByte(bytes.TrimRight(content, "\x00"), 0) >= 0 {
			content = nil
			blobs++
		}
		s.dict.longTexts.byKey[key] = untilNUL(content)
	}
	if blobs > 0 {
		s.dict.notices.Add(notice.Warning("binary-values", "holds %s (strL), read as empty", wording.Count(blobs, "binary value")))
	}
}
