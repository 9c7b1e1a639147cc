package store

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

	"ssmpq/internal/column"
	"ssmpq/internal/machine/inuse"
	"ssmpq/internal/machine/private"
	"ssmpq/internal/notice"
)

// fileMark stands in the footer of each Parquet file that ssmpq writes, and so may replace.
const fileMark = "made_by_ssmpq"

// ParquetOptions follow COPY ... TO for a file that carries the mark.
const ParquetOptions = "(FORMAT parquet, COMPRESSION snappy, KV_METADATA {" + fileMark + ": 'true'})"

// drafts are Parquet files that are written, but not yet under their final names.
type drafts []string

func draftPath(final string) string {
	return filepath.Join(filepath.Dir(final), "."+filepath.Base(final)+".part")
}

func (d drafts) discard() {
	for _, final := range d {
		_ = os.Remove(draftPath(final))
	}
}

func (s *Store) parquetPath(name string) string { return filepath.Join(s.out, name+".parquet") }

func (s *Store) draftParquet(ctx context.Context, names []string) (drafts, error) {
	if s.out == "" {
		return nil, nil
	}
	if err := private.MakeFolder(s.out); err != nil {
		return nil, notice.Errorf("cannot make the folder for {{out}}: %w", err)
	}
	var files drafts
	for _, name := range names {
		if err := s.refuseForeignFile(name); err != nil {
			return files, err
		}
		files = append(files, s.parquetPath(name))
		if err := s.copyToParquet(ctx, name, draftPath(s.parquetPath(name))); err != nil {
			return files, fmt.Errorf("cannot write %s: %w", s.parquetPath(name), err)
		}
	}
	return files, nil
}

func (s *Store) copyToParquet(ctx context.Context, name, path string) error {
	columns, err := s.DB.Describe(ctx, s.Table(name).String())
	if err != nil {
		return err
	}
	list := make([]string, len(columns))
	for i, c := range columns {
		list[i] = column.Ident(c.Name)
		if column.IsHuge(c.Type) { // Parquet would hold them as doubles, and lose digits
			list[i] += "::VARCHAR AS " + column.Ident(c.Name)
		}
	}
	if path, err = filepath.Abs(path); err != nil {
		return err
	}
	_ = os.Remove(path) // left by a run that was killed
	err = s.DB.Exec(ctx, fmt.Sprintf("COPY (SELECT %s FROM %s) TO %s %s", strings.Join(list, ", "), s.Table(name), column.Literal(path), ParquetOptions))
	if err != nil {
		return err
	}
	return private.Restrict(path)
}

// publish gives the drafts their names, and removes the files of tables that are gone.
func (s *Store) publish(files drafts, dropped []string) error {
	var failures error
	for _, name := range dropped {
		if path := s.parquetPath(name); s.out != "" && !slices.Contains(files, path) && CarriesMark(path) {
			failures = errors.Join(failures, os.Remove(path))
		}
	}
	for _, final := range files {
		failures = errors.Join(failures, os.Rename(draftPath(final), final))
	}
	if failures != nil {
		return fmt.Errorf("the database holds the new result, but not every file in %s does: %w", s.out, failures)
	}
	return nil
}

func (s *Store) refuseForeignFile(name string) error {
	path := s.parquetPath(name)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && CarriesMark(path) {
		return inuse.Refuse(path)
	} else if err != nil {
		return notice.Errorf("{{out}} must name a folder that can be written: %w", err)
	}
	return notice.Errorf("%s is a file that ssmpq did not write, so nothing was changed: move it, or use another {{out}}", path)
}

// CarriesMark reports whether ssmpq wrote a Parquet file. It looks near the end of the footer, where Parquet keeps such keys.
func CarriesMark(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	_, _ = file.Seek(-1<<16, io.SeekEnd) // fails on a shorter file, which is then read whole
	tail, err := io.ReadAll(file)
	return err == nil && bytes.Contains(tail, []byte(fileMark))
}
