// Package call is all of the solver's SQL functions that their two hosts share: the Go plugin, and the
// extension that other DuckDB clients load. It links no DuckDB. A query goes through four steps:
//
//  1. A macro, from [Host.Macros], gathers the user's tables into lists and hands them to a scalar
//     function that the host has registered with the types [Arguments].
//  2. [Read] turns those into a [Call], which no longer needs DuckDB's memory.
//  3. [Call.Solve] makes the plan, by the path that ssmpq solve takes.
//  4. [Answer.Write] fills a value of the type [Result], which the macro unnests into rows.
package call

import (
	"context"
	"fmt"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/plan"
)

// The places of the scalar function's arguments, which queries/plugin/plan.sql fills in.
const (
	wantedTable = iota
	settingValues
	tiesHeader
	numberPairs
	textPairs
	rosterMisfits
	firstSide
)

func field(name string, kind column.Kind) column.Layout { return column.Layout{Name: name, Kind: kind} }

func text(name string) column.Layout { return field(name, column.Varchar) }

func texts(name string) column.Layout { return column.ListOf(name, text("")) }

// Arguments are the types that the scalar function takes.
func Arguments() []column.Layout {
	doubt := column.StructOf("", text("name"), field("varies", column.Boolean), field("weightless", column.Bigint))
	header := column.StructOf("",
		texts("names"), text("id"), text("group"), column.ListOf("doubts", doubt), column.ListOf("sample", texts("")))
	layouts := []column.Layout{
		wantedTable:   text(""),
		settingValues: texts(""),
		tiesHeader:    header,
		numberPairs:   column.ListOf("", column.StructOf("", field("src", column.Bigint), field("dst", column.Bigint))),
		textPairs:     column.ListOf("", column.StructOf("", text("src"), text("dst"), text("group"))),
		rosterMisfits: texts(""),
	}
	for range sides {
		layouts = append(layouts, column.StructOf("", texts("names"), texts("found"), column.ListOf("rows", texts(""))))
	}
	return layouts
}

// Call is one use of a function: its settings, and all that it read.
type Call struct {
	wanted  string // a table's name, or "" for all five
	request plan.Request
	network *network.Network
	field   network.Field
}

// Read takes one row of the scalar function's arguments.
func Read(ctx context.Context, arguments []column.Vector, row int) (*Call, error) {
	c := &Call{wanted: textAt(&arguments[wantedTable], row)}
	if err := c.read(ctx, arguments, row); err != nil {
		return nil, c.explain(err)
	}
	return c, nil
}

func (c *Call) read(ctx context.Context, arguments []column.Vector, row int) (err error) {
	c.request, err = readSettings(&arguments[settingValues], row)
	if err != nil {
		return err
	}
	gathered, err := readTies(c.request.Network, arguments, row)
	if err != nil {
		return err
	}
	for i, s := range sides {
		if err := s.readInto(c, &gathered, &arguments[firstSide+i], row); err != nil {
			return err
		}
	}
	if spec := &c.request.Network; spec.From == defaultFrom && spec.To == defaultTo {
		spec.From, spec.To = "", "" // as solve records them when it finds them itself
	}
	c.network, err = network.OfGathered(ctx, c.request.Network, gathered)
	return err
}

// Solve makes the plan. It may be called again, and gives the same one.
func (c *Call) Solve(ctx context.Context) (*Answer, error) {
	result, err := plan.Make(ctx, c.network, c.field, c.request)
	if ctx.Err() != nil { // where exact would give its best so far
		err = ctx.Err()
	}
	if err != nil {
		return nil, c.explain(err)
	}
	return &Answer{c.wanted, result}, nil
}

// explain names the function, and speaks of its arguments where the cause speaks of flags.
func (c *Call) explain(err error) error {
	return fmt.Errorf("%s: %s", strings.TrimSuffix("ssmp_"+c.wanted, "_"), inArguments(err.Error()))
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
