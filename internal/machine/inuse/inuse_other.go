//go:build !windows

package inuse

// Refuse fails if another program keeps a file from being replaced.
func Refuse(string) error { return nil }
