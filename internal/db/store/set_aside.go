package store

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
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
	statements := fmt.Sprintf("%sALTER TABLE %s RENAME TO %s; COMMENT ON TABLE %s IS %s;\n%s",
		&before, c.Table(edit.Table), column.Ident(name), c.Table(name), column.Literal(comment), &after)
	if err := c.DB.Exec(ctx, statements); err != nil {
		return fmt.Errorf("%s.%s was edited, and cannot be set aside (%s), so nothing was changed: copy what you need from it, and drop it",
			c.Schema, edit.Table, duck.Cause(err))
	}
	c.objects[name] = object{kind: "TABLE"}
	c.notes = append(c.notes, fmt.Sprintf("%s.%s was edited: %s. Your version is kept as %[1]s.%[4]s.", c.Schema, edit.Table, edit.What, name))
	return nil
}
