// Package pack compiles the command and the extension, and packs them as wheels, an R package and archives.
package pack

import (
	"fmt"
	"runtime"
)

// System is a kind of machine that ssmpq is built for.
type System struct {
	OS, Arch string // as Go calls them
	Platform string // as DuckDB does
}

// Systems are all those for which DuckDB's Go driver has a library.
var Systems = []System{
	{"linux", "amd64", "linux_amd64"},
	{"linux", "arm64", "linux_arm64"},
	{"darwin", "arm64", "osx_arm64"},
	{"darwin", "amd64", "osx_amd64"},
	{"windows", "amd64", "windows_amd64"},
}

// OldestMacOS is the oldest that Go supports.
const OldestMacOS = "12.0"

func (s System) String() string { return s.OS + "-" + s.Arch }

// IsThisMachine reports whether the system's programs can run here.
func (s System) IsThisMachine() bool { return s.OS == runtime.GOOS && s.Arch == runtime.GOARCH }

// platformInR differs on Windows, where R's DuckDB is built by mingw-w64 and refuses a file with the usual stamp.
func (s System) platformInR() string {
	if s.OS == "windows" {
		return s.Platform + "_mingw"
	}
	return s.Platform
}

// Target is a system, and the way to compile for it.
type Target struct {
	System
	Env       []string // names the C compiler, if it is not Go's usual one
	LinkFlags []string // for that compiler
	ForDuckDB []string // more of those, for a binary that holds DuckDB
	Runtime   string   // the licence of what the compiler links in, if that asks to be shown
}

// Native is this machine, with its own C compiler.
func Native() (Target, error) {
	for _, s := range Systems {
		if s.IsThisMachine() {
			// Apple's compiler would otherwise build for the version of macOS that it runs on.
			return Target{System: s, Env: []string{"MACOSX_DEPLOYMENT_TARGET=" + OldestMacOS}}, nil
		}
	}
	return Target{}, fmt.Errorf("ssmpq cannot be built for %s on %s", runtime.GOOS, runtime.GOARCH)
}
