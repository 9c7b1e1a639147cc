package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"

	"ssmpq/tools/internal/pack"
)

// promisedTags are the oldest systems that docs/systems.md says a release runs on.
var promisedTags = map[string]string{
	"linux-amd64":   "manylinux_2_17_x86_64",
	"linux-arm64":   "manylinux_2_17_aarch64",
	"darwin-arm64":  "macosx_12_0_arm64",
	"darwin-amd64":  "macosx_12_0_x86_64",
	"windows-amd64": "win_amd64",
}

// systemLibraries match those that every installation of a system has.
var systemLibraries = map[string]*regexp.Regexp{
	"linux":   regexp.MustCompile(`^(lib(c|m|dl|rt|pthread|resolv)|ld-linux-[\w-]+)\.so\.\d$`),
	"darwin":  regexp.MustCompile(`^/usr/lib/lib(System\.B|resolv\.9)\.dylib$|^/System/Library/Frameworks/`),
	"windows": regexp.MustCompile(`^(msvcrt|kernel32|advapi32|bcrypt|rstrtmgr|ws2_32|wsock32)\.dll$`),
}

// checkPortable refuses a binary that would not start on a bare installation of the oldest system promised.
func checkPortable(b pack.Binary, exports ...string) error {
	var faults []error
	fault := func(format string, args ...any) { faults = append(faults, fmt.Errorf(format, args...)) }
	if promised := promisedTags[b.String()]; b.Tag != promised {
		fault("it needs %s, and not %s", b.Tag, promised)
	}
	for _, library := range b.Libraries {
		if !systemLibraries[b.OS].MatchString(library) {
			fault("it needs %s, which is no part of the system", library)
		}
	}
	if len(b.SearchPaths) > 0 {
		fault("it looks for libraries in %q", b.SearchPaths)
	}
	if len(b.Unbound) > 0 {
		fault("it names no library for %q", b.Unbound)
	}
	if b.OS == "darwin" && b.Arch == "arm64" && !b.IsSigned {
		fault("it has no valid signature, without which Apple's processors run nothing")
	}
	for _, name := range exports {
		if b.OS != "windows" && !slices.Contains(b.Exports, name) {
			fault("it does not export %s", name)
		}
	}
	return errors.Join(faults...)
}

// checkRuns has the command make the demo and a plan, with nothing beside it.
func checkRuns(command pack.Binary) error {
	folder, err := os.MkdirTemp("", "ssmpq-trial-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	program := command.Program()
	path := filepath.Join(folder, program.Path)
	if err := os.WriteFile(path, program.Content, 0o700); err != nil {
		return err
	}
	for _, args := range [][]string{{"demo"}, {"solve", "ssmpq-demo/friends.csv", "--wave-column", "wave"}} {
		cmd := exec.Command(path, args...)
		cmd.Dir, cmd.Env = folder, []string{}
		if _, err := pack.Output(cmd); err != nil {
			return err
		}
	}
	return nil
}
