package pack

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"ssmpq/internal/version"
	"ssmpq/tools/internal/inspect"
)

const (
	commandPackage   = "ssmpq/cmd/ssmpq"
	extensionPackage = "ssmpq/extension"
	extensionName    = "ssmp.duckdb_extension" // DuckDB finds the entry point by this name
)

// Checkout is the folder of ssmpq's source, which must hold the working directory.
func Checkout() (fs.FS, error) {
	folder, err := Output(exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "ssmpq"))
	if err != nil {
		return nil, fmt.Errorf("run this in ssmpq's folder, with go on the PATH: %w", err)
	}
	return os.DirFS(folder), nil
}

// Output runs a program and returns what it printed, or an error with its complaint.
func Output(cmd *exec.Cmd) (string, error) {
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	printed, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &complaint)
	}
	return strings.TrimSpace(string(printed)), nil
}

// Binary is the command or the extension, compiled.
type Binary struct {
	System
	inspect.Facts
	content  []byte
	licences map[string]string // of the libraries within it, by name
}

// Command compiles ssmpq, which will report the given commit.
func (t Target) Command(commit string) (Binary, error) {
	t.LinkFlags = slices.Concat(t.LinkFlags, t.ForDuckDB)
	return t.compile(commandPackage, "default", "-X=ssmpq/internal/version.commit="+commit)
}

// Extension compiles the extension.
func (t Target) Extension() (Binary, error) { return t.compile(extensionPackage, "c-shared") }

func (t Target) compile(pkg, mode string, linkFlags ...string) (Binary, error) {
	scratch, err := os.MkdirTemp("", "ssmpq-build-")
	if err != nil {
		return Binary{}, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "ssmp.binary")
	linkFlags = append(linkFlags, "-s", "-w")
	if len(t.LinkFlags) > 0 {
		linkFlags = append(linkFlags, `'-extldflags="`+strings.Join(t.LinkFlags, `" "`)+`"'`)
	}
	build := t.goTool("build", "-buildmode="+mode, "-trimpath", "-buildvcs=false",
		"-ldflags="+strings.Join(linkFlags, " "), "-o", path, pkg)
	if _, err := Output(build); err != nil {
		return Binary{}, fmt.Errorf("cannot compile %s for %s, which takes Go and a C compiler: %w", pkg, t.System, err)
	}
	b := Binary{System: t.System}
	b.content, err = os.ReadFile(path)
	if err != nil {
		return b, err
	}
	b.Facts, err = inspect.Read(b.content)
	if err != nil {
		return b, fmt.Errorf("%s for %s: %w", pkg, t.System, err)
	}
	b.licences, err = t.licences(pkg)
	return b, err
}

func (t Target) goTool(args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Env = slices.Concat(os.Environ(), []string{"CGO_ENABLED=1", "GOOS=" + t.OS, "GOARCH=" + t.Arch}, t.Env)
	return cmd
}

// Program is the command as a file.
func (b Binary) Program() File {
	if b.OS == "windows" {
		return File{Path: "ssmpq.exe", Content: b.content, IsProgram: true}
	}
	return File{Path: "ssmpq", Content: b.content, IsProgram: true}
}

// Loadable is the extension as the file that DuckDB loads.
func (b Binary) Loadable() File {
	return File{Path: extensionName, Content: slices.Concat(b.content, footer(b.Platform))}
}

// footer is what DuckDB reads before it loads a file: eight padded fields, last first, and an empty signature.
func footer(platform string) []byte {
	const fieldBytes, signatureBytes = 32, 256
	const magic, apiVersion, abi = "4", "v1.2.0", "C_STRUCT"
	fields := []string{magic, platform, apiVersion, version.Number, abi, "", "", ""}
	slices.Reverse(fields)
	padded := make([]byte, len(fields)*fieldBytes+signatureBytes)
	for i, field := range fields {
		copy(padded[i*fieldBytes:], field)
	}
	return padded
}
