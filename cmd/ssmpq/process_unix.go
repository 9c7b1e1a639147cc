//go:build unix

package main

import (
	"errors"
	"os/signal"
	"syscall"
)

func prepareProcess() {
	// New files are private, those that DuckDB makes on its own too: its log, and the target of a COPY.
	syscall.Umask(0o077)
	// A closed pipe or a file at its size limit becomes an error, after which the database is closed properly.
	signal.Ignore(syscall.SIGPIPE, syscall.SIGXFSZ)
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
