// Package stored reads the plan and the study back from the database, for the page and the scripts.
package stored

import (
	"context"
	"database/sql"
	"fmt"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/schema"
	"ssmpq/reports/internal/dataset"
)

// A Reader runs the files in queries/report for one report. After a failure every query gives
// no rows, so that its users can ask for Err once, at the end.
type Reader struct {
	Tables dataset.Tables

	ctx   context.Context
	store *store.Store
	err   error
}

// NewReader reads these tables of the store.
func NewReader(ctx context.Context, s *store.Store, tables dataset.Tables) *Reader {
	return &Reader{Tables: tables, ctx: ctx, store: s}
}

// Err is the first failure.
func (r *Reader) Err() error { return r.err }

// Has reports whether there is such a table or view.
func (r *Reader) Has(name string) bool { return r.Tables.Find(name) != nil }

// Grouped reports whether a person is a pair of group and ID.
func (r *Reader) Grouped() bool { return r.store.HasColumn(schema.Participants, "group_id") }

// Load reads a declared table back. One that the report leaves out has no rows.
func Load[Row any](r *Reader, o *schema.Object) (rows []Row) {
	if r.err == nil && r.Has(o.Name) {
		rows, r.err = store.Load[Row](r.ctx, r.store, o)
	}
	return rows
}

// Rows runs a query, whose columns go to the fields of their names.
func Rows[Row any](r *Reader, name string, data any) (rows []Row) {
	r.run(name, data, func(query string) (err error) {
		rows, err = duck.Rows[Row](r.ctx, r.store.DB, query)
		return err
	})
	return rows
}

func (r *Reader) run(name string, data any, run func(query string) error) {
	if r.err != nil {
		return
	}
	query, err := r.store.Render("report/"+name+".sql", data)
	if err == nil {
		err = run(query)
	}
	if err != nil {
		r.err = fmt.Errorf("cannot read the report's %s from the schema %s: %w", name, r.store.Schema, err)
	}
}

// All runs a query, whose columns go to the places that fields gives.
func All[T any](r *Reader, name string, data any, fields func(*T) []any) (all []T) {
	r.run(name, data, func(query string) error {
		return r.store.DB.Query(r.ctx, query, func(rows *sql.Rows) error {
			all = append(all, *new(T))
			return rows.Scan(fields(&all[len(all)-1])...)
		})
	})
	if r.err != nil {
		return nil
	}
	return all
}

// One runs a query that must give exactly one row.
func One[T any](r *Reader, name string, data any, fields func(*T) []any) T {
	return only(r, name, All(r, name, data, fields))
}

func only[T any](r *Reader, name string, all []T) (one T) {
	if len(all) == 1 {
		return all[0]
	}
	if r.err == nil {
		r.err = fmt.Errorf("%s.%s has %d rows instead of one: run the command that made it again", r.store.Schema, name, len(all))
	}
	return one
}
