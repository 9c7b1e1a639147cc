//go:build unix

package main

import "syscall"

// keepNewFilesPrivate covers the files that DuckDB makes too: logs, spills and a user's COPY.
func keepNewFilesPrivate() { syscall.Umask(0o077) }
