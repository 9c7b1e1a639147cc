// Package plugin puts the solver inside SQL, on a Go program's own DuckDB connection.
//
// It adds a table function for each table and view of a plan, such as ssmp_summary and ssmp_breakdown, and ssmp_plan
// for them all. Each takes the name of a table, view or CTE of ties, and returns the rows that ssmpq solve would
// store under its name. docs/functions.md lists their arguments.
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
	functions := []duck.Function{{Name: call.SolveFunction, Arguments: call.Arguments(), Result: call.Result(), Call: solve}}
	for _, adviser := range call.Advisers {
		answer := func(_ context.Context, arguments []column.Vector, row int, result *column.Vector) error {
			adviser.Answer(arguments, row, result)
			return nil
		}
		functions = append(functions, duck.Function{Name: adviser.Name, Arguments: adviser.Arguments(), Result: adviser.Result(), Call: answer})
	}
	for _, function := range functions {
		if err := function.Register(conn); err != nil {
			return err
		}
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
