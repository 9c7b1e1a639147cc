// Package datafile reads tables as people save them: delimited text in any encoding, workbooks and
// JSON. It yields cells as text, with the line of each row, and knows nothing of SQL.
//
// Probe tells what a file is, Open finds its records, and a Grid is then read as a Table or a Matrix.
package datafile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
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
