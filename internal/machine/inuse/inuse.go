// Package inuse knows when Windows keeps a file from being opened or replaced, because another
// program, such as Excel or R, has it open. Other systems never do.
package inuse

import (
	"errors"
	"runtime"
	"syscall"
)

// Is reports whether an error means that another program has the file open. It goes by the error's
// number, since its words are in the user's language.
func Is(err error) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	return runtime.GOOS == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation))
}
