// Command release writes a release's files. Run it through tools/release, which finds the compilers for --all.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"ssmpq/tools/internal/pack"
)

// entryPoint is the function that DuckDB calls in the extension.
const entryPoint = "ssmp_init_c_api"

func main() {
	all := flag.Bool("all", false, "build for every system")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: tools/release [--all] [DIR]")
		os.Exit(2)
	}
	if err := release(flag.Arg(0), *all); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

// build is one system's pair of binaries.
type build struct{ command, extension pack.Binary }

// release writes nothing until every binary has passed its checks.
func release(folder string, all bool) error {
	source, err := pack.Checkout()
	if err != nil {
		return err
	}
	builds, err := compile(all)
	if err != nil {
		return err
	}
	var extensions []pack.Binary
	for _, b := range builds {
		extensions = append(extensions, b.extension)
		if b.command.IsThisMachine() {
			if err := checkRuns(b.command); err != nil {
				return err
			}
		}
	}
	rPackage, err := pack.RPackage(source, extensions...)
	if err != nil {
		return err
	}
	packed, err := each(builds, func(b build) ([]pack.File, error) { return b.files(source, rPackage) })
	if err != nil {
		return err
	}
	files := append(slices.Concat(packed...), rPackage)
	return pack.Save(folder, append(files, checksums(files))...)
}

// compile builds for every system, or else for this machine, whose binaries may need whatever it has.
func compile(all bool) ([]build, error) {
	if !all {
		target, err := pack.Native()
		if err != nil {
			return nil, err
		}
		b, err := compileFor(target)
		return []build{b}, err
	}
	scratch, err := os.MkdirTemp("", "ssmpq-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	targets, err := crossTargets(scratch)
	if err != nil {
		return nil, err
	}
	return each(targets, compilePortable)
}

func compileFor(target pack.Target) (b build, err error) {
	fmt.Fprintln(os.Stderr, "Building for", target.System)
	b.extension, err = target.Extension()
	if err != nil {
		return b, err
	}
	b.command, err = target.Command(commit())
	return b, err
}

func compilePortable(target pack.Target) (build, error) {
	b, err := compileFor(target)
	if err != nil {
		return b, err
	}
	if err := checkPortable(b.extension, entryPoint); err != nil {
		return b, fmt.Errorf("the extension for %s: %w", target.System, err)
	}
	if err := checkPortable(b.command); err != nil {
		return b, fmt.Errorf("the command for %s: %w", target.System, err)
	}
	return b, nil
}

// commit is empty outside a clone.
func commit() string {
	hash, _ := pack.Output(exec.Command("git", "rev-parse", "--short=12", "HEAD"))
	if changes, _ := pack.Output(exec.Command("git", "status", "--porcelain")); changes != "" {
		return hash + "+changes"
	}
	return hash
}

// files are a system's two wheels, and its archive.
func (b build) files(source fs.FS, rPackage pack.File) ([]pack.File, error) {
	commandWheel, err := pack.CommandWheel(b.command)
	if err != nil {
		return nil, err
	}
	pythonPackage, err := pack.PythonPackage(source, b.extension)
	if err != nil {
		return nil, err
	}
	manual, err := pack.Gather(source, ".", "README.md", "config.yaml", "docs/*.*")
	if err != nil {
		return nil, err
	}
	archive, err := pack.Archive(b.command.System, slices.Concat(
		[]pack.File{b.command.Program(), pack.Licences(b.command, b.extension)}, manual,
		pack.Within("clients", b.extension.Loadable(), pythonPackage, rPackage)))
	return []pack.File{archive, commandWheel, pythonPackage}, err
}

// checksums is a file for sha256sum --check.
func checksums(files []pack.File) pack.File {
	sums := pack.File{Path: "SHA256SUMS"}
	for _, f := range files {
		sums.Content = fmt.Appendf(sums.Content, "%x  %s\n", sha256.Sum256(f.Content), f.Path)
	}
	return sums
}

// each works on several items at once, since linking and compressing use one core.
func each[In, Out any](items []In, work func(In) (Out, error)) ([]Out, error) {
	results := make([]Out, len(items))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, item := range items {
		group.Go(func() (err error) {
			results[i], err = work(item)
			return err
		})
	}
	return results, group.Wait()
}
