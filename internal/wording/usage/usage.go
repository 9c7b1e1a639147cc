// Package usage marks mistakes in how a command was called, which exit with status 2.
package usage

import (
	"errors"
	"fmt"
)

type mistake struct{ error }

func (m mistake) Unwrap() error { return m.error }

// Errorf is fmt.Errorf for a mistake in flags, arguments or config.
func Errorf(format string, args ...any) error { return mistake{fmt.Errorf(format, args...)} }

// Mark makes err, unless it is nil, a usage mistake.
func Mark(err error) error {
	if err == nil {
		return nil
	}
	return mistake{err}
}

// Is reports whether err is, or wraps, a usage mistake.
func Is(err error) bool { return errors.As(err, new(mistake)) }
