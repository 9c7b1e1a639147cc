// Package library stores the plain SQL that goes with a plan, for any DuckDB client to run without ssmpq.
package library

import (
	"context"
	"slices"

	"ssmpq/internal/db/store"
)

// Views are the library's views, which read the plan's tables.
var Views = []string{"breakdown", "caseloads", "clusters"}

var macros = []string{"delta_subgroups", "delta_profile"}

// Install replaces the views and macros. The plan's tables must be there; grouped says that they have group_id.
func Install(ctx context.Context, change *store.Change, grouped bool) error {
	for _, name := range slices.Concat(Views, macros) {
		if err := change.Define(ctx, "library/"+name+".sql", struct{ Grouped bool }{grouped}); err != nil {
			return err
		}
	}
	return nil
}
