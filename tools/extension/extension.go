package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"

	"ssmpq/internal/version"
)

const (
	extensionPackage = "ssmpq/extension"
	extensionName    = "ssmp.duckdb_extension" // DuckDB finds the entry point by this name
)

// system is what DuckDB and pip each call a kind of machine.
type system struct{ duckdb, wheel string }

var systems = map[string]system{
	"linux/amd64":   {"linux_amd64", "linux_x86_64"},
	"linux/arm64":   {"linux_arm64", "linux_aarch64"},
	"darwin/amd64":  {"osx_amd64", "macosx_12_0_x86_64"},
	"darwin/arm64":  {"osx_arm64", "macosx_12_0_arm64"},
	"windows/amd64": {"windows_amd64", "win_amd64"},
}

func thisSystem() (system, error) {
	name := runtime.GOOS + "/" + runtime.GOARCH
	s, known := systems[name]
	if !known {
		return s, fmt.Errorf("the extension cannot be built for %s", name)
	}
	return s, nil
}

func buildExtension(s system) (file, error) {
	scratch, err := os.MkdirTemp("", "ssmp-extension-")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "ssmp.library")
	compile := exec.Command("go", "build", "-buildmode=c-shared", "-trimpath", "-ldflags=-s -w", "-o", path, extensionPackage)
	compile.Env, compile.Stderr = append(os.Environ(), "CGO_ENABLED=1"), os.Stderr
	if err := compile.Run(); err != nil {
		return file{}, fmt.Errorf("cannot compile the extension, which needs a C compiler: %w", err)
	}
	library, err := os.ReadFile(path)
	return file{extensionName, append(library, footer(s)...)}, err
}

// footer is what DuckDB reads before it loads a file: eight padded fields, last first, and an empty signature.
func footer(s system) []byte {
	const fieldBytes, signatureBytes = 32, 256
	const magic, apiVersion, abi = "4", "v1.2.0", "C_STRUCT"
	fields := []string{magic, s.duckdb, apiVersion, version.Number, abi, "", "", ""}
	slices.Reverse(fields)
	bytes := make([]byte, len(fields)*fieldBytes+signatureBytes)
	for i, field := range fields {
		copy(bytes[i*fieldBytes:], field)
	}
	return bytes
}
