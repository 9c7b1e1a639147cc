package store

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/version"
)

// Touch has a view written to --out as well. It is also for a table that was added to in place, such
// as history, which is never replaced and so needs no checksum.
func (c *Change) Touch(name string) {
	c.markWritten(name)
	if e := c.ledger[name]; e != nil && !slices.Contains(c.unsigned, name) {
		e.contents = nil
	}
}

// Update runs a statement that changes a table in place. An edit that the user made before stays one.
func (c *Change) Update(ctx context.Context, name, statement string) error {
	edit, err := c.examine(ctx, name)
	if err != nil {
		return err
	}
	if !edit.Altered {
		c.unsigned = append(c.unsigned, name)
	}
	c.markWritten(name)
	return c.DB.Exec(ctx, statement)
}

func (c *Change) markWritten(name string) {
	if !slices.Contains(c.written, name) {
		c.written = append(c.written, name)
	}
}

// Widen gives a table that is never replaced the columns that another has gained in a later release.
// They are NULL in its earlier rows.
func (c *Change) Widen(ctx context.Context, name, model string) error {
	e := c.ledger[name]
	if e == nil {
		return nil
	}
	var added []storedColumn
	var statements strings.Builder
	for _, wanted := range c.ledger[model].columns {
		if !c.objects[name].has(wanted.Name) {
			added = append(added, wanted)
			fmt.Fprintf(&statements, "ALTER TABLE %s ADD COLUMN %s %s;\n", c.Table(name), column.Ident(wanted.Name), wanted.Type)
		}
	}
	if added == nil {
		return nil
	}
	e.version, e.columns = version.Schema, append(e.columns, added...)
	if err := c.DB.Exec(ctx, statements.String()+c.commentStatements(name, e, added)); err != nil {
		return fmt.Errorf("cannot add this release's columns to %s.%s, so nothing was changed (%s): rename the table", c.Schema, name, duck.Cause(err))
	}
	return nil
}

// RestOn records the rows of another table, as they now are, as what a new table was made from.
// Store.Outdated notices when they change.
func (c *Change) RestOn(ctx context.Context, name, source string) error {
	if !c.Holds(source) {
		return nil
	}
	sum, err := c.sum(ctx, source, columnNames(c.objects[source].columns))
	c.ledger[name].basis = append(c.ledger[name].basis, sum)
	return err
}
