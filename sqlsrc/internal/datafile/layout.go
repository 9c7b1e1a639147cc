package datafile

import (
	"slices"

	"ssmpq/internal/network/heading"
)

// Layout is what a file shows about its columns, beyond their names.
type Layout struct {
	Headless   bool
	Undirected bool   // each tie is listed once, and holds both ways
	Size       int    // the people in a Matrix Market matrix
	Index      string // the column by which pandas keyed the rows; or ""
	// Uncalculated gives, for each column of a sheet that has formulas with no stored value, the row of the first.
	Uncalculated map[string]int
	// Questions gives, for each column but the first of several under one heading, that heading.
	Questions map[string]string
	// Renamed gives the column of each name that differs from an earlier one in letter case alone.
	Renamed map[string]string

	unnamed []string // the names given to columns whose header is blank
}

// IsUnnamed reports whether a column had no name, or one that R or pandas gives to row numbers.
func (l Layout) IsUnnamed(name string) bool {
	return slices.Contains(l.unnamed, name) || heading.IsUnnamed(name)
}

// looksLikeMatrix is true of a square of cells that are mostly zeros and ones.
func (g *Grid) looksLikeMatrix() bool {
	width := commonWidth(g.sample)
	if extra := len(g.sample) - width; width < 3 || extra > 3 || extra < -1 && (g.whole || width < 100) {
		return false
	}
	cells, marks := 0, 0
	for _, r := range g.sample[1:] {
		for _, cell := range r.Cells[1:] {
			cells++
			if weight, known := cellWeight(cell); known && (weight == 0 || weight == 1) {
				marks++
			}
		}
	}
	return marks*5 >= cells*4 && !slices.ContainsFunc(g.sample[:min(len(g.sample), 3)], func(r Record) bool { return g.options.evidence(r.Cells) >= strongEvidence })
}
