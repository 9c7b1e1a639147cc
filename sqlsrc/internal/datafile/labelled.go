package datafile

import (
	"context"
	"os"

	"ssmpq/internal/notice"
	"ssmpq/sqlsrc/internal/datafile/statfile"
)

// LabelledTable is an open SPSS, Stata or SAS file.
type LabelledTable struct {
	*statfile.Table
	name    string
	charset *charset
}

// OpenLabelled reads a file of the kind Labelled once through, to describe it.
func OpenLabelled(ctx context.Context, file *File, o Options) (*LabelledTable, error) {
	size, err := file.size()
	if err != nil {
		return nil, file.unreadable(err)
	}
	t := &LabelledTable{name: file.Name, charset: &charset{options: o}}
	t.Table, err = statfile.Open(ctx, statfile.Source{
		Name: file.Name, Part: o.Part, Size: size, Gzipped: file.Gzipped, Open: file.open,
		Charset: func(declared string, examples []string) (statfile.Decoder, error) {
			return t.charset.decode, t.charset.choose(declared, examples)
		},
	}, file.labelled)
	return t, err
}

// Notices are complete once the rows have been read.
func (t *LabelledTable) Notices() notice.List {
	return ofFile(t.name, t.Table.Notices, t.charset.allNotices())
}

// size is that of the file as it is stored, packed or not.
func (f *File) size() (int64, error) {
	if f.content != nil {
		return int64(len(f.content)), nil
	}
	info, err := os.Stat(f.Name)
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}
