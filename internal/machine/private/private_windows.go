package private

import (
	"errors"
	"unsafe"

	"golang.org/x/sys/windows"
)

func currentUser() (*windows.SID, error) {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return nil, err
	}
	return user.User.Sid, nil
}

// restrict gives all access to the user and none to anyone else, whatever the parent folder allows.
// As with chmod, the files that a folder already holds stay as they are.
func restrict(path string, isFolder bool) error {
	user, err := currentUser()
	if err != nil {
		return err
	}
	inheritance := ""
	if isFolder {
		inheritance = "OICI" // to files and folders within
	}
	descriptor, err := windows.SecurityDescriptorFromString("D:P(A;" + inheritance + ";FA;;;" + user.String() + ")")
	if err != nil {
		return err
	}
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	const anySharing = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	const foldersToo = windows.FILE_FLAG_BACKUP_SEMANTICS
	handle, err := windows.CreateFile(name, windows.READ_CONTROL|windows.WRITE_DAC, anySharing, nil, windows.OPEN_EXISTING, foldersToo, 0)
	if err != nil {
		return err
	}
	err = windows.SetKernelObjectSecurity(handle, windows.DACL_SECURITY_INFORMATION|windows.PROTECTED_DACL_SECURITY_INFORMATION, descriptor)
	if errors.Is(err, windows.ERROR_INVALID_FUNCTION) { // as on FAT
		err = errors.ErrUnsupported
	}
	return errors.Join(err, windows.CloseHandle(handle))
}

// Is reports whether other users are kept out of a file or folder.
func Is(path string) bool {
	user, err := currentUser()
	if err != nil {
		return false
	}
	descriptor, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if err != nil || descriptor == nil {
		return false
	}
	list, _, err := descriptor.DACL()
	if err != nil || list == nil { // no list lets everyone in
		return false
	}
	for i := range uint32(list.AceCount) {
		var entry *windows.ACCESS_ALLOWED_ACE
		if windows.GetAce(list, i, &entry) != nil {
			return false
		}
		holder := (*windows.SID)(unsafe.Pointer(&entry.SidStart))
		isOther := !holder.Equals(user) && !holder.IsWellKnown(windows.WinLocalSystemSid)
		if entry.Header.AceType == windows.ACCESS_ALLOWED_ACE_TYPE && isOther {
			return false
		}
	}
	return true
}
