// Package folder replaces a set of files in a folder all at once, and leaves the folder's other files alone.
//
// The set is whatever the folder's manifest.json lists. New files are drafted in a hidden subfolder,
// and take their names only in Publish.
package folder

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"ssmpq/internal/machine/private"
	"ssmpq/internal/notice"
)

const (
	// ManifestName is the file that says which files are ssmpq's.
	ManifestName = "manifest.json"

	draftsName = ".ssmpq-draft"
	ownerOnly  = 0o700
)

var errBusy = notice.Errorf("another report is being written there; wait for it, or choose another {{out}}")

// A Draft is a set of files that is not yet published.
type Draft struct {
	dir     string
	created bool
	unlock  func()
	files   []File
}

// Begin starts a draft for dir, which is made if need be. It clears away what a killed run left behind.
func Begin(dir string) (*Draft, error) {
	info, err := os.Stat(dir)
	switch {
	case err == nil && !info.IsDir():
		return nil, notice.Errorf("%s is a file; name a folder with {{out}}", dir)
	case err == nil && info.Mode()&fs.ModeSticky != 0:
		return nil, notice.Errorf("%s is shared with other users; name a folder inside it with {{out}}", dir)
	}
	d := &Draft{created: errors.Is(err, fs.ErrNotExist)}
	if err := private.MakeFolder(dir); err != nil {
		return nil, err
	}
	if d.dir, err = realPath(dir); err != nil {
		return nil, err
	}
	if d.unlock, err = lock(d.dir); err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	clearStandIn(d.dir)
	drafts := filepath.Join(d.dir, draftsName)
	if err := errors.Join(private.RemoveFolder(drafts), private.MakeFolder(drafts)); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func realPath(dir string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(dir)
}

// Close throws away whatever was not published.
func (d *Draft) Close() {
	_ = private.RemoveFolder(filepath.Join(d.dir, draftsName))
	d.unlock()
	if d.created {
		os.Remove(d.dir) // which fails, rightly, unless it is empty
	}
}

// Files lists the files drafted so far.
func (d *Draft) Files() []File { return d.files }

// draftPath is where the i-th file waits inside dir. No draft bears its final name.
func draftPath(dir string, i int) string {
	return filepath.Join(dir, draftsName, strconv.Itoa(i)+".part")
}

// Create adds the file that write makes at the path that it is given.
func (d *Draft) Create(name string, write func(path string) error) error {
	path := draftPath(d.dir, len(d.files))
	if err := write(path); err != nil {
		return fmt.Errorf("writing %s: %w", name, err)
	}
	if err := seal(path); err != nil {
		return fmt.Errorf("writing %s: %w", name, err)
	}
	file, err := describe(name, path)
	d.files = append(d.files, file)
	return err
}

// Write adds a file with the bytes that write gives.
func (d *Draft) Write(name string, write func(io.Writer) error) error {
	return d.Create(name, func(path string) error {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if err != nil {
			return err
		}
		out := bufio.NewWriter(file)
		return errors.Join(write(out), out.Flush(), file.Close())
	})
}

// seal makes a file private and durable.
func seal(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close(), private.Restrict(path))
}
