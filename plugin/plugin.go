// Package plugin puts the solver inside SQL, on a Go program's own DuckDB connection.
//
// It adds five table functions: ssmp_summary, ssmp_participants, ssmp_recipients, ssmp_assignments
// and ssmp_subgroups. Each takes the name of a table, view or CTE of ties, and returns the rows
// that ssmpq solve would store in the table of its name. docs/sql.md lists their arguments.
package plugin

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"sync"

	"ssmpq/queries"
)

// registering keeps two connections from adding the same function to one database at once.
var registering sync.Mutex

// Register adds the functions to a connection of github.com/duckdb/duckdb-go/v2, until it is
// closed. Call it on each connection that needs them; calling it again does no harm. It stores
// nothing, so the database may be read-only. Cancelling a query's context stops its solver.
func Register(ctx context.Context, conn *sql.Conn) error {
	registering.Lock()
	defer registering.Unlock()
	var macros strings.Builder
	for _, f := range functions {
		macro, err := queries.Render("plugin/macro.sql", f.macro())
		if err == nil {
			err = f.register(ctx, conn)
		}
		if err != nil {
			return fmt.Errorf("cannot register %s: %w", f.macro().Name, err)
		}
		macros.WriteString(macro)
	}
	if _, err := conn.ExecContext(ctx, macros.String()); err != nil {
		return fmt.Errorf("cannot register the ssmp functions: %w", err)
	}
	return nil
}
