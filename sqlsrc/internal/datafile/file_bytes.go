package datafile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"

	"ssmpq/internal/machine/inuse"
)

// maxPipeBytes limits what is held in memory for a source that is not a file on disk.
const maxPipeBytes = 1 << 30

func readPipe(path string) ([]byte, error) {
	pipe, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer pipe.Close()
	content, err := io.ReadAll(io.LimitReader(pipe, maxPipeBytes+1))
	if len(content) > maxPipeBytes {
		return nil, fmt.Errorf("a pipe may carry at most %d MiB; save it as a file first", maxPipeBytes>>20)
	}
	return content, err
}

func (f *File) head() (string, error) {
	in, err := f.open()
	if err != nil {
		return "", err
	}
	defer in.Close()
	head, err := io.ReadAll(io.LimitReader(in, headBytes))
	return string(head), err
}

// open gives the file's bytes, unpacked.
func (f *File) open() (io.ReadCloser, error) {
	in := io.NopCloser(bytes.NewReader(f.content))
	var err error
	if f.content == nil {
		if in, err = os.Open(f.Name); err != nil {
			return nil, err
		}
	}
	if !f.Gzipped {
		return in, nil
	}
	unpacked, err := gzip.NewReader(in)
	if err != nil {
		return nil, errors.Join(err, in.Close())
	}
	return struct {
		io.Reader
		io.Closer
	}{unpacked, in}, nil
}

// Verify unpacks a gzip file to its end, where its checksum is.
func (f *File) Verify(ctx context.Context) error {
	in, err := f.open()
	if err != nil {
		return f.unreadable(err)
	}
	defer in.Close()
	for err == nil && ctx.Err() == nil {
		_, err = io.CopyN(io.Discard, in, 1<<22)
	}
	if err == nil || errors.Is(err, io.EOF) {
		return ctx.Err()
	}
	return f.unreadable(err)
}

func (f *File) unreadable(err error) error {
	if inuse.Is(err) {
		return inuse.Locked(f.Name, "another program")
	}
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return fmt.Errorf("cannot read %s: %w", f.Name, pathError.Err)
	}
	if f.Gzipped {
		return fmt.Errorf("%s is a damaged gzip file (%w): copy or pack it again", f.Name, err)
	}
	return fmt.Errorf("cannot read %s: %w", f.Name, err)
}
