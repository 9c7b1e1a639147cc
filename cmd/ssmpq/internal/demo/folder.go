// Package demo makes the files of a simulated trial, and the commands that analyse it.
//
// The command claims a Folder, writes the Trial's network and roster there, and runs its Steps. The
// scores are written after the first step, since the planted effect depends on the arms that it draws.
package demo

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"ssmpq/internal/machine/private"
)

// markFile shows that the demo made a folder, and lists the checksums of the files that it wrote there.
const markFile = ".ssmpq-demo"

// The files that the demo writes itself.
const (
	friendsFile = "friends.csv"
	rosterFile  = "roster.csv"
	scoresFile  = "scores.csv"
	configFile  = "config.yaml"
	scriptFile  = "commands.sh"
)

// Folder is one that the demo may write in.
type Folder struct {
	path string // absolute
	mark []byte
}

// Claim takes a folder that is new, empty or an earlier demo's. It refuses one in which a file that
// it would replace has been changed.
func Claim(dir string) (*Folder, error) {
	path, err := filepath.Abs(dir)
	if err == nil {
		err = private.MakeFolder(path)
	}
	var entries []fs.DirEntry
	if err == nil {
		entries, err = os.ReadDir(path)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use %s as the demo's folder: %w", dir, err)
	}
	f := &Folder{path: path}
	f.mark, err = os.ReadFile(filepath.Join(path, markFile))
	if err != nil && len(entries) > 0 {
		return nil, fmt.Errorf("%s holds files that ssmpq demo did not make, so it was left alone: name a new folder, as in ssmpq demo my-demo",
			dir)
	}
	for _, name := range []string{friendsFile, rosterFile, scoresFile, configFile, scriptFile} {
		content, err := os.ReadFile(filepath.Join(path, name))
		if !errors.Is(err, fs.ErrNotExist) && !bytes.Contains(f.mark, checksum(name, content)) {
			return nil, fmt.Errorf("%s has been changed since ssmpq demo wrote it, so the folder was left alone: move that file, or name a new folder",
				filepath.Join(dir, name))
		}
	}
	return f, nil
}

func checksum(name string, content []byte) []byte {
	return fmt.Appendf(nil, "%x  %s\n", sha256.Sum256(content), name)
}

// write marks a file before it exists, so that a run cut short leaves a folder that the next can claim.
func (f *Folder) write(name string, content []byte, mode fs.FileMode) error {
	if line := checksum(name, content); !bytes.Contains(f.mark, line) {
		f.mark = append(f.mark, line...)
	}
	if err := os.WriteFile(filepath.Join(f.path, markFile), f.mark, 0o600); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(f.path, name), content, mode)
}
