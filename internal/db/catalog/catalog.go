// Package catalog tells what a database holds, from the comments that are stored in it.
package catalog

import (
	"cmp"
	"context"
	"database/sql"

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

	lostComments map[string]string // of its columns, after a backup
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
		o.Description, o.Ours, o.lostComments = described.Text, described.Ours, described.Columns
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
		c.Description = cmp.Or(c.Description, table.lostComments[c.Name])
		columns = append(columns, c)
		return err
	})
	return columns, err
}
