// Package store keeps ssmpq's own tables, views and macros in one schema of the user's database, where
// the user is welcome to work on them too.
//
//  1. The package ledger tells which objects are ssmpq's. No other is ever replaced.
//  2. [Load] and [Store.Current] read them in this release's layout, whichever release stored them.
//  3. [Store.Replace] makes a command's changes in one transaction. A table that no longer matches the
//     ledger has been edited, and is first set aside under a new name.
//  4. [Store.Edits] tells those who read the tables which ones no longer hold what ssmpq wrote.
package store

import (
	"context"
	"fmt"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/internal/version"
	"ssmpq/queries"
)

// Store is one schema.
type Store struct {
	queries.Place
	DB *duck.DB
	// Notices tell of the tables that changes have retired or set aside. The caller shows them.
	Notices notice.List
	out     string
	inventory
}

// Open refuses a schema that a newer ssmpq wrote. With a folder in out, each table that is
// replaced is also written there as Parquet.
func Open(ctx context.Context, db *duck.DB, name, out string) (*Store, error) {
	s := &Store{Place: queries.Place{Catalog: db.Catalog, Schema: name}, DB: db, out: out}
	if err := s.refresh(ctx); err != nil {
		return nil, err
	}
	newest := 0
	if s.objects["summary"].ours() && s.objects["summary"].has("schema_version") {
		if err := db.QueryRow(ctx, "SELECT coalesce(max(schema_version), 0) FROM "+s.Table("summary").String()).Scan(&newest); err != nil {
			return nil, fmt.Errorf("cannot read %s.summary in %s: %w", name, db.Path, err)
		}
	}
	for _, o := range s.objects {
		newest = max(newest, o.version)
	}
	if newest > version.Schema {
		return nil, notice.Errorf("the schema %s in %s was written by a newer ssmpq (schema_version %d; this one knows %d) "+
			"and was left as it is: upgrade ssmpq, or use another {{schema}} or {{db}}", name, db.Path, newest, version.Schema)
	}
	return s, nil
}

// Table is the full name of a table or view in the schema.
func (s *Store) Table(name string) duck.TableName {
	return duck.TableName{Catalog: s.Catalog, Schema: s.Schema, Name: name}
}

// Holds reports whether the schema now has a table or view of that name that ssmpq made.
func (s *Store) Holds(name string) bool { return s.objects[name].ours() }

// NeedPlan refuses a database that holds no plan, or only part of one.
func (s *Store) NeedPlan(_ context.Context) error {
	for _, name := range PlanTables {
		switch o := s.objects[name]; {
		case o.recreated:
			return notice.Errorf("%w. To change a plan, run ssmpq solve with {{keep}} and {{declined}}", s.refuseForeign(name, s.objects))
		case !o.ours() && s.entries[name] != nil:
			return notice.Errorf("%s holds only part of a plan: %s.%s was dropped or renamed. Run ssmpq solve again; {{keep}} and {{declined}} change a plan", s.DB.Path, s.Schema, name)
		}
	}
	if !s.objects["summary"].ours() {
		return notice.Errorf("%s holds no plan in the schema %s: run ssmpq solve first, or name the plan's database with {{db}} (and its {{schema}})", s.DB.Path, s.Schema)
	}
	return nil
}

// Check refuses, before any long work, the tables and views that Replace would refuse.
func (s *Store) Check(_ context.Context, names ...string) (err error) {
	for _, name := range names {
		if s.yields(name) {
			continue
		}
		if err == nil {
			err = s.refuseForeign(name, s.objects)
		}
		if err == nil && s.out != "" {
			err = s.refuseForeignFile(name)
		}
	}
	return err
}

func (s *Store) refuseForeign(name string, objects map[string]object) error {
	o, exists := objects[name]
	kind, _, _ := strings.Cut(strings.ToLower(string(o.kind)), " ")
	switch {
	case !exists || o.ours():
		return nil
	case o.recreated:
		return fmt.Errorf("the %s %s.%s in %s was recreated since ssmpq wrote it, as by CREATE OR REPLACE, or its comment was replaced. "+
			"It now counts as yours, so nothing was changed: rename it, and run the command that made it again", kind, s.Schema, name, s.DB.Path)
	}
	return notice.Errorf("%s already has a %s %s.%s that ssmpq did not make, so nothing was changed: rename it, or use another {{schema}}",
		s.DB.Path, kind, s.Schema, name)
}
