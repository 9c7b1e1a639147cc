package shell

import (
	"context"
	"fmt"
	"strings"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/column"
	"ssmpq/internal/db/catalog"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/grid"
)

// PrintCatalog lists every object or, given a name, describes one. A bare name is sought in the plan's schema first.
func PrintCatalog(ctx context.Context, db *duck.DB, c *console.Console, schema, name string) error {
	objects, err := catalog.List(ctx, db, schema)
	if err != nil {
		return err
	}
	if name == "" {
		return printList(ctx, db, c, objects)
	}
	var names []string
	for _, o := range objects {
		if answersTo(o, name) {
			return printOne(ctx, db, c, o)
		}
		names = append(names, typedName(o, db))
	}
	return fmt.Errorf("%s has no table, view or function called %s. It has: %s", db.Path, name, strings.Join(names, ", "))
}

func answersTo(o catalog.Object, name string) bool {
	whole := strings.ToLower("." + o.Catalog + "." + o.Schema + "." + o.Name)
	name = strings.ToLower(name)
	return strings.HasSuffix(whole, "."+name) || strings.HasSuffix(whole, "."+strings.ReplaceAll(name, `"`, ""))
}

// typedName is the shortest name by which a query finds the object.
func typedName(o catalog.Object, db *duck.DB) string {
	parts := []string{o.Catalog, o.Schema, o.Name}
	if o.Catalog == db.Catalog || o.Catalog == "temp" {
		if parts = parts[1:]; o.Schema == "main" {
			parts = parts[1:]
		}
	}
	for i, part := range parts {
		parts[i] = column.IdentIfNeeded(part)
	}
	return strings.Join(parts, ".")
}

func printList(ctx context.Context, db *duck.DB, c *console.Console, objects []catalog.Object) error {
	table := grid.New("name", "kind", "rows", "comment")
	for _, o := range objects {
		rows := grid.Null().Shown(" ") // counting a view could take any time
		if o.Kind == "table" {
			var count int64
			if err := db.QueryRow(ctx, "SELECT count(*) FROM "+o.String()).Scan(&count); err != nil {
				return err
			}
			rows = grid.Int(count)
		}
		gist, _, _ := strings.Cut(o.Description, ". ")
		table.Add(grid.Text(typedName(o, db)), grid.Text(o.Kind), rows, grid.Text(o.Description).Shown(strings.TrimSuffix(gist, ".")))
	}
	return printWrapped(c, table)
}

func printOne(ctx context.Context, db *duck.DB, c *console.Console, o catalog.Object) error {
	if !o.HasRows() {
		table := grid.New("name", "kind", "parameters", "comment")
		table.Add(grid.Text(typedName(o, db)), grid.Text(o.Kind), grid.Text(o.Parameters), grid.Text(o.Description))
		return printWrapped(c, table)
	}
	columns, err := catalog.Columns(ctx, db, o)
	if err != nil {
		return err
	}
	table := grid.New("column", "type", "comment")
	for _, column := range columns {
		table.Add(grid.Text(column.Name), grid.Text(column.Type), grid.Text(column.Description))
	}
	if c.Format.ForPeople() {
		c.Say("%s\n", strings.TrimSuffix(typedName(o, db)+": "+o.Description, ": "))
	}
	return printWrapped(c, table)
}

func printWrapped(c *console.Console, table *grid.Table) error {
	printer := c.Printer()
	printer.Wrap = true
	return printer.Print(table)
}
