// Package clients_test tries the extension and its two packages in the stock DuckDB clients.
package clients_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"ssmpq/internal/machine/testneed"
)

// built is the folder of all that the tests share, each part made when it is first needed.
var built string

func TestMain(m *testing.M) {
	var err error
	built, err = os.MkdirTemp("", "ssmp-clients-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(built)
	m.Run()
}

// program is a command line, and the variables that it needs.
type program struct{ words, env []string }

func command(words ...string) program { return program{words: words} }

func (p program) with(args ...string) program { return program{slices.Concat(p.words, args), p.env} }

func (p program) in(dir string, args ...string) *exec.Cmd {
	cmd := exec.Command(p.words[0], slices.Concat(p.words[1:], args)...)
	cmd.Dir, cmd.Env = dir, append(append(os.Environ(), "PYTHONDONTWRITEBYTECODE=1"), p.env...)
	return cmd
}

// try returns the standard output, or an error with all that was printed.
func (p program) try(dir string, args ...string) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd := p.in(dir, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("%.300s: %w\n%s%s", cmd, err, &stdout, &stderr)
	}
	return stdout.String(), nil
}

func (p program) run(t testing.TB, dir string, args ...string) string {
	t.Helper()
	return must(p.try(dir, args...))(t)
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func write(t testing.TB, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

var (
	buildExtension = sync.OnceValues(func() (string, error) { return command("go").try("..", "run", "./tools/extension", built) })
	buildSsmpq     = sync.OnceValues(func() (string, error) {
		return command("go").try("..", "build", "-ldflags=-w", "-o", built, "./cmd/ssmpq")
	})
)

// product is the one built file whose name matches a pattern.
func product(t testing.TB, pattern string) string {
	t.Helper()
	must(buildExtension())(t)
	paths := must(filepath.Glob(filepath.Join(built, pattern)))(t)
	if len(paths) != 1 {
		t.Fatalf("%s matches %q", pattern, paths)
	}
	return paths[0]
}

func extension(t testing.TB) string { return product(t, "ssmp.duckdb_extension") }

func ssmpq(t testing.TB) program {
	must(buildSsmpq())(t)
	return command(filepath.Join(built, "ssmpq"))
}

func testdata(t testing.TB, name string) string {
	return must(filepath.Abs(filepath.Join("testdata", name)))(t)
}

func shell(t testing.TB) program {
	return command(testneed.Program(t, []string{"duckdb"}, "-version"), "-init", os.DevNull, "-unsigned", "-list", "-noheader")
}

// python has these modules, and duckdb.
func python(t testing.TB, modules ...string) program {
	check := "from importlib.util import find_spec; import sys; sys.exit(not all(map(find_spec, sys.argv[1:])))"
	return command(testneed.Program(t, []string{"python3"}, append([]string{"-c", check, "duckdb"}, modules...)...))
}

// rscript has these packages, and duckdb.
func rscript(t testing.TB, packages ...string) program {
	check := "for (p in commandArgs(TRUE)) find.package(p)" // given several at once, it fails only if all are missing
	return command(testneed.Program(t, []string{"Rscript"}, append([]string{"-e", check, "duckdb"}, packages...)...))
}

// node runs testdata/query.cjs, with the DuckDB that npm has installed for the tests of cmd/ssmpq.
func node(t testing.TB) program {
	modules := must(filepath.Abs("../cmd/ssmpq/testdata/oldclient/node_modules"))(t)
	if _, err := os.Stat(modules); err != nil {
		testneed.Lacks(t, "Node's DuckDB: npm ci --prefix cmd/ssmpq/testdata/oldclient")
	}
	path := testneed.Program(t, []string{"node"}, "--version")
	return program{[]string{path, testdata(t, "query.cjs")}, []string{"NODE_PATH=" + modules}}
}

func TestTheExtensionIsSmall(t *testing.T) {
	t.Parallel()
	if size := must(os.Stat(extension(t)))(t).Size(); size >= 10_000_000 {
		t.Errorf("the extension has %d bytes", size)
	}
}
