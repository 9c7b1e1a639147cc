package main

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"ssmpq/tools/internal/pack"
)

// linking holds what the linkers need beside the compilers of tools/compilers.
//
//go:embed linking
var linking embed.FS

var processors = map[string]string{"amd64": "x86_64", "arm64": "aarch64"}

// crossTargets are all the systems, as built from Linux. Their linkers' files are put in a scratch folder.
func crossTargets(scratch string) ([]pack.Target, error) {
	if err := os.CopyFS(scratch, linking); err != nil {
		return nil, err
	}
	builders := map[string]func(pack.System, string) (pack.Target, error){
		"linux": forLinux, "darwin": forMacOS, "windows": forWindows,
	}
	var targets []pack.Target
	for _, s := range pack.Systems {
		target, err := builders[s.OS](s, filepath.Join(scratch, "linking", s.OS))
		if err != nil {
			return nil, fmt.Errorf("cannot build for %s: %w", s, err)
		}
		targets = append(targets, target)
	}
	return targets, nil
}

// forLinux uses GCC with glibc 2.17, since DuckDB's library needs GCC's C++ runtime.
func forLinux(s pack.System, folder string) (pack.Target, error) {
	prefix := processors[s.Arch] + "-conda-linux-gnu-"
	object, err := compileC(prefix+"gcc", filepath.Join(folder, "explicit_bzero.c"))
	return pack.Target{
		System: s,
		Env:    []string{"CC=" + prefix + "gcc", "CXX=" + prefix + "g++"},
		// conda-forge's own specs would have the binary look for libraries in the compiler's folder.
		LinkFlags: []string{"-specs=builtin.specs", "-static-libgcc"},
		// The old glibc has pthread_atfork in a static library, which must come after DuckDB's, wherever Go puts its own.
		ForDuckDB: []string{"-L" + folder, object, "-lpthread"},
	}, err
}

// forMacOS uses zig. Go links a few of Apple's libraries that zig does not know, and stubs stand for those.
func forMacOS(s pack.System, folder string) (pack.Target, error) {
	target := " -target " + processors[s.Arch] + "-macos." + pack.OldestMacOS
	return pack.Target{
		System:    s,
		Env:       []string{"CC=zig cc" + target, "CXX=zig c++" + target},
		LinkFlags: []string{"-L" + folder, "-F" + folder},
	}, nil
}

// forWindows uses Debian's mingw-w64, whose -posix compilers have the thread model of DuckDB's library.
// With any other, conda-forge's included, the command hangs or cannot be linked.
func forWindows(s pack.System, folder string) (pack.Target, error) {
	const cc, cxx = "x86_64-w64-mingw32-gcc-posix", "x86_64-w64-mingw32-g++-posix"
	object, err := compileC(cc, filepath.Join(folder, "ucrt.c"))
	if err != nil {
		return pack.Target{}, err
	}
	threads, err := pack.Output(exec.Command(cc, "-print-file-name=libwinpthread.a"))
	if err != nil {
		return pack.Target{}, err
	}
	header, err := os.ReadFile(filepath.Dir(threads) + "/../include/pthread.h")
	licence, _, _ := strings.Cut(string(header), "#ifndef") // which heads the thread library's header
	return pack.Target{
		System:    s,
		Env:       []string{"CC=" + cc, "CXX=" + cxx},
		LinkFlags: []string{"-static"},
		ForDuckDB: []string{object, "-lstdc++", "-lmingwex", "-lmsvcrt"},
		Runtime:   licence,
	}, err
}

// compileC returns the path of an object file, which it puts beside the source.
func compileC(compiler, source string) (string, error) {
	object := source + "." + compiler + ".o"
	_, err := pack.Output(exec.Command(compiler, "-O2", "-c", "-o", object, source))
	return object, err
}
