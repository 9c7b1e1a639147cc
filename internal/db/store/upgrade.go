package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
	"ssmpq/internal/version"
)

// Current is a declared table or view in this release's layout, as SQL that can follow FROM. One from an earlier
// release gains the columns that it lacks, with the values that their declarations give. A table that is not there
// has no rows. An optional column stays absent. Nothing is written, so the database may be read-only.
func (s *Store) Current(o *schema.Object) string {
	stored := s.objects[o.Name]
	if !stored.ours() {
		return empty(o)
	}
	var added []string
	for _, c := range o.Columns {
		if c.Since > stored.version && !c.Optional && !stored.has(c.Name) {
			added = append(added, c.Upgrade()+" AS "+column.Ident(c.Name))
		}
	}
	if added == nil {
		return s.Table(o.Name).String()
	}
	return "(SELECT *, " + strings.Join(added, ", ") + " FROM " + s.Table(o.Name).String() + ")"
}

func empty(o *schema.Object) string {
	var nulls []string
	for _, c := range o.Fill(0).Layout() {
		nulls = append(nulls, "NULL::"+c.Type+" AS "+column.Ident(c.Name))
	}
	return "(SELECT " + cmp.Or(strings.Join(nulls, ", "), "NULL") + " WHERE false)"
}

// Render fills in a file of queries for this schema. In it, {{current "summary"}} stands for [Store.Current].
func (s *Store) Render(file string, data any) (string, error) {
	return s.RenderWith(file, data, func(name string) string { return s.Current(schema.Find(name)) })
}

// Load reads a declared table or view back, in this release's layout and in its stored order, as [duck.Rows] does.
// It reads the columns for which the struct has fields. A label, such as an ID, comes as text.
func Load[Row any](ctx context.Context, s *Store, o *schema.Object) ([]Row, error) {
	present := *o
	present.Columns = slices.DeleteFunc(slices.Clone(o.Columns), func(c schema.Column) bool {
		return c.Optional && !s.HasColumn(o, c.Name)
	})
	rows, err := load[Row](ctx, s.DB, &present, s.Current(o))
	if err != nil {
		return nil, fmt.Errorf("cannot read %s.%s in %s: %w", s.Schema, o.Name, s.DB.Path, err)
	}
	return rows, nil
}

func load[Row any](ctx context.Context, db *duck.DB, o *schema.Object, relation string) ([]Row, error) {
	fields := column.Fields[Row]()
	var selected []string
	for _, c := range o.Columns {
		name := column.Ident(c.Name)
		switch _, wanted := fields.Find(c.Name); {
		case wanted && c.Type == schema.SourceType:
			selected = append(selected, column.AnyLabelText(name)+" AS "+name)
		case wanted:
			selected = append(selected, name)
		}
	}
	return duck.Rows[Row](ctx, db, "SELECT "+strings.Join(selected, ", ")+" FROM "+relation)
}

// HasColumn reports whether ssmpq's table or view has a column as it is stored, such as an optional one.
func (s *Store) HasColumn(o *schema.Object, name string) bool {
	return s.objects[o.Name].ours() && s.objects[o.Name].has(name)
}

// widen gives a table that is never replaced the columns that later releases have added.
func (c *Change) widen(ctx context.Context, o *schema.Object) error {
	e, stored := c.entries[o.Name], c.objects[o.Name]
	var added []ledger.Column
	for _, wanted := range o.Columns {
		if stored.has(wanted.Name) {
			continue
		}
		added = append(added, ledger.Column{Name: wanted.Name, Type: wanted.Type, Comment: wanted.Comment})
		statement := fmt.Sprintf("ALTER TABLE %s ADD COLUMN %s %s", c.Table(o.Name), column.Ident(wanted.Name), wanted.Type)
		if err := c.DB.Exec(ctx, statement); err != nil {
			return fmt.Errorf("cannot add this release's columns to %s.%s, so nothing was changed (%s): rename the table",
				c.Schema, o.Name, duck.Cause(err))
		}
	}
	stored.columns = append(slices.Clip(stored.columns), added...)
	c.objects[o.Name] = stored
	if e == nil || added == nil {
		return nil
	}
	e.Version, e.Columns = version.Schema, append(e.Columns, added...)
	return c.comment(ctx, o.Name, e, added)
}
