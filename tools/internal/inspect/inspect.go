// Package inspect reads from a compiled program or library what it needs of a system.
package inspect

import (
	"bytes"
	"debug/pe"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Facts are what a binary says of itself.
type Facts struct {
	Tag         string   // the oldest system that can run it, as the tag of a Python wheel
	Libraries   []string // that must be there when it starts
	SearchPaths []string // where it looks for those, beside the system's own folders
	Exports     []string // not read on Windows
	Unbound     []string // on macOS, the symbols that it expects without saying from which library
	IsSigned    bool     // on macOS, whether it has a signature that matches its content
}

// Read inspects a binary for Linux, macOS or Windows.
func Read(content []byte) (Facts, error) {
	switch {
	case bytes.HasPrefix(content, []byte("\x7fELF")):
		return readLinux(content)
	case bytes.HasPrefix(content, []byte("\xcf\xfa\xed\xfe")):
		return readMacOS(content)
	case bytes.HasPrefix(content, []byte("MZ")):
		return readWindows(content)
	}
	return Facts{}, errors.New("it is not a binary for Linux, macOS or Windows")
}

func readWindows(content []byte) (Facts, error) {
	file, err := pe.NewFile(bytes.NewReader(content))
	if err != nil {
		return Facts{}, err
	}
	if file.Machine != pe.IMAGE_FILE_MACHINE_AMD64 {
		return Facts{}, fmt.Errorf("its processor, %#x, is unknown", file.Machine)
	}
	symbols, err := file.ImportedSymbols()
	var libraries []string
	for _, symbol := range symbols {
		_, library, _ := strings.Cut(symbol, ":")
		libraries = append(libraries, strings.ToLower(library))
	}
	slices.Sort(libraries)
	return Facts{Tag: "win_amd64", Libraries: slices.Compact(libraries)}, err
}
