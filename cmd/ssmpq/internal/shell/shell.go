// Package shell runs the SQL that a user writes, from a script or at a prompt, and prints the rows.
package shell

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"strings"

	"ssmpq/cmd/ssmpq/internal/console"
	"ssmpq/internal/column"
	"ssmpq/internal/db/duck"
	"ssmpq/internal/grid"
)

// DefaultMaxRows is how many rows of a long result a terminal shows.
const DefaultMaxRows = 40

// A Shell is one user's conversation with a database.
type Shell struct {
	DB      *duck.DB
	Console *console.Console
	Schema  string // the plan's, which .tables lists first
	MaxRows int    // on a terminal; 0 for all
	Advice  string // added to an error about a table that is not there

	// AddFunctions registers the solver's functions, which takes longer than most queries. It is called once, when
	// they may first be needed, and may be nil.
	AddFunctions func(context.Context) error

	printed bool
	timed   bool
}

var (
	// They are also added before a transaction, which would otherwise take them along when it is rolled back.
	mayNeedFunctions = regexp.MustCompile(`(?i)ssmp_|duckdb_(functions|databases)|\b(begin|start)\b`)
	lacksFunctions   = regexp.MustCompile(`(?is)^(Catalog|Binder) Error: .*ssmp_`)
)

func (s *Shell) needFunctions(ctx context.Context) error {
	add := s.AddFunctions
	if add == nil {
		return nil
	}
	s.AddFunctions = nil
	return add(ctx)
}

func (s *Shell) run(ctx context.Context, st statement) error {
	if st.isCommand() || mayNeedFunctions.MatchString(st.text) {
		if err := s.needFunctions(ctx); err != nil {
			return err
		}
	}
	if st.isCommand() {
		return s.command(ctx, st.text)
	}
	progress := s.Console.Start("Running; Ctrl-C cancels")
	defer progress.Done()
	err := s.DB.Run(ctx, st.text, func(result *duck.Result) error {
		if result.IsPlan && s.Console.Format == grid.Boxed {
			return s.printPlan(ctx, result, progress)
		}
		return s.printRows(ctx, result, progress)
	})
	if err != nil && s.AddFunctions != nil && lacksFunctions.MatchString(err.Error()) { // a user's view or macro calls one
		progress.Done()
		if err := s.needFunctions(ctx); err != nil {
			return err
		}
		return s.run(ctx, st)
	}
	if err != nil && s.Advice != "" && strings.HasPrefix(err.Error(), "Catalog Error: Table") {
		return fmt.Errorf("%w\n%s", err, s.Advice)
	}
	return explainFunctions(err, st.text)
}

func (s *Shell) printRows(ctx context.Context, result *duck.Result, progress *console.Progress) error {
	printer, wanted := s.Console.Printer(), math.MaxInt
	if printer.Width > 0 && printer.Format == grid.Boxed && s.MaxRows > 0 {
		printer.MaxRows, wanted = s.MaxRows, s.MaxRows
	}
	if s.printed && printer.Format == grid.Markdown {
		fmt.Fprintln(printer.Out) // or two tables would read as one
	}
	s.printed = true
	stream := printer.Start(result.Names)
	row, added := make([]grid.Cell, len(result.Names)), 0
	rows, err := result.Text(ctx, wanted, printer.Format == grid.JSON, func(chunk duck.Chunk) error {
		progress.Done()
		for r := range chunk.Rows {
			for c := range row {
				row[c] = cell(&chunk.Columns[c], r, result.Classes[c])
			}
			if err := stream.Add(row); err != nil {
				return err
			}
		}
		added += chunk.Rows
		return nil
	})
	if err != nil {
		return err
	}
	progress.Done()
	stream.Omit(rows - added)
	return stream.Close()
}

func cell(col *column.Vector, row int, class duck.Class) grid.Cell {
	if col.IsNull(row) {
		return grid.Null()
	}
	text := strings.Clone(col.Text(row))
	switch class {
	case duck.Number:
		return grid.Number(text)
	case duck.Boolean:
		return grid.Bool(text == "true")
	case duck.Nested:
		return grid.Nested(text, text)
	}
	return grid.Text(text)
}

// printPlan prints the drawing that EXPLAIN gives, which a cell would flatten to one line.
func (s *Shell) printPlan(ctx context.Context, result *duck.Result, progress *console.Progress) error {
	_, err := result.Text(ctx, math.MaxInt, false, func(chunk duck.Chunk) error {
		progress.Done()
		for r := range chunk.Rows {
			for line := range strings.Lines(cell(&chunk.Columns[len(chunk.Columns)-1], r, duck.Other).String()) {
				fmt.Fprintln(s.Console.Out, grid.Escape(strings.TrimSuffix(line, "\n")))
			}
		}
		return nil
	})
	return err
}

// Finish says so if the user leaves a transaction open, whose changes would otherwise vanish unremarked.
func (s *Shell) Finish(ctx context.Context) {
	if s.DB.Exec(context.WithoutCancel(ctx), "ROLLBACK") == nil {
		s.Console.Warn("a transaction was left open, and its changes were rolled back. End it with COMMIT to keep them.")
	}
}
