package duck

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"ssmpq/internal/machine/inuse"
	"ssmpq/internal/notice"
)

var lockHolder = regexp.MustCompile(`(?:held|already open) in\s+(.+?) \(PID (\d+)\)`)

func mentions(err error, phrases ...string) bool {
	text := strings.ToLower(err.Error())
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			return true
		}
	}
	return false
}

func isDenied(err error) bool {
	return errors.Is(err, fs.ErrPermission) || mentions(err, "access is denied", "permission denied", "read-only file system", "operation not permitted")
}

func isFull(err error) bool {
	return mentions(err, "no space left", "disk quota exceeded", "file too large", "not enough space on the disk")
}

func explainCreate(path string, err error) error {
	folder := filepath.Dir(path)
	switch info, missing := os.Stat(folder); { // Windows words its errors in the user's language
	case missing != nil && !errors.Is(missing, fs.ErrPermission), missing == nil && !info.IsDir():
		return notice.Errorf("cannot create %s: there is no folder %s. Make it, or name another file with {{db}}", path, folder)
	case isDenied(err):
		return notice.Errorf("cannot create %s: the folder %s is read-only. Name a file in another folder with {{db}}", path, folder)
	}
	return fmt.Errorf("cannot create %s: %w", path, err)
}

func explainOpen(path string, err error) error {
	switch {
	case inuse.Is(err), mentions(err, "conflicting lock", "could not set lock", "used by another process", "already open in", "sharing violation"):
		holder := "another program"
		if found := lockHolder.FindStringSubmatch(err.Error()); found != nil {
			holder = fmt.Sprintf("%s (process %s)", filepath.Base(found[1]), found[2])
		}
		return inuse.Locked(path, holder)
	case isDenied(err):
		return notice.Errorf("cannot open %s: it is read-only, or not yours to read. Change its permissions, or name another file with {{db}}", path)
	case isFull(err), mentions(err, "context canceled", "interrupt", "out of memory"):
		return fmt.Errorf("cannot open %s: %w", path, err)
	}
	return notice.Errorf("cannot open %s, which is damaged or from a newer DuckDB, and was left as it is (%s): "+
		"restore it from a copy, or name another file with {{db}}", path, Cause(err))
}

// Explain adds what to do about a fault of the machine, which can strike at any statement.
func Explain(err error) error {
	switch {
	case err == nil:
		return nil
	case isFull(err):
		return notice.Errorf("the disk is full (%s): free some space, or write elsewhere with {{db}} or {{out}}", Cause(err))
	case mentions(err, "out of memory error"):
		return notice.Errorf("DuckDB needs more memory than it may use (%s): raise {{memory-limit}}, or lower {{threads}}", Cause(err))
	case mentions(err, "corrupt database file"):
		return notice.Errorf("the database is damaged (%s): restore it from a copy, or start a new one with {{db}}", Cause(err))
	case isDenied(err):
		return errors.New(Cause(err) + ": the file or its folder is read-only, or not yours. Change its permissions, or use another")
	}
	return err
}

var errorKind = regexp.MustCompile(`^(database/sql/driver: [^:]+: )?[A-Za-z ]+ Error: `)

// Cause is the first line of a DuckDB error, without its kind or the statement that it quotes.
func Cause(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return errorKind.ReplaceAllString(strings.TrimSuffix(line, "\r"), "")
}
