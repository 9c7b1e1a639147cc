package store

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/version"
)

// Change is a transaction on the schema.
type Change struct {
	*Store
	objects  map[string]object
	macros   map[string]object // nil until one is defined in a schema that could hold some
	written  []string          // the tables for --out
	dropped  []string
	comments map[string][]Comment
}

// Replace makes all of do's changes, or none of them.
func (s *Store) Replace(ctx context.Context, do func(*Change) error) error {
	var c *Change
	var files drafts
	defer func() { files.discard() }()
	err := s.DB.Transaction(ctx, func() (err error) {
		if c, err = s.begin(ctx); err != nil {
			return err
		}
		if err := do(c); err != nil {
			return err
		}
		// Drafted before the commit, so that a folder that cannot be written changes nothing.
		files, err = s.draftParquet(ctx, c.written)
		return err
	})
	if err != nil {
		return err
	}
	return s.publish(files, c.dropped)
}

// In extends the transaction to another schema of the database. Nothing there is written to --out.
func (c *Change) In(ctx context.Context, other *Store) (*Change, error) {
	return other.begin(ctx)
}

func (s *Store) begin(ctx context.Context) (*Change, error) {
	var exists bool
	err := s.DB.QueryRow(ctx, "SELECT count(*) > 0 FROM duckdb_schemas() WHERE database_name = ? AND lower(schema_name) = lower(?)", s.Catalog, s.Schema).Scan(&exists)
	if err != nil {
		return nil, err
	}
	c := &Change{Store: s, comments: map[string][]Comment{}}
	if exists {
		c.objects, err = s.list(ctx, "store/objects.sql")
		return c, err
	}
	c.objects, c.macros = map[string]object{}, map[string]object{}
	return c, s.DB.Exec(ctx, "CREATE SCHEMA "+column.Ident(s.Catalog, s.Schema))
}

// Define replaces the table, view or macro that a file in queries creates, and comments it from
// the file's header. The object has the file's name: "plan/summary.sql" makes summary.
// The comments in extra are for columns that the header cannot foresee.
func (c *Change) Define(ctx context.Context, file string, data any, extra ...Comment) error {
	name := strings.TrimSuffix(path.Base(file), ".sql")
	text, err := c.Render(file, data)
	if err != nil {
		return err
	}
	d, err := parseDefinition(text)
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	if d.isMacro() && c.macros == nil {
		if c.macros, err = c.list(ctx, "store/macros.sql"); err != nil {
			return err
		}
	}
	existing := c.objects
	if d.isMacro() {
		existing = c.macros
	}
	if err := c.refuseForeign(name, existing); err != nil {
		return err
	}
	if err := c.drop(ctx, name, existing); err != nil {
		return err
	}
	if err := c.DB.Exec(ctx, text); err != nil {
		return err
	}
	existing[name] = object{d.kind, version.Schema}
	if d.kind == "TABLE" {
		c.Touch(name)
	}
	return c.comment(ctx, name, d, extra)
}

// Append adds rows to a table that was just defined.
func (c *Change) Append(ctx context.Context, name string, rows int, columns ...column.Series) error {
	return c.DB.Append(ctx, c.Table(name), rows, columns...)
}

// Holds reports whether the schema now has a table or view of that name that ssmpq made.
func (c *Change) Holds(name string) bool { return c.objects[name].ours() }

// Touch has a table that was changed in place, or a view, written to --out as well.
func (c *Change) Touch(name string) {
	if !slices.Contains(c.written, name) {
		c.written = append(c.written, name)
	}
}

// Drop removes those of the named tables and views that ssmpq made, and their files under --out.
// It returns the names of the ones that it removed from the database.
func (c *Change) Drop(ctx context.Context, names ...string) (removed []string, err error) {
	for _, name := range names {
		if c.Holds(name) {
			removed = append(removed, name)
		}
		if err := c.drop(ctx, name, c.objects); err != nil {
			return nil, err
		}
		c.dropped = append(c.dropped, name)
		c.written = slices.DeleteFunc(c.written, func(other string) bool { return other == name })
	}
	return removed, nil
}

func (c *Change) drop(ctx context.Context, name string, existing map[string]object) error {
	o := existing[name]
	if !o.ours() {
		return nil
	}
	delete(existing, name)
	if err := c.DB.Exec(ctx, "DROP "+o.kind+" "+c.Table(name).String()); err != nil {
		return fmt.Errorf("cannot replace %s.%s, so nothing was changed: %w", c.Schema, name, err)
	}
	return nil
}
