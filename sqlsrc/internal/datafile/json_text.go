package datafile

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"strings"
)

// decodedText is a JSON file as UTF-8. encoding/json alone would turn every stray byte into the same
// character, and so merge Zoë with Zoé.
type decodedText struct {
	ctx     context.Context
	pieces  *bufio.Scanner
	decoder *decoder
	opening string // the first text, which tells a list from JSON Lines
	pending string
}

func newDecodedText(ctx context.Context, in io.Reader, o Options) (*decodedText, error) {
	decoder, decoded, err := newDecoder(in, o)
	if err != nil {
		return nil, err
	}
	buffered := bufio.NewReaderSize(decoded, headBytes)
	head, _ := buffered.Peek(headBytes) // a failure comes again with the first read
	t := &decodedText{ctx: ctx, pieces: bufio.NewScanner(buffered), decoder: decoder, opening: strings.TrimPrefix(string(head), "\ufeff")}
	_, _ = buffered.Discard(len(head) - len(t.opening))
	t.pieces.Buffer(nil, MaxLineBytes)
	t.pieces.Split(cutAfterPunctuation)
	return t, nil
}

// cutAfterPunctuation cuts between characters, since a whole file can be one line.
func cutAfterPunctuation(data []byte, atEOF bool) (advance int, piece []byte, err error) {
	end := bytes.LastIndexAny(data, ",\n ") + 1
	if atEOF {
		end = len(data)
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

func (t *decodedText) Read(buffer []byte) (n int, err error) {
	if t.pending == "" {
		if err := t.ctx.Err(); err != nil {
			return 0, err
		}
		if !t.pieces.Scan() {
			if err := t.pieces.Err(); err != nil {
				return 0, err
			}
			return 0, io.EOF
		}
		if t.pending, err = t.decoder.decode(t.pieces.Text()); err != nil {
			return 0, err
		}
	}
	n = copy(buffer, t.pending)
	t.pending = t.pending[n:]
	return n, nil
}
