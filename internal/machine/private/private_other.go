//go:build !windows

package private

import "os"

func restrict(path string, isFolder bool) error {
	if isFolder {
		return os.Chmod(path, 0o700)
	}
	return os.Chmod(path, 0o600)
}

// Is reports whether other users are kept out of a file or folder.
func Is(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().Perm()&0o077 == 0
}
