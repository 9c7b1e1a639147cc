package statfile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile/expansion"
)

const copyAgain = "copy it again, or save it again from the program that made it"

// input reads a file's bytes in order. It keeps the first failure, and gives only zeros after it,
// so that a parser checks once for each record rather than for each number.
type input struct {
	reader *bufio.Reader
	order  binary.ByteOrder
	offset int64
	most   int64 // the bytes that the file could hold
	budget int64 // the bytes to which anything packed in it may grow
	err    error // reads on from the file's name
}

func newInput(file io.Reader, source Source) *input {
	in := &input{order: binary.LittleEndian, most: source.Size, budget: expansion.Limit(source.Size)}
	if source.Gzipped {
		file, in.most = expansion.Reader(file, in.budget), in.budget
	}
	in.reader = bufio.NewReaderSize(file, 1<<16)
	return in
}

// refuse fails with a message that reads on from the file's name.
func (in *input) refuse(format string, args ...any) {
	if in.err == nil {
		in.err = fmt.Errorf(format, args...)
	}
}

func (in *input) damaged(format string, args ...any) {
	in.refuse("is damaged near byte %s, where %s: %s", wording.Number(in.offset), fmt.Sprintf(format, args...), copyAgain)
}

// check explains a failed read.
func (in *input) check(err error) bool {
	switch {
	case err == nil:
	case errors.Is(err, expansion.Err):
		in.refuse("%w", err)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		in.refuse("ends before its data does, so it has been cut short: %s", copyAgain)
	default:
		in.refuse("is damaged (%w): %s", err, copyAgain)
	}
	return in.err == nil
}

// holds refuses a count of things, each of at least size bytes, that the rest of the file has no room for.
func (in *input) holds(count, size int64, thing string) bool {
	if count < 0 {
		in.damaged("it claims a negative number of %ss", thing)
	} else if size > 0 && count > (in.most-in.offset)/size {
		in.refuse("ends too soon to hold the %s that it claims, so it is cut short or damaged: %s", wording.Count(count, thing), copyAgain)
	}
	return in.err == nil
}

func (in *input) fill(p []byte) bool {
	if in.err != nil {
		return false
	}
	n, err := io.ReadFull(in.reader, p)
	in.offset += int64(n)
	return in.check(err)
}

// fixed reads a field whose size the format sets.
func (in *input) fixed(size int) []byte {
	p := make([]byte, size)
	if !in.fill(p) {
		clear(p)
	}
	return p
}

// take reads as many bytes as the file claims. Memory grows only as they arrive.
func (in *input) take(size int64) []byte {
	var taken bytes.Buffer
	if size < bytes.MinRead && in.holds(size, 1, "byte") {
		return in.fixed(int(size))
	}
	in.copyTo(&taken, size)
	return taken.Bytes()
}

func (in *input) skip(size int64) { in.copyTo(io.Discard, size) }

func (in *input) copyTo(w io.Writer, size int64) {
	if in.holds(size, 1, "byte") {
		n, err := io.CopyN(w, in.reader, size)
		in.offset += n
		in.check(err)
	}
}

// drain reads to the end, where gzip keeps its checksum.
func (in *input) drain() {
	_, err := io.Copy(io.Discard, in.reader)
	in.check(err)
}

// within reads a record that has been taken whole. Its failures are the file's.
func (in *input) within(record []byte, read func(*input)) {
	inner := &input{reader: bufio.NewReaderSize(bytes.NewReader(record), 16), order: in.order, most: in.offset, err: in.err}
	inner.offset = in.offset - int64(len(record))
	read(inner)
	in.err = inner.err
}

func (in *input) atEnd() bool {
	_, err := in.reader.Peek(1)
	return errors.Is(err, io.EOF) || !in.check(err)
}

// sees reports whether some text comes next, without reading it.
func (in *input) sees(text string) bool {
	ahead, _ := in.reader.Peek(len(text)) // a failure comes again with the next read
	return in.err == nil && string(ahead) == text
}

func (in *input) expect(text string) {
	if found := in.fixed(len(text)); string(found) != text {
		in.damaged("%s should stand", text)
	}
}

// unsigned reads a whole number of 1 to 8 bytes. One of 2^63 or more comes out negative.
func (in *input) unsigned(size int) int64 { return unsigned(in.order, in.fixed(size)) }

func (in *input) int32() int64 { return int64(int32(in.unsigned(4))) }

func (in *input) float() float64 { return math.Float64frombits(uint64(in.unsigned(8))) }

func unsigned(order binary.ByteOrder, p []byte) (value int64) {
	for i := range p {
		if order == binary.LittleEndian {
			i = len(p) - 1 - i
		}
		value = value<<8 | int64(p[i])
	}
	return value
}

// untilNUL is a C string. What follows its end is whatever was in the writer's memory.
func untilNUL(p []byte) string {
	text, _, _ := bytes.Cut(p, []byte{0})
	return string(text)
}

// unpadded is text that spaces or NULs fill out to its field's width.
func unpadded(p []byte) string { return string(bytes.TrimRight(p, " \x00")) }
