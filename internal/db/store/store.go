// Package store keeps ssmpq's own tables, views and macros in one schema of the user's database.
// It knows them by a mark at the end of their comments, and touches nothing without that mark.
package store

import (
	"context"
	"database/sql"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/version"
	"ssmpq/queries"
)

var markPattern = regexp.MustCompile(` \[ssmpq (\d+)\]$`)

func marked(description string) string {
	return fmt.Sprintf("%s [ssmpq %d]", description, version.Schema)
}

// Unmark returns a stored comment without its mark, and whether it had one.
func Unmark(comment string) (description string, ours bool) {
	description = markPattern.ReplaceAllString(comment, "")
	return description, description != comment
}

// Store is one schema.
type Store struct {
	queries.Place
	DB  *duck.DB
	out string
}

// Open refuses a schema that a newer ssmpq wrote. With a folder in out, each table that is
// replaced is also written there as Parquet.
func Open(ctx context.Context, db *duck.DB, schema, out string) (*Store, error) {
	s := &Store{Place: queries.Place{Catalog: db.Catalog, Schema: schema}, DB: db, out: out}
	objects, err := s.list(ctx, "store/objects.sql")
	if err != nil {
		return nil, err
	}
	newest := 0
	if objects["summary"].ours() {
		if err := db.QueryRow(ctx, "SELECT coalesce(max(schema_version), 0) FROM "+s.Table("summary").String()).Scan(&newest); err != nil {
			return nil, fmt.Errorf("cannot read %s.summary in %s: %w", schema, db.Path, err)
		}
	}
	for _, o := range objects {
		newest = max(newest, o.version)
	}
	if newest > version.Schema {
		return nil, fmt.Errorf("the schema %s in %s was written by a newer ssmpq (schema_version %d; this one knows %d) "+
			"and was left as it is: upgrade ssmpq, or use another --schema or --db", schema, db.Path, newest, version.Schema)
	}
	return s, nil
}

// Table is the full name of a table or view in the schema.
func (s *Store) Table(name string) duck.TableName {
	return duck.TableName{Catalog: s.Catalog, Schema: s.Schema, Name: name}
}

// Has reports whether the schema holds a table or view of that name that ssmpq made.
func (s *Store) Has(ctx context.Context, name string) (bool, error) {
	objects, err := s.list(ctx, "store/objects.sql")
	return objects[name].ours(), err
}

// NeedPlan refuses a database that holds no plan.
func (s *Store) NeedPlan(ctx context.Context) error {
	found, err := s.Has(ctx, "summary")
	if err == nil && !found {
		err = fmt.Errorf("%s holds no plan in the schema %s: run ssmpq solve first, or name the plan's database with --db (and its --schema)", s.DB.Path, s.Schema)
	}
	return err
}

// Check refuses, before any long work, the tables and views that Replace would refuse.
func (s *Store) Check(ctx context.Context, names ...string) error {
	objects, err := s.list(ctx, "store/objects.sql")
	for _, name := range names {
		if err == nil {
			err = s.refuseForeign(name, objects)
		}
		if err == nil && s.out != "" {
			err = s.refuseForeignFile(name)
		}
	}
	return err
}

type object struct {
	kind    string // as DROP and COMMENT ON name it
	version int    // 0 for the user's own
}

func (o object) ours() bool { return o.version > 0 }

func (s *Store) list(ctx context.Context, file string) (map[string]object, error) {
	query, err := s.Render(file, s.Place)
	if err != nil {
		return nil, err
	}
	objects := map[string]object{}
	return objects, s.DB.Query(ctx, query, func(rows *sql.Rows) error {
		var name, comment string
		var o object
		err := rows.Scan(&name, &o.kind, &comment)
		if mark := markPattern.FindStringSubmatch(comment); mark != nil {
			o.version, _ = strconv.Atoi(mark[1])
		}
		objects[name] = o
		return err
	})
}

func (s *Store) refuseForeign(name string, objects map[string]object) error {
	if o, exists := objects[name]; exists && !o.ours() {
		kind, _, _ := strings.Cut(strings.ToLower(o.kind), " ")
		return fmt.Errorf("%s already has a %s %s.%s that ssmpq did not make, so nothing was changed: rename it, or use another --schema",
			s.DB.Path, kind, s.Schema, name)
	}
	return nil
}
