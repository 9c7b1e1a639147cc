// Package store keeps ssmpq's own tables, views and macros in one schema of the user's database, where
// the user is welcome to work on them too.
//
//  1. Each object ends its comment with a mark. Nothing that is not ssmpq's is ever replaced.
//  2. The table ssmpq_ledger holds the same knowledge as data, since a backup loses comments. It also has
//     each table's columns and a checksum of its rows.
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
	// Notes tell of the edited tables that changes have set aside. The caller shows them.
	Notes []string
	out   string
}

// Open refuses a schema that a newer ssmpq wrote. With a folder in out, each table that is
// replaced is also written there as Parquet.
func Open(ctx context.Context, db *duck.DB, schema, out string) (*Store, error) {
	s := &Store{Place: queries.Place{Catalog: db.Catalog, Schema: schema}, DB: db, out: out}
	inventory, err := s.takeInventory(ctx)
	if err != nil {
		return nil, err
	}
	newest := 0
	if inventory.objects["summary"].ours() && inventory.objects["summary"].has("schema_version") {
		if err := db.QueryRow(ctx, "SELECT coalesce(max(schema_version), 0) FROM "+s.Table("summary").String()).Scan(&newest); err != nil {
			return nil, fmt.Errorf("cannot read %s.summary in %s: %w", schema, db.Path, err)
		}
	}
	for _, o := range inventory.objects {
		newest = max(newest, o.version)
	}
	if newest > version.Schema {
		return nil, notice.Errorf("the schema %s in %s was written by a newer ssmpq (schema_version %d; this one knows %d) "+
			"and was left as it is: upgrade ssmpq, or use another {{schema}} or {{db}}", schema, db.Path, newest, version.Schema)
	}
	return s, nil
}

// Table is the full name of a table or view in the schema.
func (s *Store) Table(name string) duck.TableName {
	return duck.TableName{Catalog: s.Catalog, Schema: s.Schema, Name: name}
}

// Has reports whether the schema holds a table or view of that name that ssmpq made.
func (s *Store) Has(ctx context.Context, name string) (bool, error) {
	inventory, err := s.takeInventory(ctx)
	return inventory.objects[name].ours(), err
}

// NeedPlan refuses a database that holds no plan, or only part of one.
func (s *Store) NeedPlan(ctx context.Context) error {
	inventory, err := s.takeInventory(ctx)
	if err != nil {
		return err
	}
	for _, name := range PlanTables {
		switch o := inventory.objects[name]; {
		case o.recreated:
			return notice.Errorf("%w. To change a plan, run ssmpq solve with {{keep}} and {{declined}}", s.refuseForeign(name, inventory.objects))
		case !o.ours() && inventory.ledger[name] != nil:
			return notice.Errorf("%s holds only part of a plan: %s.%s was dropped or renamed. Run ssmpq solve again; {{keep}} and {{declined}} change a plan", s.DB.Path, s.Schema, name)
		}
	}
	if !inventory.objects["summary"].ours() {
		return notice.Errorf("%s holds no plan in the schema %s: run ssmpq solve first, or name the plan's database with {{db}} (and its {{schema}})", s.DB.Path, s.Schema)
	}
	return nil
}

// Check refuses, before any long work, the tables and views that Replace would refuse.
func (s *Store) Check(ctx context.Context, names ...string) error {
	inventory, err := s.takeInventory(ctx)
	for _, name := range names {
		if err == nil {
			err = s.refuseForeign(name, inventory.objects)
		}
		if err == nil && s.out != "" {
			err = s.refuseForeignFile(name)
		}
	}
	return err
}

func (s *Store) refuseForeign(name string, objects map[string]object) error {
	o, exists := objects[name]
	kind, _, _ := strings.Cut(strings.ToLower(o.kind), " ")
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
