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

// Plan is what the views must know of the plan's tables.
type Plan struct {
	Grouped bool // they have group_id
	Staffed bool // the table professionals is among them
	Kept    bool // so a recipient may have too few links to remove anything
}

// Install replaces the views and macros. The plan's tables must be there.
func Install(ctx context.Context, change *store.Change, plan Plan) error {
	for _, name := range slices.Concat(Views, macros) {
		if err := change.Define(ctx, "library/"+name+".sql", plan); err != nil {
			return err
		}
	}
	return nil
}
