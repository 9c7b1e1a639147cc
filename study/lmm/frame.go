package lmm

import (
	"fmt"
	"math"
	"slices"
)

// Column is one variable. NaN marks a missing value.
//
// A numeric column has no Levels. In a categorical one, each value is an index
// into Levels, and the first level that occurs in the complete rows is the
// reference. A column used only for grouping may be of either kind.
type Column struct {
	Name   string
	Values []float64
	Levels []string
}

// A frame holds a formula's columns, cut down to the rows that are complete in all of them.
type frame struct {
	columns  map[string]Column
	rows     int
	dropped  int
	complete []int // the rows of the data that it has
}

func newFrame(f *Formula, data []Column) (*frame, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	used, err := pickColumns(f.Columns(), data)
	if err != nil {
		return nil, err
	}
	if levels := used[0].Levels; len(levels) > 0 {
		return nil, fmt.Errorf("the outcome %s must be numeric, but has values such as %q", Quote(f.Outcome), levels[0])
	}
	for _, name := range f.Variables() {
		if ColumnOf(name) == name {
			continue
		}
		factor, err := pickFactor(name, used, data)
		if err != nil {
			return nil, err
		}
		used = append(used, factor)
	}
	lacking := make([]bool, len(used[0].Values))
	for _, c := range used {
		for row, value := range c.Values {
			if math.IsNaN(value) {
				lacking[row] = true
			}
		}
	}
	complete := make([]int, 0, len(lacking))
	for row, lacks := range lacking {
		if !lacks {
			complete = append(complete, row)
		}
	}
	if len(complete) == 0 {
		return nil, fmt.Errorf("no row has a value in every one of the columns %q", f.Columns())
	}
	fr := &frame{columns: map[string]Column{}, complete: complete, rows: len(complete), dropped: len(used[0].Values) - len(complete)}
	for _, c := range used {
		fr.columns[c.Name] = c.subset(complete)
	}
	return fr, nil
}

func pickColumns(names []string, data []Column) ([]Column, error) {
	var used []Column
	for _, name := range names {
		at := slices.IndexFunc(data, func(c Column) bool { return c.Name == name })
		if at < 0 {
			return nil, fmt.Errorf("the data has no column %q", name)
		}
		used = append(used, data[at])
		if got, want := len(data[at].Values), len(used[0].Values); got != want {
			return nil, fmt.Errorf("column %q has %d rows, but %q has %d", name, got, names[0], want)
		}
		if err := data[at].validate(); err != nil {
			return nil, err
		}
	}
	return used, nil
}

// pickFactor finds the variable factor(x) in the data, or else makes it from x, which is among the used columns.
func pickFactor(name string, used, data []Column) (Column, error) {
	if !slices.ContainsFunc(data, func(c Column) bool { return c.Name == name }) {
		at := slices.IndexFunc(used, func(c Column) bool { return c.Name == ColumnOf(name) })
		return used[at].AsFactor(), nil
	}
	checked, err := pickColumns([]string{used[0].Name, name}, data)
	if err != nil {
		return Column{}, err
	}
	return checked[1], nil
}

func (c Column) validate() error {
	for row, v := range c.Values {
		switch {
		case math.IsNaN(v):
		case math.IsInf(v, 0):
			return fmt.Errorf("column %q is infinite in row %d", c.Name, row+1)
		case c.Levels != nil && (v < 0 || v >= float64(len(c.Levels)) || v != math.Trunc(v)):
			return fmt.Errorf("column %q has %v in row %d, which is not the index of a level", c.Name, v, row+1)
		}
	}
	return nil
}

// subset keeps the given rows, and the levels that occur in them.
func (c Column) subset(rows []int) Column {
	kept := Column{Name: c.Name, Values: make([]float64, len(rows))}
	for i, row := range rows {
		kept.Values[i] = c.Values[row]
	}
	if c.Levels == nil {
		return kept
	}
	occurs := make([]bool, len(c.Levels))
	for _, v := range kept.Values {
		occurs[int(v)] = true
	}
	index := make([]float64, len(c.Levels))
	for level, name := range c.Levels {
		if occurs[level] {
			index[level] = float64(len(kept.Levels))
			kept.Levels = append(kept.Levels, name)
		}
	}
	for i, v := range kept.Values {
		kept.Values[i] = index[int(v)]
	}
	return kept
}
