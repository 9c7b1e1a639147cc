package clients_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// once holds the outcome of work that several tests need.
type once struct {
	sync.Once
	err error
}

func (o *once) do(t testing.TB, work func() (string, error)) {
	t.Helper()
	o.Do(func() { _, o.err = work() })
	if o.err != nil {
		t.Fatal(o.err)
	}
}

var pythonInstall, rInstall once

// pythonWithPackage is a new environment, in which pip has installed the wheel without a network.
func pythonWithPackage(t testing.TB, modules ...string) program {
	t.Helper()
	base, wheel := python(t, append(modules, "pip", "pandas")...), product(t, "*.whl")
	folder := filepath.Join(built, "python")
	inside := command(filepath.Join(folder, "bin", "python"))
	if runtime.GOOS == "windows" {
		inside = command(filepath.Join(folder, "Scripts", "python"))
	}
	pythonInstall.do(t, func() (string, error) {
		if _, err := base.try(built, "-m", "venv", "--without-pip", "--system-site-packages", folder); err != nil {
			return "", err
		}
		return inside.try(built, "-m", "pip", "install", "--no-index", "--ignore-installed", "--no-deps", wheel)
	})
	return inside
}

// rWithPackage has a new library, which holds only the package.
func rWithPackage(t testing.TB, packages ...string) program {
	t.Helper()
	r, source := rscript(t, packages...), product(t, "ssmp_*.tar.gz")
	library := filepath.Join(built, "r")
	r.env = []string{"R_LIBS=" + library + string(os.PathListSeparator) + os.Getenv("R_LIBS")}
	rInstall.do(t, func() (string, error) {
		if err := os.Mkdir(library, 0o700); err != nil {
			return "", err
		}
		return r.try(built, "-e", "options(warn = 2); install.packages(commandArgs(TRUE), repos = NULL)", source)
	})
	return r
}

func TestThePythonPackage(t *testing.T) {
	t.Parallel()
	inside := pythonWithPackage(t, "pytest", "polars", "pyarrow", "networkx", "igraph")
	tests := must(filepath.Abs("python/tests"))(t)
	inside.run(t, t.TempDir(), "-m", "pytest", "-q", "-p", "no:cacheprovider", tests)
	if shown := inside.run(t, built, "-m", "pip", "show", "ssmp"); !strings.Contains(shown, "Requires: duckdb\n") {
		t.Errorf("pip shows\n%s", shown)
	}
}

func TestTheRPackage(t *testing.T) {
	t.Parallel()
	r := rWithPackage(t, "testthat", "haven", "bit64", "igraph", "Matrix")
	const run = `testthat::test_dir(commandArgs(TRUE), package = "ssmp", load_package = "installed")`
	tests := t.TempDir() // testthat writes beside the tests
	if err := os.CopyFS(tests, os.DirFS("r/tests/testthat")); err != nil {
		t.Fatal(err)
	}
	r.run(t, tests, "-e", run, tests)
}
