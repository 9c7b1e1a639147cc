package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"ssmpq/internal/version"
)

// buildWheel packs clients/python. The wheel suits any Python 3, since only DuckDB loads its binary.
func buildWheel(clients fs.FS, extension file, s system) (file, error) {
	files, err := gather(clients, "python", "ssmp/*.py", "ssmp/py.typed")
	if err != nil {
		return file{}, err
	}
	metadata, err := wheelMetadata(clients)
	if err != nil {
		return file{}, err
	}
	name, tag := "ssmp-"+version.Number, "py3-none-"+s.wheel
	info := name + ".dist-info/"
	files = append(files,
		file{"ssmp/" + extension.path, extension.content},
		file{info + "METADATA", metadata},
		file{info + "WHEEL", []byte("Wheel-Version: 1.0\nGenerator: ssmpq\nRoot-Is-Purelib: false\nTag: " + tag + "\n")},
	)
	var record []byte
	for _, f := range files {
		sum := sha256.Sum256(f.content)
		record = fmt.Appendf(record, "%s,sha256=%s,%d\n", f.path, base64.RawURLEncoding.EncodeToString(sum[:]), len(f.content))
	}
	packed, err := zipped(append(files, file{info + "RECORD", append(record, info+"RECORD,,\n"...)}))
	return file{name + "-" + tag + ".whl", packed}, err
}

// wheelMetadata restates pyproject.toml in the form that pip reads.
func wheelMetadata(clients fs.FS) ([]byte, error) {
	source, err := fs.ReadFile(clients, "python/pyproject.toml")
	if err != nil {
		return nil, err
	}
	var parsed struct {
		Project struct {
			Name, Description string
			Python            string `toml:"requires-python"`
			Dependencies      []string
			Extras            map[string][]string `toml:"optional-dependencies"`
		}
	}
	if err := toml.Unmarshal(source, &parsed); err != nil {
		return nil, err
	}
	p := parsed.Project
	lines := []string{
		"Metadata-Version: 2.1", "Name: " + p.Name, "Version: " + version.Number,
		"Summary: " + p.Description, "Requires-Python: " + p.Python,
	}
	for _, dependency := range p.Dependencies {
		lines = append(lines, "Requires-Dist: "+dependency)
	}
	for _, extra := range slices.Sorted(maps.Keys(p.Extras)) {
		lines = append(lines, "Provides-Extra: "+extra)
		for _, dependency := range p.Extras[extra] {
			lines = append(lines, fmt.Sprintf("Requires-Dist: %s; extra == %q", dependency, extra))
		}
	}
	return []byte(strings.Join(lines, "\n") + "\n"), nil
}

func zipped(files []file) ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.path, Method: zip.Deflate, Modified: archiveTime}
		header.SetMode(0o644)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(f.content); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}
