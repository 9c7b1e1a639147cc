package sqlsrc

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/sqlsrc/internal/datafile"
)

// notFound explains a source that names nothing, by what it most looks like.
func (o opening) notFound(source string, tables storedTables) error {
	if isFolder(source) {
		_, err := datafile.Probe(source)
		return err
	}
	if strings.ContainsAny(source, "*?") {
		return fmt.Errorf("no file matches %s: check the pattern", source)
	}
	path, _, _ := strings.Cut(source, "#")
	if similar := similarFile(path); similar != "" {
		return fmt.Errorf("there is no file %s: did you mean %s?", path, similar)
	}
	if strings.ContainsAny(source, `/\#`) || datafile.IsUsualExtension(path) {
		return fmt.Errorf("there is no file %s: check its name and folder", path)
	}
	if len(tables) == 0 {
		return notice.Errorf("there is no file %s, and %s has no tables: check the name, or name the table's database with {{db}}", source, o.db.Path)
	}
	return notice.Errorf("there is no file or table %s: %s has %s. Name another database with {{db}}", source, o.db.Path, wording.Names(tables.names()))
}

// similarFile is a file in the same folder whose name differs only in letter case or extension.
func similarFile(path string) string {
	stem := func(name string) string {
		before, _, _ := strings.Cut(strings.ToLower(name), ".")
		return before
	}
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Dir(path)) // a missing folder has no such file
	for _, entry := range entries {
		if stem(entry.Name()) == stem(name) && datafile.IsUsualExtension(entry.Name()) && (datafile.IsUsualExtension(name) || !strings.Contains(name, ".")) {
			return folder + entry.Name()
		}
	}
	return ""
}
