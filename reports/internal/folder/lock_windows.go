package folder

import (
	"path/filepath"

	"golang.org/x/sys/windows"

	"ssmpq/internal/machine/inuse"
)

// lock keeps two runs out of one folder, with a file that Windows removes however the process ends.
func lock(dir string) (unlock func(), err error) {
	name, err := windows.UTF16PtrFromString(filepath.Join(dir, ".ssmpq-lock"))
	if err != nil {
		return nil, err
	}
	const unshared = 0
	handle, err := windows.CreateFile(name, windows.GENERIC_WRITE, unshared, nil, windows.OPEN_ALWAYS, windows.FILE_FLAG_DELETE_ON_CLOSE, 0)
	if inuse.Is(err) {
		return nil, errBusy
	} else if err != nil {
		return nil, err
	}
	return func() { _ = windows.CloseHandle(handle) }, nil
}
