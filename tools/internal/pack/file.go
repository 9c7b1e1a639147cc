package pack

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// File is a file to write, alone or in an archive.
type File struct {
	Path      string // with slashes
	Content   []byte
	IsProgram bool
}

func (f File) mode() fs.FileMode {
	if f.IsProgram {
		return 0o755
	}
	return 0o644
}

// Within moves files into a folder.
func Within(folder string, files ...File) (moved []File) {
	for _, f := range files {
		f.Path = path.Join(folder, f.Path)
		moved = append(moved, f)
	}
	return moved
}

// Gather reads the files that match some patterns within a folder, and names them from that folder on.
func Gather(source fs.FS, folder string, patterns ...string) ([]File, error) {
	within, err := fs.Sub(source, folder)
	if err != nil {
		return nil, err
	}
	var found []File
	for _, pattern := range patterns {
		paths, err := fs.Glob(within, pattern)
		if err != nil {
			return nil, err
		}
		if len(paths) == 0 {
			return nil, &fs.PathError{Op: "find", Path: path.Join(folder, pattern), Err: fs.ErrNotExist}
		}
		for _, name := range paths {
			content, err := fs.ReadFile(within, name)
			if err != nil {
				return nil, err
			}
			found = append(found, File{Path: name, Content: content})
		}
	}
	return found, nil
}

// Save writes files into a folder, and prints their paths.
func Save(folder string, files ...File) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for _, f := range files {
		if err := replace(folder, f); err != nil {
			return err
		}
		fmt.Println(filepath.Join(folder, f.Path))
	}
	return nil
}

// replace makes a new file, since writing into an extension that a client has loaded would crash that client.
func replace(folder string, f File) error {
	draft, err := os.CreateTemp(folder, ".draft-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(f.Content)
	if err := errors.Join(err, draft.Chmod(f.mode()), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), filepath.Join(folder, f.Path))
}
