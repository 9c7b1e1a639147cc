package trialdb

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
)

// A source's lineage is the stored tables behind it, through any views and macros, as DuckDB names them: catalog.schema.table.
type lineage []string

func (l lineage) has(table duck.TableName) bool {
	unquoted := strings.NewReplacer(`"`, "")
	wanted := unquoted.Replace(table.String())
	return slices.ContainsFunc(l, func(name string) bool { return strings.EqualFold(unquoted.Replace(name), wanted) })
}

// ReadsPanel reports whether a relation, which is anything that can follow FROM, reads the stored panel.
func ReadsPanel(ctx context.Context, s *store.Store, relation string) (bool, error) {
	if !s.Holds(schema.Panel.Name) {
		return false, nil
	}
	read, err := lineageOf(ctx, s.DB, relation)
	return read.has(s.Table(schema.Panel.Name)), err
}

// lineageOfSource takes a source as a user names it. A file reads no table, and is not opened.
func lineageOfSource(ctx context.Context, db *duck.DB, source string) (read lineage, err error) {
	source, isFile := withinDatabase(db, source)
	if isFile {
		return nil, nil
	}
	for _, relation := range []string{column.Ident(source), "(" + strings.TrimRight(source, "; \t\r\n") + "\n)", source} {
		// Binding it runs nothing, and refuses a second statement.
		err = db.Stream(ctx, "SELECT 1 FROM "+relation+" LIMIT 0", func(duck.Chunk) error { return nil })
		if err == nil {
			return lineageOf(ctx, db, relation)
		}
	}
	return nil, err
}

// withinDatabase gives the PART of FILE#PART if the file is the open database. isFile is true of any other file or pattern.
func withinDatabase(db *duck.DB, source string) (part string, isFile bool) {
	for at := len(source); at > 0; at = strings.LastIndex(source[:at], "#") {
		path := source[:at]
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			return strings.TrimPrefix(source[at:], "#"), !db.Holds(path)
		}
		if matches, _ := filepath.Glob(path); len(matches) > 0 && matches[0] != path { // a bad pattern matches nothing
			return "", true
		}
	}
	return source, false
}

// A step is a node of a plan, as EXPLAIN (FORMAT json) gives it.
type step struct {
	Children []step
	Details  struct{ Table string } `json:"extra_info"`
}

func (s step) tables() (tables lineage) {
	if s.Details.Table != "" {
		tables = lineage{s.Details.Table}
	}
	for _, child := range s.Children {
		tables = append(tables, child.tables()...)
	}
	return tables
}

// lineageOf takes anything that can follow FROM, and runs none of it.
func lineageOf(ctx context.Context, db *duck.DB, relation string) (tables lineage, err error) {
	// The optimised plan, which is all that EXPLAIN shows by default, drops a table whose rows it can do without.
	if err := db.Exec(ctx, "SET explain_output = 'all'"); err != nil {
		return nil, err
	}
	err = db.Query(ctx, "EXPLAIN (FORMAT json) FROM "+relation, func(rows *sql.Rows) error {
		var stage, plan string
		if err := rows.Scan(&stage, &plan); err != nil {
			return err
		}
		var root step
		err := json.Unmarshal([]byte(plan), &root.Children)
		tables = append(tables, root.tables()...)
		return err
	})
	return tables, errors.Join(err, db.Exec(ctx, "RESET explain_output"))
}
