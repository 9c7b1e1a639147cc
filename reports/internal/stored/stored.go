// Package stored reads the plan and the study back from the database, for the page and the scripts.
package stored

import (
	"context"
	"database/sql"
	"fmt"

	"ssmpq/internal/db/store"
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
func (r *Reader) Grouped() bool {
	participants := r.Tables.Find("participants")
	return participants != nil && participants.Column("group_id") != nil
}

// All runs a query, whose columns go to the places that fields gives.
func All[T any](r *Reader, name string, data any, fields func(*T) []any) (all []T) {
	if r.err != nil {
		return nil
	}
	query, err := r.store.Render("report/"+name+".sql", data)
	if err == nil {
		err = r.store.DB.Query(r.ctx, query, func(rows *sql.Rows) error {
			all = append(all, *new(T))
			return rows.Scan(fields(&all[len(all)-1])...)
		})
	}
	if err != nil {
		r.err = fmt.Errorf("cannot read the report's %s from the schema %s: %w", name, r.store.Schema, err)
		return nil
	}
	return all
}

// One runs a query that must give exactly one row.
func One[T any](r *Reader, name string, data any, fields func(*T) []any) (one T) {
	all := All(r, name, data, fields)
	if len(all) == 1 {
		return all[0]
	}
	if r.err == nil {
		r.err = fmt.Errorf("%s.%s has %d rows instead of one: run the command that made it again", r.store.Schema, name, len(all))
	}
	return one
}
