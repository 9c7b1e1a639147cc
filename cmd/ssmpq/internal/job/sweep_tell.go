package job

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/grid"
	"ssmpq/internal/plan/sweep"
	"ssmpq/internal/wording"
)

// A shownColumn is a part of a row, as people read it.
type shownColumn struct {
	name string
	cell func(sweep.Row) grid.Cell
}

func figure(n int) grid.Cell { return grid.Int(n).Shown(wording.Number(n)) }

var noFloor = grid.Number("none")

func floorCell(row sweep.Row) grid.Cell {
	if math.IsNaN(row.Floor) {
		return noFloor
	}
	return grid.Number(fmt.Sprintf("%.6g%%", 100*row.Floor))
}

var (
	settingColumns = []shownColumn{
		{"delta", func(row sweep.Row) grid.Cell { return figure(row.Delta) }},
		{"professionals", func(row sweep.Row) grid.Cell { return figure(row.Professionals) }},
		{"budget", func(row sweep.Row) grid.Cell { return figure(row.Budget) }},
		{"floor", floorCell},
		{"algorithm", func(row sweep.Row) grid.Cell { return grid.Text(row.Algorithm.String()) }},
		{"prune", func(row sweep.Row) grid.Cell { return grid.Text(row.Prune.String()) }},
	}
	outcomeColumns = []shownColumn{
		{"Δ-SGs", func(row sweep.Row) grid.Cell { return figure(row.Before) }},
		{"removed", func(row sweep.Row) grid.Cell { return figure(row.Removed) }},
		{"share", func(row sweep.Row) grid.Cell { return grid.Number(wording.Percent(row.Removed, row.Before)) }},
		{"recipients", func(row sweep.Row) grid.Cell { return figure(row.Recipients) }},
		{"links", func(row sweep.Row) grid.Cell { return figure(row.Links) }},
	}
	boundColumn       = shownColumn{"upper bound", func(row sweep.Row) grid.Cell { return figure(row.UpperBound) }}
	weightColumn      = shownColumn{"weight removed", func(row sweep.Row) grid.Cell { return grid.Number(wording.Amount(row.Weight.Removed)) }}
	weightBoundColumn = shownColumn{"upper bound", func(row sweep.Row) grid.Cell { return grid.Number(wording.Amount(row.Weight.UpperBound)) }}
	candidatesColumn  = shownColumn{"candidates", func(row sweep.Row) grid.Cell { return figure(row.Candidates) }}
	secondsColumn     = shownColumn{"seconds", func(row sweep.Row) grid.Cell { return grid.Float(row.Seconds, 3) }}
)

// describeSweep is the result for people: a sentence on what the plans share, and a table of the rest.
func describeSweep(r *sweep.Result) (string, *grid.Table) {
	var shared []string
	var columns []shownColumn
	varied := map[string]bool{}
	for _, c := range settingColumns {
		first := c.cell(r.Rows[0])
		varied[c.name] = slices.ContainsFunc(r.Rows, func(row sweep.Row) bool { return c.cell(row) != first })
		if varied[c.name] {
			columns = append(columns, c)
		} else if first != noFloor {
			shared = append(shared, fmt.Sprintf(" --%s %s", c.name, first))
		}
	}
	columns = append(columns, outcomeColumns...)
	bound := boundColumn
	if r.Rows[0].IsWeighted() {
		columns, bound = append(columns, weightColumn), weightBoundColumn
	}
	text := fmt.Sprintf("%s for %s and %s", wording.Count(len(r.Rows), "plan"),
		wording.Count(r.Network.Graph.People(), "person"), wording.Count(r.Network.Graph.Ties(), "tie"))
	if shared != nil {
		text += ", with" + strings.Join(shared, "")
	}
	if slices.ContainsFunc(r.Rows, func(row sweep.Row) bool { return !row.Optimal }) {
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
	return text, sweepTable(r, columns)
}

func sweepTable(r *sweep.Result, columns []shownColumn) *grid.Table {
	t := &grid.Table{Rows: make([][]grid.Cell, len(r.Rows))}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.name)
		for i, row := range r.Rows {
			t.Rows[i] = append(t.Rows[i], c.cell(row))
		}
	}
	return t
}
