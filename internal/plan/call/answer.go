package call

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/plan"
)

// function returns one of the plan's tables.
type function struct {
	Table string
	rows  string // what they are
	make  func(*plan.Result) plan.Table
}

var functions = []function{
	{"summary", "one row of settings and results", (*plan.Result).Summary},
	{"participants", "a row for each person", (*plan.Result).Participants},
	{"recipients", "a row for each person who gets links", (*plan.Result).Recipients},
	{"assignments", "a row for each link", (*plan.Result).Assignments},
	{"subgroups", "a row for each Δ-SG", (*plan.Result).Subgroups},
}

// sampleOf names, for each column of labels, the sample in queries/plugin/plan.sql that has its type.
var sampleOf = map[string]string{
	participantID: "id", "member_1": "id", "member_2": "id", "member_3": "id",
	groupID: "group", professionalID: "professional",
}

// tableOf gives the function's table with its labels as text, since a scalar function has one type.
func (f function) tableOf(result *plan.Result) plan.Table {
	table := f.make(result)
	for i, series := range table.Columns {
		if sampleOf[series.Name] != "" {
			table.Columns[i] = series.AsText()
		}
	}
	return table
}

// Result is the type of an answer: a list of rows for each table, and then the words that the packages
// for Python and R show. The columns are those of a plan of nobody, with groups.
var Result = sync.OnceValues(func() (column.Layout, error) {
	request := defaultRequest()
	request.Network.Group = groupID
	n, err := network.OfGathered(context.Background(), request.Network, network.Gathered{IDType: "VARCHAR", GroupType: "VARCHAR"})
	if err != nil {
		return column.Layout{}, err
	}
	result, err := plan.Make(context.Background(), n, network.Field{}, request)
	if err != nil {
		return column.Layout{}, err
	}
	var fields []column.Layout
	for _, f := range functions {
		var columns []column.Layout
		for _, series := range f.tableOf(result).Columns {
			columns = append(columns, field(series.Name, series.Kind))
		}
		fields = append(fields, column.ListOf(f.Table, column.StructOf("", columns...)))
	}
	return column.StructOf("", append(fields, text("account"), text("warnings"))...), nil
})

// Answer is a plan, of which one table is wanted, or all five.
type Answer struct {
	wanted string
	result *plan.Result
}

// Write fills one row of a vector of the type Result.
func (a *Answer) Write(answers *column.Vector, row int) error {
	layout, err := Result()
	if err != nil {
		return err
	}
	for i, f := range functions {
		var table plan.Table
		if a.wanted == "" || a.wanted == f.Table {
			table = f.tableOf(a.result)
			table.Columns, err = fit(table.Columns, layout.Fields[i].Item.Fields)
			if err != nil {
				return err
			}
		}
		if err := new(answers.Field(i)).SetList(row, table.Rows, table.Columns); err != nil {
			return err
		}
	}
	var warnings []string
	for _, warning := range a.result.Notices.Strings() {
		warnings = append(warnings, inArguments(warning))
	}
	for i, words := range []string{account(a.result), strings.Join(warnings, "\n")} {
		new(answers.Field(len(functions)+i)).SetText(row, strings.ToValidUTF8(words, "\uFFFD"))
	}
	return nil
}

// fit adds the group_id that the macro will drop from a plan without groups, and refuses a column of another type.
func fit(columns []column.Series, fields []column.Layout) ([]column.Series, error) {
	for i, want := range fields {
		if want.Name == groupID && columns[i].Name != groupID {
			columns = slices.Insert(columns, i, column.Optional(groupID, func(int) string { return "" }))
		}
		if columns[i].Kind != want.Kind {
			return nil, fmt.Errorf("the plan is too large for the column %s: use ssmpq solve", want.Name)
		}
	}
	return columns, nil
}
