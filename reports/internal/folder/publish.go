package folder

import (
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"ssmpq/internal/machine/inuse"
	"ssmpq/internal/machine/private"
)

// afterStep lets tests stop the process between any two changes to the disk.
var afterStep = func() {}

// Publish replaces the earlier set with the draft, whose last file must be the manifest. alsoOurs says whether
// a file in the way that no manifest lists may be replaced. It returns the names under which it kept files
// of the earlier set that someone had edited.
//
// No system renames many files at once, but Linux and macOS can exchange two folders. So a stand-in, made of hard
// links to the new files and to everything else in the folder, takes the folder's place while the files
// are replaced, and then gives it back. The folder itself, which may be someone's working directory, lives on.
// Where that cannot be done, the files are replaced in plain sight, and the manifest is absent meanwhile.
func (d *Draft) Publish(alsoOurs func(path string) bool) (kept []string, err error) {
	ours, err := d.claim(alsoOurs)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(ours)) {
		if err := inuse.Refuse(filepath.Join(d.dir, name)); err != nil {
			return nil, err
		}
	}
	if err := private.Restrict(d.dir); err != nil {
		return nil, err
	}
	if kept, err = keepEdited(d.dir, ours, alsoOurs); err != nil {
		return nil, err
	}
	slices.Sort(kept)
	defer clearStandIn(d.dir)
	aside := standInPath(d.dir)
	if !canExchange || d.buildStandIn(ours) != nil || exchange(d.dir, aside) != nil {
		return kept, d.install(d.dir, ours)
	}
	afterStep()
	if err := d.install(aside, ours); err != nil {
		return kept, err
	}
	err = exchange(d.dir, aside)
	afterStep()
	return kept, err
}

// install moves the drafts to their names inside dir, and removes ssmpq's other files.
func (d *Draft) install(dir string, ours map[string]string) error {
	journal := listing{Generator: Generator}
	for name := range ours {
		journal.Files = append(journal.Files, File{Name: name})
	}
	for _, file := range d.files {
		journal.Files = append(journal.Files, File{Name: file.Name})
	}
	data, err := json.Marshal(journal)
	if err != nil {
		return err
	}
	if err := writeWhole(dir, journalName, data); err != nil {
		return err
	}
	for _, file := range append([]File{{Name: ManifestName}}, journal.Files...) {
		if file.Name == journalName {
			continue
		}
		if err := os.Remove(filepath.Join(dir, file.Name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		afterStep()
	}
	for i, file := range d.files {
		if err := os.Rename(draftPath(dir, i), filepath.Join(dir, file.Name)); err != nil {
			return err
		}
		afterStep()
	}
	return os.Remove(filepath.Join(dir, journalName))
}
