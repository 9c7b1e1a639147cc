// Package lineage finds the stored tables behind a source, through any views and macros. It is how a
// plan knows that its roster comes from an allocation, and a model that its query comes from the panel.
package lineage

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/sqlsrc"
)

// Tables are the tables that a source reads, as DuckDB names them: catalog.schema.table.
type Tables []string

// Has reports whether the source reads a table.
func (t Tables) Has(table duck.TableName) bool {
	unquoted := strings.NewReplacer(`"`, "")
	wanted := unquoted.Replace(table.String())
	return slices.ContainsFunc(t, func(name string) bool { return strings.EqualFold(unquoted.Replace(name), wanted) })
}

// OfSource takes a source as a user names it. A file reads no table, and is not opened.
func OfSource(ctx context.Context, db *duck.DB, source string) (Tables, error) {
	if namesFiles(db, source) {
		return nil, nil
	}
	table, err := sqlsrc.OpenTable(ctx, db, source, sqlsrc.Format{})
	if err != nil {
		return nil, err
	}
	return Of(ctx, db, table.SQL)
}

// namesFiles is true of FILE, PATTERN and FILE#PART, unless the file is the open database.
func namesFiles(db *duck.DB, source string) bool {
	for at := len(source); at > 0; at = strings.LastIndex(source[:at], "#") {
		path := source[:at]
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			return !db.Holds(path)
		}
		if matches, _ := filepath.Glob(path); len(matches) > 0 && matches[0] != path { // a bad pattern matches nothing
			return true
		}
	}
	return false
}

// A step is a node of a plan, as EXPLAIN (FORMAT json) gives it.
type step struct {
	Children []step
	Details  struct{ Table string } `json:"extra_info"`
}

func (s step) tables() (tables Tables) {
	if s.Details.Table != "" {
		tables = Tables{s.Details.Table}
	}
	for _, child := range s.Children {
		tables = append(tables, child.tables()...)
	}
	return tables
}

// Of takes anything that can follow FROM, and runs none of it.
func Of(ctx context.Context, db *duck.DB, relation string) (tables Tables, err error) {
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
