package store

import (
	"context"
	"slices"

	"ssmpq/internal/schema"
)

// Touch has a view written to the folder of Parquet files as well.
func (c *Change) Touch(name string) {
	c.markWritten(name)
	if e, o := c.entries[name], schema.Find(name); e != nil && o.Grows {
		e.Contents = nil // it is never replaced, and so needs no checksum
	}
}

// Update runs a statement that changes a table in place. An edit that the user made before stays one.
func (c *Change) Update(ctx context.Context, name, statement string) error {
	edit, err := c.examine(ctx, name)
	if err != nil {
		return err
	}
	if e := c.entries[name]; edit.unsure && e.Contents != nil {
		e.Contents.Unsure = true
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

// RestOn records the rows of another table, as they now are, as what a new table was made from.
// Store.Outdated notices when they change.
func (c *Change) RestOn(ctx context.Context, name, source string) error {
	if !c.Holds(source) {
		return nil
	}
	sum, err := c.sum(ctx, source, c.objects[source].columns)
	c.entries[name].Basis = append(c.entries[name].Basis, sum)
	return err
}
