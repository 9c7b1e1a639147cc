// Package plugin puts the solver inside SQL, on a Go program's own DuckDB connection.
//
// It adds five table functions: ssmp_summary, ssmp_participants, ssmp_recipients, ssmp_assignments
// and ssmp_subgroups. Each takes the name of a table, view or CTE of ties, and returns the rows
// that ssmpq solve would store in the table of its name. docs/sql.md lists their arguments.
//
// Programs in other languages load ssmp.duckdb_extension, which has the same functions. A Go program
// must not: Go does not support two of its runtimes in one process.
package plugin

import (
	"context"
	"database/sql"
	"fmt"
	"sync"

	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/plan/call"
)

// registering keeps two connections from adding the same function to one database at once.
var registering sync.Mutex

// Register adds the functions to a connection of github.com/duckdb/duckdb-go/v2, until it is
// closed. Call it on each connection that needs them; calling it again does no harm. It stores
// nothing, so the database may be read-only. Cancelling a query's context stops its solver.
func Register(ctx context.Context, conn *sql.Conn) error {
	registering.Lock()
	defer registering.Unlock()
	if err := register(ctx, conn); err != nil {
		return fmt.Errorf("cannot register the ssmp functions: %w", err)
	}
	return nil
}

func register(ctx context.Context, conn *sql.Conn) error {
	result, err := call.Result()
	if err != nil {
		return err
	}
	function := duck.Function{Name: call.SolveFunction, Arguments: call.Arguments(), Result: result, Call: solve}
	if err := function.Register(conn); err != nil {
		return err
	}
	macros, err := call.Plugin.Macros()
	if err != nil {
		return err
	}
	_, err = conn.ExecContext(ctx, macros)
	return err
}

func solve(ctx context.Context, arguments []column.Vector, row int, result *column.Vector) error {
	c, err := call.Read(ctx, arguments, row)
	if err != nil {
		return err
	}
	answer, err := c.Solve(ctx)
	if err != nil {
		return err
	}
	return answer.Write(result, row)
}
