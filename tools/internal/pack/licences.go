package pack

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|notice|copying)`)

// licences reads those of the libraries that a package links, Go's own among them.
func (t Target) licences(pkg string) (map[string]string, error) {
	const library = `{{if .Standard}}go {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`
	listed, err := Output(t.goTool("list", "-deps", "-f", library, pkg))
	if err != nil {
		return nil, err
	}
	texts := map[string]string{}
	if t.Runtime != "" {
		texts["the C runtime for "+t.OS] = t.Runtime
	}
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(listed, "\n"))) {
		name, folder, _ := strings.Cut(line, " ")
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !licenceFile.MatchString(entry.Name()) {
				continue
			}
			text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
			texts[name] += string(text)
		}
	}
	return texts, nil
}

// Licences is a file of the licences that ask to travel with these binaries.
func Licences(binaries ...Binary) File {
	texts := map[string]string{}
	for _, b := range binaries {
		maps.Copy(texts, b.licences)
	}
	var content []byte
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		content = fmt.Appendf(content, "\n==== %s ====\n\n%s", name, texts[name])
	}
	return File{Path: "THIRD-PARTY-LICENCES.txt", Content: content}
}
