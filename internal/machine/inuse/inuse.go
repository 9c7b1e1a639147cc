// Package inuse knows when Windows keeps a file from being opened or replaced, because another
// program, such as Excel or R, has it open. On other systems only DuckDB locks a file.
package inuse

import (
	"errors"
	"fmt"
	"runtime"
	"syscall"
)

// Is reports whether an error means that another program has the file open. It goes by the error's
// number, since its words are in the user's language.
func Is(err error) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	return runtime.GOOS == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation))
}

// Locked is the error for a file that a program holds.
func Locked(path, holder string) error {
	return fmt.Errorf("%s is locked: it is open in %s. Let that finish, or close it there "+
		"(R: dbDisconnect(con, shutdown = TRUE); Python: con.close()), and try again", path, holder)
}
