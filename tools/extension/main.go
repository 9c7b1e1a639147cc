// Command extension builds the solver for other DuckDB clients, for this machine's system:
//
//	go run ./tools/extension DIR
//
// It writes ssmp.duckdb_extension, and a Python wheel and an R source package that each carry it.
// It needs Go and a C compiler, but neither Python nor R.
package main

import (
	"fmt"
	"os"
	"strings"

	"ssmpq/tools/internal/pack"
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

func build(folder string) error {
	source, err := pack.Checkout()
	if err != nil {
		return err
	}
	target, err := pack.Native()
	if err != nil {
		return err
	}
	library, err := target.Extension()
	if err != nil {
		return err
	}
	wheel, err := pack.PythonPackage(source, library)
	if err != nil {
		return err
	}
	rPackage, err := pack.RPackage(source, library)
	if err != nil {
		return err
	}
	return pack.Save(folder, library.Loadable(), wheel, rPackage)
}
