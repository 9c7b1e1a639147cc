package store

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/notice"
	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
)

// indexedTable matches the part of CREATE INDEX that DuckDB writes before the list of columns.
var indexedTable = regexp.MustCompile(`^(CREATE (?:UNIQUE )?INDEX (?:"(?:[^"]|"")*"|\S+) ON )(?:"(?:[^"]|"")*"|[^"( ])+`)

// setAside gives an edited table a new name, as the user's own.
func (c *Change) setAside(ctx context.Context, edit Edit) error {
	name := edit.Table + "_edited"
	for n := 2; c.objects[name].kind != ""; n++ {
		name = fmt.Sprintf("%s_edited_%d", edit.Table, n)
	}
	if err := c.listIndexes(ctx); err != nil {
		return err
	}
	var before, after strings.Builder
	for _, i := range c.indexes[edit.Table] { // DuckDB renames no table that has one
		if found := indexedTable.FindStringSubmatch(i.statement); found != nil {
			fmt.Fprintf(&before, "DROP INDEX %s;\n", c.Table(i.name))
			fmt.Fprintf(&after, "%s%s%s\n", found[1], c.Table(name), i.statement[len(found[0]):])
		}
	}
	comment := fmt.Sprintf("Your edited %s, which ssmpq set aside when it replaced that table. It is yours to keep or drop.", edit.Table)
	if edit.What == "" {
		comment = fmt.Sprintf("An earlier %s, which ssmpq kept in case you had edited it. It is yours to keep or drop.", edit.Table)
	}
	statements := fmt.Sprintf("%sALTER TABLE %s RENAME TO %s; COMMENT ON TABLE %s IS %s;\n%s",
		&before, c.Table(edit.Table), column.Ident(name), c.Table(name), column.Literal(comment), &after)
	if err := c.DB.Exec(ctx, statements); err != nil {
		return fmt.Errorf("%s.%s was edited, and cannot be set aside (%s), so nothing was changed: copy what you need from it, and drop it",
			c.Schema, edit.Table, duck.Cause(err))
	}
	c.objects[name] = object{kind: schema.TableKind}
	if edit.What == "" {
		c.unsure = append(c.unsure, c.Schema+"."+name)
		return nil
	}
	c.Tell(notice.Note("edit-kept", "%s.%s was edited: %s. Your version is kept as %[1]s.%[4]s.", c.Schema, edit.Table, edit.What, name))
	return nil
}

func (c *Change) tellOfUnsure() {
	if n := len(c.unsure); n > 0 {
		c.Tell(notice.Note("unsure-kept", "The checksums of an earlier release cannot rule out every edit, so %s kept as %s.",
			wording.Pick(n, "a replaced table is", "some replaced tables are"), wording.And(c.unsure)).
			Advise("If you changed nothing there, drop %s.", wording.Pick(n, "it", "them")))
	}
}
