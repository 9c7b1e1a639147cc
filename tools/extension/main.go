// Command extension builds the solver for other DuckDB clients, for this machine's system:
//
//	go run ./tools/extension DIR
//
// It writes ssmp.duckdb_extension, and a Python wheel and an R source package that each carry it.
// It needs Go and a C compiler, but neither Python nor R.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	if len(os.Args) != 2 || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "usage: go run ./tools/extension DIR")
		os.Exit(2)
	}
	if err := build(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "extension:", err)
		os.Exit(1)
	}
}

// file is a file to write, alone or in an archive.
type file struct {
	path    string // with slashes
	content []byte
}

func build(folder string) error {
	system, err := thisSystem()
	if err != nil {
		return err
	}
	module, err := exec.Command("go", "list", "-f", "{{.Module.Dir}}", extensionPackage).Output()
	if err != nil {
		return errors.Join(errors.New("run this in ssmpq's folder, with go on the PATH"), err)
	}
	clients := os.DirFS(filepath.Join(strings.TrimSpace(string(module)), "clients"))
	extension, err := buildExtension(system)
	if err != nil {
		return err
	}
	wheel, err := buildWheel(clients, extension, system)
	if err != nil {
		return err
	}
	rPackage, err := buildRPackage(clients, extension)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	for _, f := range []file{extension, wheel, rPackage} {
		path := filepath.Join(folder, f.path)
		if err := replace(path, f.content); err != nil {
			return err
		}
		fmt.Println(path)
	}
	return nil
}

// replace makes a new file, since writing into an extension that a client has loaded would crash that client.
func replace(path string, content []byte) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".draft-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(content)
	if err := errors.Join(err, draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
