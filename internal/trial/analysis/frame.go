package analysis

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"ssmpq/study/lmm"
)

// A frame is the columns that one formula needs, the outcome first.
type frame []lmm.Column

func (d *data) columnsOf(ctx context.Context, formula *lmm.Formula) (frame, error) {
	variables, names := formula.Variables(), formula.Columns()
	for _, variable := range variables {
		if !slices.Contains(names, variable) {
			names = append(names, variable)
		}
	}
	var columns frame
	for i, name := range names {
		as := asGroup // which also suits a column that the formula has only inside factor()
		if i == 0 {
			as = asOutcome
		} else if slices.Contains(variables, name) {
			as = asPredictor
		}
		c, err := d.variable(ctx, name, as)
		if err != nil {
			return nil, err
		}
		columns = append(columns, *c)
	}
	return columns, nil
}

func (fr frame) column(name string) lmm.Column {
	return fr[slices.IndexFunc(fr, func(c lmm.Column) bool { return c.Name == name })]
}

// complete lists the rows that a model fits: those with a value in every column.
func (fr frame) complete() (rows []int) {
	for row := range fr[0].Values {
		if !slices.ContainsFunc(fr, func(c lmm.Column) bool { return math.IsNaN(c.Values[row]) }) {
			rows = append(rows, row)
		}
	}
	return rows
}

// distinct lists a column's values in some rows, from the lowest.
func distinct(c lmm.Column, rows []int) []float64 {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = c.Values[row]
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// withinGroups reports whether any group has two of the rows, and whether c differs between two such rows.
func withinGroups(c lmm.Column, groups []lmm.Column, rows []int) (repeats, varies bool) {
	first := map[string]float64{}
	var key []byte
	for _, row := range rows {
		key = key[:0]
		for _, group := range groups {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(group.Values[row]))
		}
		earlier, seen := first[string(key)]
		if !seen {
			first[string(key)] = c.Values[row]
		} else if earlier != c.Values[row] {
			return true, true
		}
		repeats = repeats || seen
	}
	return repeats, false
}

// isFixedWithin reports whether a column has one value in each group of a random term, though the groups have several rows.
func (fr frame) isFixedWithin(c lmm.Column, level lmm.Random, rows []int) bool {
	var groups []lmm.Column
	for _, name := range level.Group {
		groups = append(groups, fr.column(name))
	}
	repeats, varies := withinGroups(c, groups, rows)
	return repeats && !varies
}

// refuseUnvarying stops a model that has no residual variance, and so would report standard errors near zero.
func refuseUnvarying(formula *lmm.Formula, fr frame) error {
	rows := fr.complete()
	for _, level := range formula.Random {
		if fr.isFixedWithin(fr[0], level, rows) {
			return fmt.Errorf("%s never varies within any %s, so there is no change to model. If it was asked once and copied to every row, "+
				"use it as a predictor, or choose other outcomes with --scores", formula.Outcome, level.Group)
		}
	}
	return nil
}
