package datafile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"ssmpq/internal/wording"
)

// MaxLineBytes limits a line, or a row whose quoted cells span lines.
const MaxLineBytes = 2_000_000

// lines reads a text file's lines as UTF-8, whichever way they end.
type lines struct {
	ctx     context.Context
	file    *File
	scanner *bufio.Scanner
	decoder *decoder
	ahead   []string // read by peek, and not yet by next
	number  int      // of the line that next last gave
}

func newLines(ctx context.Context, file *File, in io.Reader, o Options) (*lines, error) {
	decoder, decoded, err := newDecoder(in, o)
	if err != nil {
		return nil, err
	}
	scanner := bufio.NewScanner(decoded)
	scanner.Buffer(make([]byte, 1<<16), MaxLineBytes+len("\r\n"))
	scanner.Split(cutLine)
	return &lines{ctx: ctx, file: file, scanner: scanner, decoder: decoder}, nil
}

func cutLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0, data[end] == '\r' && end+1 == len(data) && !atEOF:
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// next gives io.EOF after the last line.
func (l *lines) next() (line string, err error) {
	if len(l.ahead) > 0 {
		line, l.ahead = l.ahead[0], l.ahead[1:]
	} else if line, err = l.scan(); err != nil {
		return "", err
	}
	l.number++
	return line, nil
}

// peek gives up to count lines ahead without using them up.
func (l *lines) peek(count int) ([]string, error) {
	for size := 0; len(l.ahead) < count && size < sampleBytes; {
		line, err := l.scan()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		l.ahead = append(l.ahead, line)
		size += len(line)
	}
	return l.ahead, nil
}

func (l *lines) scan() (string, error) {
	number := l.number + len(l.ahead) + 1
	if number%1024 == 0 && l.ctx.Err() != nil {
		return "", l.ctx.Err()
	}
	found := l.scanner.Scan()
	switch err := l.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong), len(l.scanner.Bytes()) > MaxLineBytes:
		return "", l.fail(number, fmt.Errorf("it is longer than the limit of %s bytes a line: check that the file is a table, with one row a line", wording.Number(MaxLineBytes)))
	case err != nil:
		return "", l.file.unreadable(err)
	case !found:
		return "", io.EOF
	}
	line, err := l.decoder.decode(l.scanner.Text())
	if err != nil {
		return "", l.fail(number, err)
	}
	return strings.TrimPrefix(line, "\ufeff"), nil
}

func (l *lines) fail(number int, cause error) error {
	return fmt.Errorf("%s, line %d: %w", l.file.Name, number, cause)
}
