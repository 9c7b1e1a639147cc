package store

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
)

// Change is a transaction on the schema.
type Change struct {
	*Store
	macros   map[string]object // nil until they are needed
	written  []string          // the tables for --out
	dropped  []string
	unsigned []string // the tables whose rows are to be summed up for the ledger
	others   []*Change
	notices  notice.List
	unsure   []string // the tables that were set aside only because an edit could not be ruled out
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
		_ = s.refresh(context.WithoutCancel(ctx)) // it has the changes that were rolled back
		return err
	}
	s.Notices.Add(c.notices...)
	return s.publish(files, c.dropped)
}

// Tell has the store keep notices for the user, if the change is made.
func (c *Change) Tell(notices ...notice.Notice) { c.notices.Add(notices...) }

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
		c.Tell(other.notices...)
	}
	c.tellOfUnsure()
	return c.writeLedger(ctx)
}

func (s *Store) begin(ctx context.Context) (*Change, error) {
	if err := s.refresh(ctx); err != nil {
		return nil, err
	}
	c := &Change{Store: s}
	if !c.exists {
		c.exists, c.macros = true, map[string]object{}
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
		delete(c.entries, name)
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
	if o.kind == schema.TableKind && name != LedgerName && !slices.Contains(c.unsigned, name) {
		var err error
		if edit, err = c.examine(ctx, name); err != nil {
			return err
		}
	}
	delete(existing, name)
	if edit.What != "" || edit.unsure {
		return c.setAside(ctx, edit)
	}
	if err := c.DB.Exec(ctx, "DROP "+string(o.kind)+" "+c.Table(name).String()); err != nil {
		return fmt.Errorf("cannot replace %s.%s, so nothing was changed: %w", c.Schema, name, err)
	}
	return nil
}
