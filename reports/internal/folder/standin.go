package folder

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// mostLinks bounds the work of standing in for a folder that holds much else.
const mostLinks = 20_000

func standInPath(dir string) string {
	return filepath.Join(filepath.Dir(dir), "."+filepath.Base(dir)+".ssmpq-swap")
}

// buildStandIn links the drafts, and all that is not ssmpq's, into a new folder beside the real one.
func (d *Draft) buildStandIn(ours map[string]string) error {
	standIn := standInPath(d.dir)
	if err := os.Mkdir(standIn, ownerOnly); err != nil {
		return err
	}
	// The manifest goes first, so that clearStandIn knows the rest.
	for i, file := range slices.Backward(d.files) {
		if err := os.Link(draftPath(d.dir, i), filepath.Join(standIn, file.Name)); err != nil {
			return err
		}
		afterStep()
	}
	links := 0
	return fs.WalkDir(os.DirFS(d.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if _, isOurs := ours[name]; err != nil || isOurs || name == "." {
			return err
		}
		if name == draftsName {
			return fs.SkipDir
		}
		if links++; links > mostLinks {
			return errors.ErrUnsupported
		}
		defer afterStep()
		if entry.IsDir() {
			return mirrorFolder(entry, filepath.Join(standIn, name))
		}
		return hardLink(filepath.Join(d.dir, name), filepath.Join(standIn, name))
	})
}

// mirrorFolder keeps the mode, since after a kill the stand-in is the folder.
func mirrorFolder(entry fs.DirEntry, path string) error {
	info, err := entry.Info()
	if err != nil {
		return err
	}
	return errors.Join(os.Mkdir(path, ownerOnly), os.Chmod(path, info.Mode()|ownerOnly))
}

// clearStandIn removes the folder beside dir, which after a kill may be the real one. It takes only ssmpq's
// files and second links to what dir holds, so the only copy of someone's file is never lost.
func clearStandIn(dir string) {
	standIn := standInPath(dir)
	if info, err := os.Lstat(standIn); err != nil || !info.IsDir() {
		return
	}
	os.RemoveAll(filepath.Join(standIn, draftsName))
	for name := range owned(standIn) {
		if name != ManifestName && name != journalName {
			os.Remove(filepath.Join(standIn, name))
			afterStep()
		}
	}
	for name := range owned(standIn) {
		os.Remove(filepath.Join(standIn, name))
	}
	removeTwins(standIn, dir)
}

func removeTwins(path, twin string) {
	info, err := os.Lstat(path)
	if err != nil {
		return
	}
	if info.IsDir() {
		entries, _ := os.ReadDir(path)
		for _, entry := range entries {
			removeTwins(filepath.Join(path, entry.Name()), filepath.Join(twin, entry.Name()))
		}
		os.Remove(path) // only if it is now empty
	} else if other, err := os.Lstat(twin); err == nil && os.SameFile(info, other) {
		os.Remove(path)
	}
}
