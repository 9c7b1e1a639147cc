// Package call is all of the solver's SQL functions that their two hosts share: the Go plugin, and the
// extension that other DuckDB clients load. It links no DuckDB. A query goes through four steps:
//
//  1. A macro, from [Host.Macros], gathers each of the user's tables whole into a list, and hands the lists to a
//     scalar function that the host has registered with the types [Arguments]. While DuckDB plans that query, it
//     asks the [Advisers] what types to use.
//  2. [Read] has the package network read them, and gives a [Call], which no longer needs DuckDB's memory.
//  3. [Call.Solve] makes the plan, by the path that ssmpq solve takes.
//  4. [Answer.Write] fills a value of the type [Result], which the macro unnests into rows.
package call

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/network/input"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
)

// The places of the scalar function's arguments, which queries/plugin/plan.sql fills in.
const (
	atWanted   = iota
	atSettings // the ties' name, and then each setting, as text
	atHeaders  // each table's type
	atTables   // each table's rows, from here on
)

// tableArguments are those that name a table, with the ties first.
var tableArguments = []string{"edges", "roster", "staff", "keep", "serves", "declined"}

func text(name string) column.Layout { return column.Layout{Name: name, Kind: column.Varchar} }

func texts() column.Layout { return column.ListOf("", text("")) }

// Arguments are the types that the scalar function takes.
func Arguments() []column.Layout {
	layouts := []column.Layout{atWanted: text(""), atSettings: texts(), atHeaders: texts()}
	return append(layouts, slices.Repeat([]column.Layout{{Kind: column.Any}}, len(tableArguments))...)
}

// Call is one use of a function: its settings, and all that it read.
type Call struct {
	wanted  string // a part's name, or else the name of the host to which all are to go
	request plan.Request
	network *network.Network
	parts   network.Parts
	field   network.Field
	types   labelTypes
	staffID string // the name of that column in the staff, or ""
}

// Read takes one row of the scalar function's arguments.
func Read(ctx context.Context, arguments []column.Vector, row int) (*Call, error) {
	c := &Call{wanted: textAt(&arguments[atWanted], row)}
	if err := c.read(ctx, arguments, row); err != nil {
		return nil, c.explain(err)
	}
	return c, nil
}

func (c *Call) read(ctx context.Context, arguments []column.Vector, row int) (err error) {
	var given map[string]string
	c.request, given, err = readSettings(&arguments[atSettings], row)
	if err != nil {
		return err
	}
	tables := map[string]*input.Source{}
	for i, header := range textsAt(&arguments[atHeaders], row) {
		if name := given[tableArguments[i]]; name != "" {
			tables[tableArguments[i]] = gathered(name, header, &arguments[atTables+i], row)
		}
	}
	if err := c.readNetwork(ctx, tables["edges"], tables["roster"]); err != nil {
		return err
	}
	return c.readField(ctx, tables)
}

// Solve makes the plan. It may be called again, and gives the same one.
func (c *Call) Solve(ctx context.Context) (*Answer, error) {
	result, err := plan.Make(ctx, c.network, c.field, c.request)
	if err == nil && slices.ContainsFunc(plan.Outputs, func(o plan.Output) bool { return o.NeedsContext && c.wants(o) }) {
		err = plan.AddContext(ctx, result, c.request)
	}
	if ctx.Err() != nil { // where exact would give its best so far
		err = ctx.Err()
	}
	if err == nil && c.request.Strict {
		err = result.Notices.Refuse()
	}
	if err != nil {
		return nil, c.explain(err)
	}
	return &Answer{c, result}, nil
}

// explain names the function, and spells any settings as its arguments.
func (c *Call) explain(err error) error {
	name := "ssmp"
	if c.wanted == wholePlan || findPart(c.wanted) != nil {
		name += "_" + c.wanted
	}
	return fmt.Errorf("%s: %s", name, notice.TextOf(err).In(c.spell))
}

// textAt copies a value out of DuckDB's memory. NULL is "".
func textAt(v *column.Vector, row int) string {
	if v.IsNull(row) {
		return ""
	}
	return strings.Clone(v.Text(row))
}

func textsAt(lists *column.Vector, row int) []string {
	items, first, n := lists.List(row)
	values := make([]string, n)
	for i := range values {
		values[i] = textAt(&items, first+i)
	}
	return values
}
