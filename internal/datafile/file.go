// Package datafile reads tables as people save them: delimited text in any encoding, workbooks and
// JSON. It yields cells as text, with the line of each row, and knows nothing of SQL.
//
// Probe tells what a file is, Open finds its records, and a Grid is then read as a Table or a Matrix.
package datafile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
)

// Kind is a file's format, told from its bytes before its name.
type Kind int

// The kinds of file that ssmpq reads. DuckDB reads the last two.
const (
	Text Kind = iota
	JSON
	Workbook
	Parquet
	Database
)

// File is a file whose kind is known, and which can be read more than once.
type File struct {
	Name    string // as the user gave it
	Kind    Kind
	Gzipped bool

	content []byte // of a pipe, which can be read only once
}

const (
	headBytes = 4096
	gzipMagic = "\x1f\x8b"
)

// Probe looks at a file's first bytes. A format that is not read is refused by name.
func Probe(path string) (*File, error) {
	f := &File{Name: path}
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder: name a file in it, or several with a pattern such as '%s'", path, filepath.Join(path, "*.parquet"))
	}
	if err == nil && !info.Mode().IsRegular() {
		f.content, err = readPipe(path)
	}
	if err != nil {
		return nil, f.unreadable(err)
	}
	return f, f.identify()
}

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

func (f *File) identify() error {
	head, err := f.head()
	if f.Gzipped = strings.HasPrefix(head, gzipMagic); f.Gzipped {
		head, err = f.head()
	}
	if err != nil {
		return f.unreadable(err)
	}
	switch extension := f.extension(); {
	case len(head) >= 12 && head[8:12] == "DUCK" && strings.Contains(head, "\x00"):
		f.Kind = Database
	case strings.HasPrefix(head, "PAR1") && isBinary(head), extension == ".parquet":
		f.Kind = Parquet
	case extension == ".duckdb" || extension == ".ddb":
		f.Kind = Database
	default:
		text := previewText(head)
		if err := f.refuseForeign(head, text); err != nil {
			return err
		}
		if strings.HasPrefix(head, "PK\x03\x04") || slices.Contains([]string{".xlsx", ".xlsm"}, extension) && isBinary(text) {
			f.Kind = Workbook
		} else if isJSON(text, extension) {
			f.Kind = JSON
		} else if isBinary(text) {
			return fmt.Errorf("%s is not text, nor any format that ssmpq reads: save it as CSV, Parquet or .xlsx", f.Name)
		}
	}
	if f.Kind >= Workbook && f.Gzipped || f.Kind >= Parquet && f.content != nil {
		return fmt.Errorf("%s cannot be read from a pipe or through gzip: save it as a plain file first", f.Name)
	}
	return nil
}

func (f *File) extension() string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(f.Name), ".gz"))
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
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return fmt.Errorf("cannot read %s: %w", f.Name, pathError.Err)
	}
	if f.Gzipped {
		return fmt.Errorf("%s is a damaged gzip file (%w): copy or pack it again", f.Name, err)
	}
	return fmt.Errorf("cannot read %s: %w", f.Name, err)
}

// isBinary lets pass the odd control character, and the NULs with which some exports pad text.
func isBinary(text string) bool {
	controls := 0
	for i := range len(text) {
		if b := text[i]; b > 0 && b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return controls*50 > len(text) || strings.HasPrefix(text, "\x00\x00")
}

// IsUsualExtension reports whether a name ends as the files that ssmpq reads commonly do.
func IsUsualExtension(name string) bool {
	return slices.Contains(strings.Fields(".csv .tsv .txt .dat .mtx .edges .json .jsonl .ndjson .xlsx .parquet .duckdb .db"), (&File{Name: name}).extension())
}
