package private

import (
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
	list, _, err := descriptor.DACL()
	if err != nil {
		return err
	}
	const replaceList = windows.DACL_SECURITY_INFORMATION | windows.PROTECTED_DACL_SECURITY_INFORMATION
	return windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, replaceList, nil, nil, list, nil)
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
