package inspect

import (
	"bytes"
	"debug/elf"
	"errors"
	"fmt"
	"slices"
)

var linuxProcessors = map[elf.Machine]string{elf.EM_X86_64: "x86_64", elf.EM_AARCH64: "aarch64"}

// libstdcxxWith gives the newest GLIBCXX_3.4.N that the tag manylinux_2_GLIBC promises.
var libstdcxxWith = []struct{ glibc, glibcxx int }{{17, 19}, {24, 22}, {27, 24}, {31, 28}, {34, 29}, {35, 30}, {39, 32}}

func readLinux(content []byte) (Facts, error) {
	file, err := elf.NewFile(bytes.NewReader(content))
	if err != nil {
		return Facts{}, err
	}
	processor, known := linuxProcessors[file.Machine]
	if !known {
		return Facts{}, fmt.Errorf("its processor, %s, is unknown", file.Machine)
	}
	symbols, err := file.DynamicSymbols()
	if err != nil {
		return Facts{}, err
	}
	var facts Facts
	var versions []string
	for _, symbol := range symbols {
		if symbol.Section == elf.SHN_UNDEF {
			versions = append(versions, symbol.Version)
		} else {
			facts.Exports = append(facts.Exports, symbol.Name)
		}
	}
	facts.Tag = linuxTag(versions) + "_" + processor
	facts.Libraries, err = file.ImportedLibraries()
	oldPaths, oldErr := file.DynString(elf.DT_RPATH)
	newPaths, newErr := file.DynString(elf.DT_RUNPATH)
	facts.SearchPaths = slices.Concat(oldPaths, newPaths)
	return facts, errors.Join(err, oldErr, newErr)
}

// linuxTag is the oldest manylinux that has all these versions of symbols, or else the tag that promises nothing.
func linuxTag(versions []string) string {
	glibc, glibcxx := newest(versions, "GLIBC_2.%d"), newest(versions, "GLIBCXX_3.4.%d")
	if glibc == 0 {
		return "linux"
	}
	for _, tag := range libstdcxxWith {
		if glibcxx <= tag.glibcxx {
			return fmt.Sprint("manylinux_2_", max(glibc, tag.glibc))
		}
	}
	return "linux"
}

func newest(versions []string, format string) (highest int) {
	for _, version := range versions {
		var number int
		if _, err := fmt.Sscanf(version, format, &number); err == nil {
			highest = max(highest, number)
		}
	}
	return highest
}
