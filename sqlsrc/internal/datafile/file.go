// Package datafile reads tables as people save them: delimited text in any encoding, workbooks and
// JSON. It yields cells as text, with the line of each row, and knows nothing of SQL.
//
// Probe tells what a file is, from the table in formats.go. Open finds its records, and a Grid is then
// read as a Table or a Matrix. Two kinds of file say more than a grid can: OpenLabelled reads those of
// SPSS, Stata and SAS, and ReadGraph those that list people as well as ties.
package datafile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// File is a file whose format is known, and which can be read more than once.
type File struct {
	Format
	Name    string // as the user gave it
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
	f.Gzipped = strings.HasPrefix(head, gzipMagic)
	if f.Gzipped {
		head, err = f.head()
	}
	if err != nil {
		return f.unreadable(err)
	}
	format, known := formatOf(preview{head: head, text: previewText(head), extension: f.extension()})
	switch {
	case !known:
		return fmt.Errorf("%s is not text, nor any format that ssmpq reads: save it as CSV, Parquet or .xlsx", f.Name)
	case format.advice != "":
		return fmt.Errorf("%s is %s, which ssmpq does not read: %s", f.Name, format.title, format.advice)
	case format.noGzip && f.Gzipped, format.noPipe && f.content != nil:
		return fmt.Errorf("%s cannot be read from a pipe or through gzip: save it as a plain file first", f.Name)
	}
	f.Format = format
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
