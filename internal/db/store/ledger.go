package store

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
)

// LedgerName is the table in which a schema's own objects are listed.
var LedgerName = schema.Ledger.Name

func isLedger(o object) bool {
	lacks := func(c schema.Column) bool { return !o.has(c.Name) }
	return o.kind == schema.TableKind && !slices.ContainsFunc(schema.Ledger.Columns, lacks)
}

func (s *Store) readLedger(ctx context.Context) (map[string]*ledger.Entry, error) {
	entries := map[string]*ledger.Entry{}
	rows, err := load[ledger.Row](ctx, s.DB, schema.Ledger, s.Table(LedgerName).String())
	for i := 0; i < len(rows) && err == nil; i++ {
		entries[rows[i].Name], err = rows[i].Entry()
	}
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("cannot read %s.%s in %s (%s): if it was edited, drop it, and every table will be kept as if you had edited that too",
			s.Schema, LedgerName, s.DB.Path, duck.Cause(err))
	}
	return entries, err
}

// writeLedger ends a change. It signs the tables that the change wrote, and keeps the other entries.
func (c *Change) writeLedger(ctx context.Context) error {
	if len(c.entries) == 0 {
		return nil
	}
	for _, name := range c.unsigned {
		e := c.entries[name]
		if e == nil || e.Kind != schema.TableKind {
			continue
		}
		sum, err := c.sum(ctx, name, e.Columns)
		if err != nil {
			return err
		}
		sum.Unsure = e.Contents != nil && e.Contents.Unsure
		e.Contents = &sum
	}
	if err := c.create(ctx, schema.Ledger, schema.Ledger.Fill(0).Layout()); err != nil {
		return err
	}
	var rows []ledger.Row
	for _, name := range slices.Sorted(maps.Keys(c.entries)) {
		rows = append(rows, c.entries[name].Row(name))
	}
	return c.Append(ctx, LedgerName, len(rows), schema.Rows(schema.Ledger, rows).Columns...)
}

// sum sums up a table as it now is, by the method that suits it.
func (s *Store) sum(ctx context.Context, table string, columns []ledger.Column) (ledger.Contents, error) {
	var rows int64
	if err := s.DB.QueryRow(ctx, "SELECT count(*) FROM "+s.Table(table).String()).Scan(&rows); err != nil {
		return ledger.Contents{}, err
	}
	return s.sumLike(ctx, ledger.Contents{Table: table, Columns: ledger.Names(columns), Method: ledger.MethodFor(rows, columns)})
}

// sumLike sums up a table as it now is, in the columns and by the method of an earlier sum.
func (s *Store) sumLike(ctx context.Context, sum ledger.Contents) (ledger.Contents, error) {
	err := s.DB.QueryRow(ctx, sum.Query(s.Table(sum.Table).String())).Scan(&sum.Rows, &sum.Checksum, &sum.Probe)
	return sum, err
}

// restoreComments gives back what a backup lost.
func (c *Change) restoreComments(ctx context.Context) (err error) {
	if err := c.listMacros(ctx); err != nil {
		return err
	}
	for _, objects := range []map[string]object{c.objects, c.macros} {
		for name, o := range objects {
			if !o.unmarked {
				continue
			}
			e := c.entries[name]
			lost := slices.DeleteFunc(slices.Clone(e.Columns), func(written ledger.Column) bool {
				now, found := ledger.Find(o.columns, written.Name)
				return !found || now.Comment != ""
			})
			if err := c.comment(ctx, name, e, lost); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Change) comment(ctx context.Context, name string, e *ledger.Entry, columns []ledger.Column) error {
	declared := cmp.Or(schema.Find(name), &schema.Object{})
	return c.DB.Exec(ctx, strings.Join(e.Comments(declared, c.Table(name).String(), columns), ";\n"))
}
