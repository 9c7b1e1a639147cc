// Package sqlsrc reads what a user names as a source (files, a table or a query) into a Table that
// SQL can select from, and a table's rows into a Network with its IDs.
package sqlsrc

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/wording/usage"
	"ssmpq/sqlsrc/internal/datafile"
)

var (
	queryOpening = regexp.MustCompile(`(?is)^(\s|\(|--[^\n]*\n|/\*.*?\*/)*(select|from|with|values|pivot|unpivot)[\s(*'"]`)
	webAddress   = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9]+://`)
	globEscaper  = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")
)

// DatabaseFile is the DuckDB file that a source names, or "". It opens the file, so it must be
// called before this process attaches it.
func DatabaseFile(source string) string {
	if path, kind := kindOf(source); kind == datafile.Database {
		return path
	}
	return ""
}

// kindOf looks at the one file on disk that a source names. Any other source counts as text.
func kindOf(source string) (path string, kind datafile.Kind) {
	path, _ = splitPart(source)
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return path, datafile.Text
	}
	file, err := datafile.Probe(path)
	if err != nil {
		return path, datafile.Text
	}
	return path, file.Kind
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() || os.IsPermission(err)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// splitPart cuts FILE#NAME. Either may itself hold a #, so the files on disk decide.
func splitPart(source string) (path, part string) {
	for at := len(source); at > 0; at = strings.LastIndex(source[:at], "#") {
		if isFile(source[:at]) {
			return source[:at], source[min(at+1, len(source)):]
		}
	}
	return source, ""
}

// open finds what the source names. A file comes before a query or a table spelled the same.
func (o opening) open(ctx context.Context, source string) (*Table, error) {
	path, part := splitPart(source)
	switch {
	case strings.TrimSpace(source) == "":
		return nil, usage.Errorf("the source is empty: name a file, a table or a query")
	case isFile(path):
		o.Part = part
		return o.openFiles(ctx, source, []string{path})
	case queryOpening.MatchString(source):
		return o.openQuery(ctx, source)
	case webAddress.MatchString(source):
		return nil, fmt.Errorf("%s is a web address, and ssmpq downloads nothing: save the file, and name that", source)
	}
	pattern := source
	if folder := filepath.Clean(source); strings.HasSuffix(folder, ".parquet") && isFolder(folder) { // as Spark and Arrow write one
		pattern = filepath.Join(globEscaper.Replace(folder), "**", "*.parquet")
	}
	if strings.ContainsAny(pattern, "*?[") {
		var paths []string
		if paths, o.Part = o.expand(ctx, pattern); len(paths) > 0 {
			return o.openFiles(ctx, source, paths)
		}
	}
	tables, err := listTables(ctx, o.db, o.db.Catalog)
	if err != nil {
		return nil, err
	}
	if found := tables.named(source); len(found) > 0 {
		return o.openStored(ctx, source, found)
	}
	return nil, o.notFound(source, tables)
}

// expand lists the files that match PATTERN or PATTERN#NAME, less the lock files of Excel and macOS.
func (o opening) expand(ctx context.Context, source string) (paths []string, part string) {
	for at := len(source); at > 0 && paths == nil; at = strings.LastIndex(source[:at], "#") {
		part = source[min(at+1, len(source)):]
		// A pattern that DuckDB cannot follow matches nothing.
		matches, _ := duck.List[string](ctx, o.db, "SELECT file FROM glob("+column.Literal(source[:at])+") ORDER BY file")
		for _, path := range matches {
			if name := filepath.Base(path); !strings.HasPrefix(name, "~$") && !strings.HasPrefix(name, ".") {
				paths = append(paths, filepath.Clean(path))
			}
		}
	}
	return paths, part
}

func (o opening) openFiles(ctx context.Context, source string, paths []string) (*Table, error) {
	files := make([]*datafile.File, len(paths))
	for i, path := range paths {
		files[i] = &datafile.File{Name: path, Format: datafile.DuckDB}
		var err error
		if !o.db.Holds(path) {
			if files[i], err = datafile.Probe(path); err != nil {
				return nil, err
			}
		}
		if i > 0 && !files[0].Joins(files[i].Format) {
			return nil, fmt.Errorf("%s matches both %s and %s, which cannot be read as one table: narrow the pattern", source, paths[0], path)
		}
	}
	switch {
	case files[0].Kind == datafile.Database:
		return o.openDatabase(ctx, paths[0])
	case files[0].Kind == datafile.Parquet:
		return o.openParquet(ctx, source, paths)
	case files[0].Kind == datafile.Labelled:
		return o.openLabelled(ctx, source, files)
	case files[0].Kind == datafile.Graph:
		return o.openGraphs(ctx, source, files)
	case o.matrix:
		return o.openMatrices(ctx, source, files)
	}
	return o.openText(ctx, source, files)
}

func (o opening) openQuery(ctx context.Context, query string) (*Table, error) {
	relation := "(" + strings.TrimRight(query, "; \t\r\n") + "\n)"
	if err := checkSQL(ctx, o.db, relation); err != nil {
		return nil, fmt.Errorf("cannot run the query: %w", err)
	}
	t, err := o.describe(ctx, "the query", relation)
	if err != nil {
		return nil, err
	}
	return t, t.blankNaN(ctx, o.db)
}

// exactPath keeps DuckDB from taking a file's name for a pattern, a home folder or a web address.
func exactPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return globEscaper.Replace(path)
}
