package inspect

import (
	"bytes"
	"crypto/sha256"
	"debug/macho"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
)

var macProcessors = map[macho.Cpu]string{macho.CpuAmd64: "x86_64", macho.CpuArm64: "arm64"}

// The load commands that debug/macho leaves as bytes.
const (
	loadCodeSignature = 0x1d
	loadBuildVersion  = 0x32
)

func readMacOS(content []byte) (Facts, error) {
	file, err := macho.NewFile(bytes.NewReader(content))
	if err != nil {
		return Facts{}, err
	}
	processor, known := macProcessors[file.Cpu]
	if !known {
		return Facts{}, fmt.Errorf("its processor, %s, is unknown", file.Cpu)
	}
	var facts Facts
	for _, load := range file.Loads {
		word := func(i int) uint32 { return file.ByteOrder.Uint32(load.Raw()[4*i:]) }
		switch word(0) {
		case loadBuildVersion:
			facts.Tag = macTag(word(3)) + "_" + processor
		case loadCodeSignature:
			facts.IsSigned = signs(content[word(2):], content[:word(2)])
		}
		if path, isPath := load.(*macho.Rpath); isPath {
			facts.SearchPaths = append(facts.SearchPaths, path.Path)
		}
	}
	if facts.Tag == "" || file.Symtab == nil {
		return facts, errors.New("it lacks its symbols, or the version of macOS that it needs")
	}
	facts.Exports, facts.Unbound = macSymbols(file.Symtab.Syms)
	facts.Libraries, err = file.ImportedLibraries()
	return facts, err
}

// macTag rounds a version up, since pip goes by the major number alone.
func macTag(version uint32) string {
	major, rest := version>>16, version&0xffff
	if rest > 0 {
		major++
	}
	return fmt.Sprintf("macosx_%d_0", major)
}

func macSymbols(symbols []macho.Symbol) (exports, unbound []string) {
	const external, inAnyLibrary = 0x01, 0xfe
	for _, symbol := range symbols {
		name, library := strings.TrimPrefix(symbol.Name, "_"), symbol.Desc>>8
		switch {
		case symbol.Type&external == 0:
		case symbol.Sect != 0:
			exports = append(exports, name)
		case library == 0 || library == inAnyLibrary:
			unbound = append(unbound, name)
		}
	}
	return exports, unbound
}

// signs reports whether a signature holds the SHA-256 of each page of the code, which is all that an ad hoc one does.
func signs(signature, code []byte) bool {
	const firstBlobAt, directoryMagic, hashesAt, pageSizeAt = 16, 0xfade0c02, 16, 39
	directory := signature[binary.BigEndian.Uint32(signature[firstBlobAt:]):]
	if binary.BigEndian.Uint32(directory) != directoryMagic {
		return false
	}
	var hashes []byte
	for page := range slices.Chunk(code, 1<<directory[pageSizeAt]) {
		sum := sha256.Sum256(page)
		hashes = append(hashes, sum[:]...)
	}
	return bytes.HasPrefix(directory[binary.BigEndian.Uint32(directory[hashesAt:]):], hashes)
}
