package statfile

import (
	"bufio"
	"errors"
	"io"
	"math"

	"github.com/klauspost/compress/zlib"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile/expansion"
)

func (s *spss) startRows() {
	in := s.in
	s.data = in
	leastBytes := int64(s.dict.rowBytes)
	if s.compression == zlibbed {
		s.startBlocks()
	}
	if s.compression != uncompressed {
		s.codes, leastBytes = newBytecodes(s.data, s.bias), int64(len(s.slots))
	}
	if s.rows > 0 && in.err == nil {
		s.data.holds(s.rows, leastBytes, "row")
		in.err = s.data.err
	}
}

// startBlocks reads the header of a .zsav's data: zlib streams, one after another, and then an index of them.
func (s *spss) startBlocks() {
	in := s.in
	in.skip(8) // this header's own place
	trailerAt := in.unsigned(8)
	s.trailerSize = in.unsigned(8)
	packed := trailerAt - in.offset
	if in.holds(packed, 1, "compressed byte") {
		blocks := &zlibBlocks{packed: bufio.NewReaderSize(io.LimitReader(in.reader, packed), 1<<16)}
		s.data = &input{reader: bufio.NewReaderSize(expansion.Reader(blocks, in.budget), 1<<16), order: in.order, most: in.budget}
		in.offset = trailerAt
	}
}

func (s *spss) next(row []byte) bool {
	if s.read == s.rows && s.rows > 0 {
		return false
	}
	found := s.readRow(row)
	if found {
		s.read++
	}
	s.in.err = s.data.err
	return found
}

func (s *spss) readRow(row []byte) bool {
	if s.codes != nil {
		return s.codes.expand(row)
	}
	return !s.data.atEnd() && s.data.fill(row)
}

func (s *spss) finish() {
	in := s.in
	if s.read < s.rows {
		in.refuse("ends after %s of its %s, so it has been cut short: %s", wording.Number(s.read), wording.Count(s.rows, "row"), copyAgain)
		return
	}
	if s.read == s.rows && s.readRow(make([]byte, s.dict.rowBytes)) {
		s.dict.notices.Add(notice.Warning("uncounted-rows",
			"holds more than the %s that its header counts. The rest was left out, as SPSS leaves it out: check the number", wording.Count(s.rows, "row")))
	}
	s.data.err = nil // part of a row after the last is padding
	if s.compression == zlibbed {
		s.data.drain() // to each block's checksum
		in.err = s.data.err
		in.skip(s.trailerSize)
	}
}

// bytecodes expands SPSS's own compression. Each group of 8 codes stands for 8 slots, and is
// followed by the slots that no code can spell.
type bytecodes struct {
	in    *input
	slots [256][slotBytes]byte // what each code stands for
	group [8]byte
	used  int // of the group
}

// The codes that are not a small whole number plus the bias.
const (
	paddingCode = 0
	endCode     = 252
	literalCode = 253
	spacesCode  = 254
	missingCode = 255
)

func newBytecodes(in *input, bias float64) *bytecodes {
	b := &bytecodes{in: in}
	b.used = len(b.group)
	for code := range b.slots {
		in.order.PutUint64(b.slots[code][:], math.Float64bits(float64(code)-bias))
	}
	copy(b.slots[spacesCode][:], "        ")
	in.order.PutUint64(b.slots[missingCode][:], math.Float64bits(systemMissing))
	return b
}

// expand fills a row, and reports whether there was one.
func (b *bytecodes) expand(row []byte) bool {
	for at := 0; at < len(row); {
		if b.used == len(b.group) {
			if at == 0 && b.in.atEnd() || !b.in.fill(b.group[:]) {
				return false
			}
			b.used = 0
		}
		switch code := b.group[b.used]; code {
		case paddingCode:
		case endCode:
			if at > 0 {
				b.in.check(io.ErrUnexpectedEOF)
			}
			return false
		case literalCode:
			if !b.in.fill(row[at : at+slotBytes]) {
				return false
			}
			at += slotBytes
		default:
			*(*[slotBytes]byte)(row[at:]) = b.slots[code]
			at += slotBytes
		}
		b.used++
	}
	return true
}

// zlibBlocks reads a run of zlib streams as one.
type zlibBlocks struct {
	packed *bufio.Reader // zlib takes from it a byte at a time, and so stops at a stream's end
	block  io.Reader
}

func (z *zlibBlocks) Read(p []byte) (int, error) {
	for {
		if z.block == nil {
			if _, err := z.packed.Peek(1); err != nil {
				return 0, err
			}
			block, err := zlib.NewReader(z.packed)
			if err != nil {
				return 0, err
			}
			z.block = block
		}
		n, err := z.block.Read(p)
		if errors.Is(err, io.EOF) {
			z.block, err = nil, nil
		}
		if n > 0 || err != nil {
			return n, err
		}
	}
}
