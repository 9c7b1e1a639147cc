// Package catalog tells what a database holds, from the comments that are stored in it.
package catalog

import (
	"cmp"
	"context"
	"database/sql"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/queries"
)

// An Object is a table, view, macro or function.
type Object struct {
	duck.TableName
	Kind        string
	Description string
	Parameters  string // of a macro or function, with commas
	Ours        bool   // ssmpq stored it

}

// HasRows reports whether the object is a table or a view.
func (o Object) HasRows() bool { return o.Kind == "table" || o.Kind == "view" }

// List returns every object in every open database, with those in the plan's schema first.
func List(ctx context.Context, db *duck.DB, schema string) (objects []Object, err error) {
	query, err := queries.Render("catalog/objects.sql", schema)
	if err != nil {
		return nil, err
	}
	err = db.Query(ctx, query, func(rows *sql.Rows) error {
		var o Object
		err := rows.Scan(&o.Catalog, &o.Schema, &o.Name, &o.Kind, &o.Description, &o.Parameters)
		objects = append(objects, o)
		return err
	})
	if err != nil {
		return nil, err
	}
	owners := store.Owners{DB: db}
	for i := range objects {
		o := &objects[i]
		described, err := owners.Describe(ctx, o.TableName, o.Description)
		if err != nil {
			return nil, err
		}
		o.Description, o.Ours = described.Text, described.Ours
	}
	return objects, nil
}

// A Column is a column and what it holds.
type Column struct {
	column.Column
	Description string
}

// Columns returns the columns of a table or view.
func Columns(ctx context.Context, db *duck.DB, table Object) (columns []Column, err error) {
	query, err := queries.Render("catalog/columns.sql", table.TableName)
	if err != nil {
		return nil, err
	}
	err = db.Query(ctx, query, func(rows *sql.Rows) error {
		var c Column
		err := rows.Scan(&c.Name, &c.Type, &c.Description)
		columns = append(columns, c)
		return err
	})
	if err != nil || !table.Ours || !slices.ContainsFunc(columns, func(c Column) bool { return c.Description == "" }) {
		return columns, err
	}
	entered, err := (&store.Owners{DB: db}).Columns(ctx, table.TableName)
	comments := map[string]string{}
	for _, c := range entered {
		comments[c.Name] = c.Comment
	}
	for i, c := range columns {
		columns[i].Description = cmp.Or(c.Description, comments[c.Name])
	}
	return columns, err
}
