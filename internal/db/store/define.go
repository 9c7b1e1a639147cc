package store

import (
	"context"
	"fmt"
	"path"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/schema"
	"ssmpq/internal/schema/ledger"
)

// Comment says what a column holds.
type Comment = ledger.Comment

// Put replaces declared tables. The comments come from their declarations. A table that only ever grows is added to.
func (c *Change) Put(ctx context.Context, tables ...schema.Table) error {
	for _, t := range tables {
		o := schema.Find(t.Name)
		if o.Grows {
			if err := c.extend(ctx, o, t); err != nil {
				return err
			}
			continue
		}
		if err := c.create(ctx, o, t.Layout()); err != nil {
			return err
		}
		if err := c.Append(ctx, t.Name, t.Rows, t.Columns...); err != nil {
			return err
		}
	}
	return nil
}

func (c *Change) extend(ctx context.Context, o *schema.Object, t schema.Table) error {
	staged := duck.Temp(c.DB.TempName(o.Name))
	if err := c.DB.Create(ctx, staged, t.Rows, t.Columns...); err != nil {
		return err
	}
	return c.Extend(ctx, o, "FROM "+staged.String())
}

// Extend adds the rows of a query, by name, to a table that only ever grows. It makes the table if there is none, and
// first gives one of an older layout the columns that it lacks, which are NULL in its earlier rows.
func (c *Change) Extend(ctx context.Context, o *schema.Object, query string) error {
	var err error
	if c.Holds(o.Name) {
		err = c.widen(ctx, o)
	} else {
		err = c.create(ctx, o, o.Fill(0).Layout())
	}
	if err != nil {
		return err
	}
	c.Touch(o.Name)
	if err := c.DB.Exec(ctx, "INSERT INTO "+c.Table(o.Name).String()+" BY NAME "+query); err != nil {
		return fmt.Errorf("cannot add to %s.%s, so nothing was changed (%s): if its columns were altered, rename it",
			c.Schema, o.Name, duck.Cause(err))
	}
	return nil
}

// Define replaces the table, view or macro that a file in queries creates. The object has the file's name:
// "study/panel.sql" makes panel. The comments in extra are for columns that its declaration cannot foresee.
func (c *Change) Define(ctx context.Context, file string, data any, extra ...Comment) error {
	o := schema.Find(strings.TrimSuffix(path.Base(file), ".sql"))
	if o == nil {
		return fmt.Errorf("%s makes an object that is not declared", file)
	}
	statement, err := c.Render(file, data)
	if err != nil {
		return err
	}
	return c.define(ctx, o, statement, extra)
}

// DefineAs replaces a declared table or view by one of a query's rows.
func (c *Change) DefineAs(ctx context.Context, o *schema.Object, query string, extra ...Comment) error {
	return c.define(ctx, o, fmt.Sprintf("CREATE %s %s AS\n%s", o.Kind, c.Table(o.Name), query), extra)
}

func (c *Change) define(ctx context.Context, o *schema.Object, statement string, extra []Comment) (err error) {
	if err := c.replace(ctx, o, statement); err != nil {
		return err
	}
	var columns []column.Column
	if o.Kind != schema.MacroKind {
		if columns, err = c.DB.Describe(ctx, c.Table(o.Name).String()); err != nil {
			return err
		}
	}
	return c.enter(ctx, o, columns, extra)
}

// create replaces a table by an empty one.
func (c *Change) create(ctx context.Context, o *schema.Object, columns []column.Column) error {
	if err := c.replace(ctx, o, ledger.CreateTable(c.Table(o.Name).String(), columns)); err != nil {
		return err
	}
	return c.enter(ctx, o, columns, nil)
}

// replace clears an object's place, and runs the statement that creates it.
func (c *Change) replace(ctx context.Context, o *schema.Object, statement string) error {
	if o.Kind == schema.MacroKind {
		if err := c.listMacros(ctx); err != nil {
			return err
		}
	}
	if err := c.refuseForeign(o.Name, c.namespace(o)); err != nil {
		return err
	}
	if err := c.drop(ctx, o.Name, c.namespace(o)); err != nil {
		return err
	}
	return c.DB.Exec(ctx, statement)
}

// namespace is the objects whose names can clash with this one's.
func (c *Change) namespace(o *schema.Object) map[string]object {
	if o.Kind == schema.MacroKind {
		return c.macros
	}
	return c.objects
}

// enter comments a new object, and puts it in the ledger.
func (c *Change) enter(ctx context.Context, o *schema.Object, columns []column.Column, extra []Comment) error {
	e, err := ledger.NewEntry(o, columns, extra...)
	if err != nil {
		return err
	}
	c.namespace(o)[o.Name], c.entries[o.Name] = object{kind: e.Kind, version: e.Version, columns: e.Columns}, e
	if o.Kind == schema.TableKind && o != schema.Ledger {
		c.markWritten(o.Name)
		if !o.Grows {
			c.unsigned = append(c.unsigned, o.Name)
		}
	}
	return c.comment(ctx, o.Name, e, e.Columns)
}

// Append adds rows to a table that was just defined.
func (c *Change) Append(ctx context.Context, name string, rows int, columns ...column.Series) error {
	return c.DB.Append(ctx, c.Table(name), rows, columns...)
}
