// Package private keeps files to their owner, since they hold personal data. On Windows, where a
// file's mode does nothing, that takes an access list.
package private

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Restrict lets only the owner read a file, or a folder and whatever is later made in it. On a file
// system without permissions, as on many USB sticks, it does nothing: Is tells.
func Restrict(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	err = restrict(path, info.IsDir())
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, fs.ErrPermission) {
		return nil
	}
	return err
}

// MakeFolder makes a private folder. One that is there already stays as it is.
func MakeFolder(path string) error {
	_, missing := os.Stat(path)
	if err := os.MkdirAll(path, 0o700); err != nil {
		return err
	}
	if missing != nil {
		return Restrict(path)
	}
	return nil
}

// RemoveFolder removes a folder of working files, if it is there. os.RemoveAll needs a way of deleting
// that Wine lacks, so this first takes the files one by one.
func RemoveFolder(path string) error {
	if info, err := os.Lstat(path); err == nil && info.IsDir() { // and not a link to someone's folder
		entries, _ := os.ReadDir(path)
		for _, entry := range entries {
			_ = os.Remove(filepath.Join(path, entry.Name()))
		}
	}
	return os.RemoveAll(path)
}
