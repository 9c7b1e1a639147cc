package lmm

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// factorMark sets factor(week) apart from a column of that very name. No formula can spell it.
const factorMark = "\x00"

// Factor is the variable that a formula writes as factor(column): the column's values as categories.
// Fit makes it from the column, unless the data hold a Column of this name.
func Factor(column string) string { return factorMark + column }

// ColumnOf is the column behind a variable: week, for both week and factor(week).
func ColumnOf(variable string) string { return strings.TrimPrefix(variable, factorMark) }

// AsFactor is the variable factor(c). The levels of a numeric column are its values, from the lowest.
func (c Column) AsFactor() Column {
	made := Column{Name: Factor(c.Name), Values: c.Values, Levels: c.Levels}
	if c.Levels != nil {
		return made
	}
	values := slices.DeleteFunc(slices.Clone(c.Values), math.IsNaN)
	slices.Sort(values)
	values = slices.Compact(values)
	for _, value := range values {
		made.Levels = append(made.Levels, strconv.FormatFloat(value+0, 'f', -1, 64)) // adding 0 turns -0 into 0
	}
	made.Values = slices.Clone(c.Values)
	for row, value := range c.Values {
		if level, found := slices.BinarySearch(values, value); found {
			made.Values[row] = float64(level)
		}
	}
	return made
}
