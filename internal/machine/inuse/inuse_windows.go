package inuse

import (
	"fmt"

	"golang.org/x/sys/windows"
)

// Refuse fails if another program keeps a file from being replaced. Asking first keeps a set of
// files from being replaced only in part.
func Refuse(path string) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	const anySharing = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	handle, err := windows.CreateFile(name, windows.DELETE, anySharing, nil, windows.OPEN_EXISTING, 0, 0)
	if err == nil {
		return windows.CloseHandle(handle)
	}
	if Is(err) {
		return fmt.Errorf("%s is open in another program, such as Excel, so nothing was changed: close it there, and try again", path)
	}
	return nil // any other fault shows when the file is replaced
}
