package sweep

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/db/store"
	"ssmpq/internal/grid"
	"ssmpq/internal/wording"
)

// Table is the name of the one table that a sweep writes.
const Table = "sweep"

// Save replaces the table.
func (r *Result) Save(ctx context.Context, c *store.Change) error {
	if err := c.Define(ctx, "sweep/sweep.sql", nil); err != nil {
		return err
	}
	count := func(name string, value func(*Row) int) column.Series {
		return column.Integers(name, func(i int) int32 { return int32(value(&r.Rows[i])) })
	}
	return c.Append(ctx, Table, len(r.Rows),
		column.Texts("algorithm", func(i int) string { return r.Rows[i].Algorithm.String() }),
		column.Texts("prune", func(i int) string { return r.Rows[i].Prune.String() }),
		count("delta", func(row *Row) int { return row.Delta }),
		count("professionals", func(row *Row) int { return row.Professionals }),
		count("budget", func(row *Row) int { return row.Budget }),
		count("sgs_before", func(row *Row) int { return row.Before }),
		count("candidates", func(row *Row) int { return row.Candidates }),
		count("sgs_removed", func(row *Row) int { return row.Removed }),
		count("recipients", func(row *Row) int { return row.Recipients }),
		count("links", func(row *Row) int { return row.Links }),
		count("upper_bound", func(row *Row) int { return row.UpperBound }).NullWhere(func(i int) bool { return r.Rows[i].isWeighted() }),
		column.Doubles("seconds", func(i int) float64 { return r.Rows[i].Seconds }),
		column.Bigints("seed", func(i int) int64 { return r.Rows[i].Seed }),
		column.Texts("fingerprint", func(int) string { return r.network.Fingerprint }),
		column.Measures("weight_before", func(i int) float64 { return r.Rows[i].Weight.Before }),
		column.Measures("weight_removed", func(i int) float64 { return r.Rows[i].Weight.Removed }),
		column.Measures("weight_upper_bound", func(i int) float64 { return r.Rows[i].Weight.UpperBound }),
	)
}

// A shownColumn is a part of a row, as people read it.
type shownColumn struct {
	name string
	cell func(Row) grid.Cell
}

func figure(n int) grid.Cell { return grid.Int(n).Shown(wording.Number(n)) }

var (
	settingColumns = []shownColumn{
		{"delta", func(row Row) grid.Cell { return figure(row.Delta) }},
		{"professionals", func(row Row) grid.Cell { return figure(row.Professionals) }},
		{"budget", func(row Row) grid.Cell { return figure(row.Budget) }},
		{"algorithm", func(row Row) grid.Cell { return grid.Text(row.Algorithm.String()) }},
		{"prune", func(row Row) grid.Cell { return grid.Text(row.Prune.String()) }},
	}
	outcomeColumns = []shownColumn{
		{"Δ-SGs", func(row Row) grid.Cell { return figure(row.Before) }},
		{"removed", func(row Row) grid.Cell { return figure(row.Removed) }},
		{"share", func(row Row) grid.Cell { return grid.Number(wording.Percent(row.Removed, row.Before)) }},
		{"recipients", func(row Row) grid.Cell { return figure(row.Recipients) }},
		{"links", func(row Row) grid.Cell { return figure(row.Links) }},
	}
	boundColumn       = shownColumn{"upper bound", func(row Row) grid.Cell { return figure(row.UpperBound) }}
	weightColumn      = shownColumn{"weight removed", func(row Row) grid.Cell { return grid.Number(wording.Amount(row.Weight.Removed)) }}
	weightBoundColumn = shownColumn{"upper bound", func(row Row) grid.Cell { return grid.Number(wording.Amount(row.Weight.UpperBound)) }}
	candidatesColumn  = shownColumn{"candidates", func(row Row) grid.Cell { return figure(row.Candidates) }}
	secondsColumn     = shownColumn{"seconds", func(row Row) grid.Cell { return grid.Float(row.Seconds, 3) }}
)

// Account is the result for people: a sentence on what the plans share, and a table of the rest.
func (r *Result) Account() (string, *grid.Table) {
	var shared []string
	var columns []shownColumn
	varied := map[string]bool{}
	for _, c := range settingColumns {
		first := c.cell(r.Rows[0])
		if varied[c.name] = slices.ContainsFunc(r.Rows, func(row Row) bool { return c.cell(row) != first }); varied[c.name] {
			columns = append(columns, c)
		} else {
			shared = append(shared, fmt.Sprintf(" --%s %s", c.name, first))
		}
	}
	columns = append(columns, outcomeColumns...)
	bound := boundColumn
	if r.Rows[0].isWeighted() {
		columns, bound = append(columns, weightColumn), weightBoundColumn
	}
	text := fmt.Sprintf("%s for %s and %s", wording.Count(len(r.Rows), "plan"),
		wording.Count(r.network.Graph.People(), "person"), wording.Count(r.network.Graph.Ties(), "tie"))
	if shared != nil {
		text += ", with" + strings.Join(shared, "")
	}
	if slices.ContainsFunc(r.Rows, func(row Row) bool { return !row.Optimal }) {
		columns, text = append(columns, bound), text+". A plan that meets its upper bound is optimal."
	} else {
		text += wording.Pick(len(r.Rows), ". It is optimal.", ". Each is optimal.")
	}
	if varied["prune"] {
		columns = append(columns, candidatesColumn)
	}
	if varied["prune"] || varied["algorithm"] {
		columns = append(columns, secondsColumn)
	}
	return text, r.table(columns)
}

func (r *Result) table(columns []shownColumn) *grid.Table {
	t := &grid.Table{Rows: make([][]grid.Cell, len(r.Rows))}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.name)
		for i, row := range r.Rows {
			t.Rows[i] = append(t.Rows[i], c.cell(row))
		}
	}
	return t
}
