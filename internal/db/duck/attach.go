package duck

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/machine/inuse"
	"ssmpq/internal/machine/private"
	"ssmpq/internal/notice"
)

// storageVersion lets the R and Python clients of DuckDB 1.x open the files that ssmpq makes.
const storageVersion = "v1.0.0"

type attachment struct {
	file    fs.FileInfo
	catalog string
}

func (db *DB) useFile(ctx context.Context, o Options) error {
	db.Path = o.Path
	created := false
	if _, err := os.Stat(o.Path); errors.Is(err, fs.ErrNotExist) && !o.ReadOnly {
		if created, err = db.create(ctx, o.Path); err != nil {
			return err
		}
	}
	catalog, err := db.attach(ctx, o.Path, o.ReadOnly, o.Schema)
	if err != nil {
		return err
	}
	db.Catalog, db.Created = catalog, created
	return db.Exec(ctx, "USE "+column.Ident(catalog))
}

// create makes an empty database under another name first, so that a kill leaves no broken one.
// It reports false if another run made the file meanwhile.
func (db *DB) create(ctx context.Context, path string) (bool, error) {
	draft, err := filepath.Abs(filepath.Join(filepath.Dir(path), ".ssmpq-"+rand.Text()+".part"))
	if err != nil {
		return false, err
	}
	defer os.Remove(draft)
	statements := fmt.Sprintf("ATTACH %s AS ssmpq_draft (STORAGE_VERSION %s); DETACH ssmpq_draft", column.Literal(draft), column.Literal(storageVersion))
	if err := db.Exec(ctx, statements); err != nil {
		return false, explainCreate(path, err)
	}
	if err := private.Restrict(draft); err != nil {
		return false, explainCreate(path, err)
	}
	switch err := os.Link(draft, path); {
	case errors.Is(err, fs.ErrExist):
		return false, nil
	case err != nil: // a file system without links
		return true, os.Rename(draft, path)
	}
	return true, nil
}

// Attach opens another DuckDB file for reading and returns its catalog's name.
// The database itself, or a file attached before, is not opened twice.
func (db *DB) Attach(ctx context.Context, path string) (string, error) {
	return db.attach(ctx, path, true, "")
}

func (db *DB) attach(ctx context.Context, path string, readOnly bool, schema string) (string, error) {
	file, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("there is no database %s: check the path", path)
	} else if err != nil {
		return "", err
	}
	// Checked before the file is read: closing any descriptor of it would release DuckDB's lock.
	for _, a := range db.attached {
		if os.SameFile(a.file, file) {
			return a.catalog, nil
		}
	}
	if err := checkSignature(path, file); err != nil {
		return "", err
	}
	absolute, err := filepath.Abs(path) // so that md: or s3: in a name means nothing
	if err != nil {
		return "", err
	}
	catalog := db.catalogName(path, schema)
	statement := "ATTACH " + column.Literal(absolute) + " AS " + column.Ident(catalog)
	if readOnly {
		statement += " (READ_ONLY)"
	}
	if err := db.Exec(ctx, statement); err != nil {
		return "", explainOpen(path, err)
	}
	db.attached = append(db.attached, attachment{file, catalog})
	return catalog, nil
}

// Holds reports whether the file at path is attached. Such a file must not be opened from Go,
// because closing it again would release the lock that keeps other programs out.
func (db *DB) Holds(path string) bool {
	file, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(db.attached, func(a attachment) bool { return os.SameFile(a.file, file) })
}

// checkSignature keeps DuckDB from attaching a CSV or SQLite file, into which results would vanish.
func checkSignature(path string, file fs.FileInfo) error {
	if !file.Mode().IsRegular() {
		return fmt.Errorf("%s is not a DuckDB file: name a file, such as %s", path, filepath.Join(path, "ssmpq.duckdb"))
	}
	f, err := os.Open(path)
	if inuse.Is(err) { // DuckDB fails too, and can tell by whom
		return nil
	} else if err != nil {
		return explainOpen(path, err)
	}
	defer f.Close()
	var head [12]byte
	if _, err := io.ReadFull(f, head[:]); err != nil || string(head[8:]) != "DUCK" {
		return notice.Errorf("%s is not a DuckDB database, or is damaged, and was left as it is: restore it from a copy, or name another file with {{db}}", path)
	}
	return nil
}

// catalogName is the name that other clients give the file, which its views may use, unless
// that would make a name such as ssmp.summary ambiguous.
func (db *DB) catalogName(path, schema string) string {
	name, _, _ := strings.Cut(strings.TrimLeft(filepath.Base(path), "."), ".")
	taken := []string{"", "memory", "main", "temp", "system", "ssmp", schema}
	for _, a := range db.attached {
		taken = append(taken, a.catalog)
	}
	for slices.ContainsFunc(taken, func(other string) bool { return strings.EqualFold(other, name) }) {
		name += "_db"
	}
	return name
}

func (db *DB) isEmpty() bool {
	ctx := context.Background()
	_ = db.Exec(ctx, "ROLLBACK") // what an open transaction holds was never stored
	for _, kind := range []string{"tables", "views", "schemas", "sequences", "types", "functions"} {
		var found bool
		err := db.QueryRow(ctx, "SELECT count(*) > 0 FROM (FROM duckdb_"+kind+"() WHERE database_name = ?) o"+userMade(kind), db.Catalog).Scan(&found)
		if found || err != nil {
			return false
		}
	}
	return true
}

func userMade(kind string) string {
	if kind == "sequences" {
		return ""
	}
	return " WHERE NOT internal"
}
