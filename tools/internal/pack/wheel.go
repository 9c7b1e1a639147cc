package pack

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"ssmpq/internal/version"
)

// project is what a wheel says of itself, in the terms of pyproject.toml.
type project struct {
	Name, Description string
	Python            string `toml:"requires-python"`
	Dependencies      []string
	Extras            map[string][]string `toml:"optional-dependencies"`
}

// PythonPackage is the wheel ssmp: clients/python with the extension.
func PythonPackage(source fs.FS, extension Binary) (File, error) {
	files, err := Gather(source, "clients/python", "pyproject.toml", "ssmp/*.py", "ssmp/py.typed")
	if err != nil {
		return File{}, err
	}
	var parsed struct{ Project project }
	if err := toml.Unmarshal(files[0].Content, &parsed); err != nil {
		return File{}, err
	}
	return parsed.Project.wheel(extension, slices.Concat(files[1:], Within("ssmp", extension.Loadable())))
}

// CommandWheel is the wheel ssmpq, which holds no Python. An installer puts its one script on the PATH.
func CommandWheel(command Binary) (File, error) {
	p := project{Name: "ssmpq", Description: "The command that plans network interventions for mental health"}
	return p.wheel(command, Within(p.Name+"-"+version.Number+".data/scripts", command.Program()))
}

// wheel takes its tag from what the binary needs. It suits any Python 3, since the binary links none.
func (p project) wheel(binary Binary, files []File) (File, error) {
	name, tag := p.Name+"-"+version.Number, "py3-none-"+binary.Tag
	info := name + ".dist-info"
	layout := "Wheel-Version: 1.0\nGenerator: ssmpq\nRoot-Is-Purelib: false\nTag: " + tag + "\n"
	files = append(files, Within(info,
		File{Path: "METADATA", Content: p.metadata()}, File{Path: "WHEEL", Content: []byte(layout)}, Licences(binary))...)
	record := File{Path: info + "/RECORD"}
	for _, f := range files {
		sum := sha256.Sum256(f.Content)
		digest := base64.RawURLEncoding.EncodeToString(sum[:])
		record.Content = fmt.Appendf(record.Content, "%s,sha256=%s,%d\n", f.Path, digest, len(f.Content))
	}
	record.Content = append(record.Content, record.Path+",,\n"...)
	return zipped(name+"-"+tag+".whl", append(files, record))
}

func (p project) metadata() []byte {
	text := fmt.Appendf(nil, "Metadata-Version: 2.1\nName: %s\nVersion: %s\n", p.Name, version.Number)
	text = fmt.Appendf(text, "Summary: %s\n", p.Description)
	if p.Python != "" {
		text = fmt.Appendf(text, "Requires-Python: %s\n", p.Python)
	}
	for _, dependency := range p.Dependencies {
		text = fmt.Appendf(text, "Requires-Dist: %s\n", dependency)
	}
	for _, extra := range slices.Sorted(maps.Keys(p.Extras)) {
		text = fmt.Appendf(text, "Provides-Extra: %s\n", extra)
		for _, dependency := range p.Extras[extra] {
			text = fmt.Appendf(text, "Requires-Dist: %s; extra == %q\n", dependency, extra)
		}
	}
	return text
}
