package main

import (
	"strings"
	"testing"

	"ssmpq/tools/internal/inspect"
	"ssmpq/tools/internal/pack"
)

func TestABinaryThatWouldNotStartIsRefused(t *testing.T) {
	linux, mac, windows := pack.Systems[0], pack.Systems[2], pack.Systems[4]
	for _, c := range []struct {
		system pack.System
		spoil  func(*inspect.Facts)
		want   string
	}{
		{linux, func(f *inspect.Facts) { f.Tag = "manylinux_2_34_x86_64" }, "needs manylinux_2_34"},
		{linux, func(f *inspect.Facts) { f.Libraries = []string{"libc.so.6", "libstdc++.so.6"} }, "needs libstdc++"},
		{linux, func(f *inspect.Facts) { f.SearchPaths = []string{"/opt/lib"} }, "/opt/lib"},
		{windows, func(f *inspect.Facts) { f.Libraries = []string{"libwinpthread-1.dll"} }, "needs libwinpthread"},
		{mac, func(f *inspect.Facts) { f.IsSigned = false }, "signature"},
		{mac, func(f *inspect.Facts) { f.Unbound = []string{"CFRelease"} }, "CFRelease"},
		{mac, func(f *inspect.Facts) { f.Exports = nil }, "export " + entryPoint},
	} {
		facts := inspect.Facts{Tag: promisedTags[c.system.String()], Exports: []string{entryPoint}, IsSigned: true}
		if err := checkPortable(pack.Binary{System: c.system, Facts: facts}, entryPoint); err != nil {
			t.Errorf("a sound binary for %s: %v", c.system, err)
		}
		c.spoil(&facts)
		err := checkPortable(pack.Binary{System: c.system, Facts: facts}, entryPoint)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
