package inspect

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

func TestALinuxTagCoversTheNewestSymbol(t *testing.T) {
	for want, versions := range map[string][]string{
		"manylinux_2_17": {"GLIBC_2.2.5", "GLIBC_2.3.2", ""},
		"manylinux_2_34": {"GLIBC_2.4", "GLIBC_2.34", "GLIBC_2.9"},
		"manylinux_2_35": {"GLIBC_2.34", "GLIBCXX_3.4.30", "GLIBCXX_3.4"},
		"manylinux_2_38": {"GLIBC_2.38", "GLIBCXX_3.4.21"},
		"linux":          {"GLIBC_2.17", "GLIBCXX_3.4.99"},
	} {
		if got := linuxTag(versions); got != want {
			t.Errorf("%q gives %s, want %s", versions, got, want)
		}
	}
	if got := linuxTag([]string{""}); got != "linux" {
		t.Errorf("a binary that does not use glibc is %s", got)
	}
}

func TestAMacTagIsNeverOlderThanTheBinary(t *testing.T) {
	if got := macTag(12<<16 | 3<<8); got != "macosx_13_0" {
		t.Errorf("12.3 gives %s", got)
	}
}

// Go's own linker makes a signed program for macOS on any system.
func TestAProgramForMacOS(t *testing.T) {
	dir := t.TempDir()
	const source = `package main; func main() { println("unchanged") }`
	if err := os.WriteFile(filepath.Join(dir, "main.go"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	build := exec.Command("go", "build", "-trimpath", "-o", "program", "main.go")
	build.Dir, build.Env = dir, append(os.Environ(), "GOOS=darwin", "GOARCH=arm64", "CGO_ENABLED=0", "GOFLAGS=")
	if printed, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	content, err := os.ReadFile(filepath.Join(dir, "program"))
	if err != nil {
		t.Fatal(err)
	}
	facts, err := Read(content)
	usesTheSystem := slices.Contains(facts.Libraries, "/usr/lib/libSystem.B.dylib")
	if err != nil || facts.Tag != "macosx_12_0_arm64" || !facts.IsSigned || !usesTheSystem {
		t.Errorf("read %s, signed %t, with %q: %v", facts.Tag, facts.IsSigned, facts.Libraries, err)
	}
	facts, err = Read(bytes.ReplaceAll(content, []byte("unchanged"), []byte("different")))
	if err != nil || facts.IsSigned {
		t.Errorf("a changed program is still signed: %v", err)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for _, content := range []string{"", "#!/bin/sh", "MZ", "\x7fELF", "\xcf\xfa\xed\xfe"} {
		if facts, err := Read([]byte(content)); err == nil {
			t.Errorf("%q is read as %s", content, facts.Tag)
		}
	}
}
