package call

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
)

// Result is the type of an answer: a list of rows for each table, then the lists that describe the plan to the
// packages for Python and R, and then its account and its warnings as text.
func Result() column.Layout {
	var fields []column.Layout
	for _, o := range plan.Outputs {
		fields = append(fields, listOf(o.Name, blank(o.Object)))
	}
	for _, t := range new(Answer).descriptions(nil) {
		fields = append(fields, listOf(t.Name, t.Columns))
	}
	return column.StructOf("", append(fields, text("account"), text("warnings"))...)
}

func listOf(name string, columns []column.Series) column.Layout {
	var fields []column.Layout
	for _, series := range columns {
		fields = append(fields, column.Layout{Name: series.Name, Kind: series.Kind})
	}
	return column.ListOf(name, column.StructOf("", fields...))
}

// blank is every column that a table may have, as NULL.
func blank(o *schema.Object) (columns []column.Series) {
	for _, c := range o.Columns {
		columns = append(columns, column.Nulls(c.Name, c.Type))
	}
	return columns
}

// Answer is a plan, of which one part is wanted, or all.
type Answer struct {
	*Call
	result *plan.Result
}

// Write fills one row of a vector of the type Result.
func (a *Answer) Write(answers *column.Vector, row int) error {
	tables, stored, err := a.tables()
	if err != nil {
		return a.explain(err)
	}
	var about *description
	if findPart(a.wanted) == nil {
		if about, err = a.describe(stored); err != nil {
			return a.explain(err)
		}
	}
	tables = append(tables, a.descriptions(about)...)
	for i, t := range tables {
		if err := new(answers.Field(i)).SetList(row, t.Rows, t.Columns); err != nil {
			return err
		}
	}
	warnings := strings.Join(a.result.Notices.Warnings().In(a.spell), "\n")
	for i, words := range []string{a.account(), warnings} {
		new(answers.Field(len(tables)+i)).SetText(row, strings.ToValidUTF8(words, "\uFFFD"))
	}
	return nil
}

// tables gives every table in the layout of Result, with no rows unless it is wanted. It also gives those of them
// that solve would store, as they are.
func (a *Answer) tables() (all, stored []plan.Table, err error) {
	worded := *a.result
	worded.Notices = notice.Recorded(a.result.Notices.Warnings().In(a.spell)...)
	for _, o := range plan.Outputs {
		var t plan.Table
		switch {
		case !a.wants(o):
		case worded.Has(o):
			t = o.Of(&worded)
			stored = append(stored, t)
		case o.Object == schema.Professionals: // from which caseloads takes the idle ones
			t = o.Fill(worded.Options.Professionals, column.Integers(network.ProfessionalID, func(row int) int32 { return int32(row + 1) }))
		}
		if t.Columns, err = fit(t.Columns, o.Object); err != nil {
			return nil, nil, err
		}
		all = append(all, t)
	}
	return all, stored, nil
}

// fit gives a table all its declared columns, with its labels as text, since a scalar function has one type.
func fit(given []column.Series, o *schema.Object) ([]column.Series, error) {
	columns := blank(o)
	for _, series := range given {
		at := slices.IndexFunc(o.Columns, func(c schema.Column) bool { return c.Name == series.Name })
		if kindOf(o.Columns[at]) != "" {
			series = series.AsText()
		}
		switch {
		case series.Kind == columns[at].Kind:
			columns[at] = series
		case kindOf(o.Columns[at]) == "": // a label that is no text by now is NULL throughout
			return nil, fmt.Errorf("the plan is too large for the column %s: use ssmpq solve", series.Name)
		}
	}
	return columns, nil
}
