package store

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"ssmpq/internal/column"
)

// Change is a transaction on the schema.
type Change struct {
	audit
	macros   map[string]object // nil until they are needed
	written  []string          // the tables for --out
	dropped  []string
	unsigned []string // the tables whose rows are to be summed up for the ledger
	others   []*Change
	notes    []string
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
		if err := c.finish(ctx); err != nil {
			return err
		}
		// Drafted before the commit, so that a folder that cannot be written changes nothing.
		files, err = s.draftParquet(ctx, c.written)
		return err
	})
	if err != nil {
		return err
	}
	s.Notes = append(s.Notes, c.notes...)
	return s.publish(files, c.dropped)
}

// In extends the transaction to another schema of the database. Nothing there is written to --out.
func (c *Change) In(ctx context.Context, other *Store) (*Change, error) {
	there, err := other.begin(ctx)
	c.others = append(c.others, there)
	return there, err
}

func (c *Change) finish(ctx context.Context) error {
	for _, other := range c.others {
		if err := other.finish(ctx); err != nil {
			return err
		}
		c.notes = append(c.notes, other.notes...)
	}
	return c.writeLedger(ctx)
}

func (s *Store) begin(ctx context.Context) (*Change, error) {
	found, err := s.takeInventory(ctx)
	if err != nil {
		return nil, err
	}
	c := &Change{audit: audit{Store: s, inventory: found}}
	if !c.exists {
		c.macros = map[string]object{}
		return c, s.DB.Exec(ctx, "CREATE SCHEMA "+column.Ident(s.Catalog, s.Schema))
	}
	if c.imported {
		if err := c.restoreComments(ctx); err != nil {
			return nil, err
		}
	}
	return c, c.signFirstRelease(ctx)
}

// listMacros is put off until it is needed, since listing functions is slow.
func (c *Change) listMacros(ctx context.Context) (err error) {
	if c.macros == nil {
		c.macros, err = c.list(ctx, "store/macros.sql")
		c.recognise(c.macros)
	}
	return err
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
	existing := c.objects
	if d.isMacro() {
		if err := c.listMacros(ctx); err != nil {
			return err
		}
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
	e, err := c.comment(ctx, name, d, extra)
	if err != nil {
		return err
	}
	existing[name], c.ledger[name] = object{kind: e.kind, version: e.version, columns: e.columns}, e
	if d.kind == "TABLE" && name != LedgerName {
		c.unsigned = append(c.unsigned, name)
		c.Touch(name)
	}
	return nil
}

// Append adds rows to a table that was just defined.
func (c *Change) Append(ctx context.Context, name string, rows int, columns ...column.Series) error {
	return c.DB.Append(ctx, c.Table(name), rows, columns...)
}

// Holds reports whether the schema now has a table or view of that name that ssmpq made.
func (c *Change) Holds(name string) bool { return c.objects[name].ours() }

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
		delete(c.ledger, name)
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
	var edit Edit
	if o.kind == "TABLE" && name != LedgerName && !slices.Contains(c.unsigned, name) {
		var err error
		if edit, err = c.examine(ctx, name); err != nil {
			return err
		}
	}
	delete(existing, name)
	if edit.What != "" {
		return c.setAside(ctx, edit)
	}
	if err := c.DB.Exec(ctx, "DROP "+o.kind+" "+c.Table(name).String()); err != nil {
		return fmt.Errorf("cannot replace %s.%s, so nothing was changed: %w", c.Schema, name, err)
	}
	return nil
}
