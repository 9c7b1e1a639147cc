package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ssmpq/internal/notice"
)

// journalName lists ssmpq's files while they are being replaced one by one, when there is no manifest.
const journalName = ".ssmpq-journal"

// A File is an entry of the manifest's "files".
type File struct {
	Name   string `json:"name"`
	Bytes  int64  `json:"bytes,omitempty"`
	SHA256 string `json:"sha256,omitempty"`
}

// Generator is the value of the manifest's "generator", which tells it from another program's manifest.json.
const Generator = "ssmpq report"

type listing struct {
	Generator string `json:"generator"`
	Files     []File `json:"files"`
}

func describe(name, path string) (File, error) {
	file, err := os.Open(path)
	if err != nil {
		return File{}, err
	}
	defer file.Close()
	sum := sha256.New()
	size, err := io.Copy(sum, file)
	return File{name, size, hex.EncodeToString(sum.Sum(nil))}, err
}

// owned returns ssmpq's files in dir by name, with their checksums where those are known.
func owned(dir string) map[string]string {
	sums := map[string]string{}
	for _, source := range []string{ManifestName, journalName} {
		var list listing
		data, err := os.ReadFile(filepath.Join(dir, source))
		if err != nil || json.Unmarshal(data, &list) != nil || list.Generator != Generator {
			continue
		}
		sums[source] = ""
		for _, file := range list.Files {
			info, err := os.Lstat(filepath.Join(dir, file.Name))
			if file.Name == filepath.Base(file.Name) && err == nil && info.Mode().IsRegular() {
				sums[file.Name] = file.SHA256
			}
		}
	}
	return sums
}

// HoldsReport reports whether a report was published in dir.
func HoldsReport(dir string) bool { return len(owned(dir)) > 0 }

// claim returns the names in the folder that may be replaced, and refuses if a new file would cover any other.
func (d *Draft) claim(alsoOurs func(path string) bool) (map[string]string, error) {
	ours := owned(d.dir)
	for _, file := range d.files {
		path := filepath.Join(d.dir, file.Name)
		_, isOurs := ours[file.Name]
		if _, err := os.Lstat(path); isOurs || errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if !alsoOurs(path) {
			return nil, notice.Errorf("%s is in the way, and no earlier report's %s lists it; move it, or choose another {{out}}",
				path, ManifestName)
		}
		ours[file.Name] = ""
	}
	return ours, nil
}

// keepEdited copies aside each of ssmpq's files that someone has changed, and returns the copies' names.
func keepEdited(dir string, ours map[string]string, alsoOurs func(path string) bool) (copies []string, err error) {
	for name, sum := range ours {
		if sum == "" {
			continue
		}
		now, err := describe(name, filepath.Join(dir, name))
		if err != nil {
			return nil, err
		}
		if now.SHA256 == sum || alsoOurs(filepath.Join(dir, name)) {
			continue
		}
		extension := filepath.Ext(name)
		aside := fmt.Sprintf("%s.edited-%s%s", strings.TrimSuffix(name, extension), now.SHA256[:8], extension)
		if err := copyFile(dir, name, aside); err != nil {
			return nil, err
		}
		copies = append(copies, aside)
	}
	return copies, nil
}

func copyFile(dir, from, to string) error {
	if _, err := os.Lstat(filepath.Join(dir, to)); err == nil {
		return nil // the name holds the checksum, so this version was kept before
	}
	data, err := os.ReadFile(filepath.Join(dir, from))
	if err != nil {
		return err
	}
	return writeWhole(dir, to, data)
}

func writeWhole(dir, name string, data []byte) error {
	part := filepath.Join(dir, draftsName, "whole.part")
	if err := os.WriteFile(part, data, 0o600); err != nil {
		return err
	}
	if err := seal(part); err != nil {
		return err
	}
	return os.Rename(part, filepath.Join(dir, name))
}

// Others names what is in the folder and will stay beside the draft: all that no earlier report lists.
func (d *Draft) Others() (names []string) {
	entries, _ := os.ReadDir(d.dir) // Publish reports a folder that cannot be read
	ours := owned(d.dir)
	for _, entry := range entries {
		if _, isOurs := ours[entry.Name()]; !isOurs && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, entry.Name())
		}
	}
	return names
}
