package datafile

import (
	"slices"
	"strings"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/network/label"
)

// Layout is what a file shows about its columns, beyond their names.
type Layout struct {
	Headless   bool
	Undirected bool // each tie is listed once, and holds both ways
	Size       int  // the people in a Matrix Market matrix
	// Uncalculated gives, for each column of a sheet that has formulas with no stored value, the row of the first.
	Uncalculated map[string]int

	unnamed []string // the names given to columns whose header is blank
}

// IsUnnamed reports whether a column had no name, or one that R or pandas gives to row numbers.
func (l Layout) IsUnnamed(name string) bool {
	return slices.Contains(l.unnamed, name) || strings.HasPrefix(name, "Unnamed: ") || slices.Contains([]string{"...1", "__index_level_0__"}, name)
}

// IsSpare reports, from its first cells, whether a column is empty or holds row numbers.
func (l Layout) IsSpare(name string, cells []string) bool {
	if l.IsUnnamed(name) {
		return filled(cells) == 0 || firstFlaw(cells) == "" && !slices.ContainsFunc(cells, isWord)
	}
	return heading.IsRowNumber(name) && isNumbered(cells, "")
}

// EndsComeFirst reports whether the first two of three or four nameless columns name the same people,
// and the others are plainly something else, as in a list of weighted or timed ties.
func EndsComeFirst(columns [][]string) bool {
	if len(columns) < 3 || len(columns) > 4 {
		return false
	}
	sets := make([]map[string]bool, len(columns))
	for i, cells := range columns {
		sets[i] = map[string]bool{}
		for _, cell := range cells {
			sets[i][cell] = true
		}
	}
	ends := overlap(sets[0], sets[1])
	if ends == 0 || len(sets[0]) < 2 || len(sets[1]) < 2 {
		return false
	}
	for _, other := range sets[2:] {
		if len(other) > 1 && !hasFraction(other) && 2*max(overlap(sets[0], other), overlap(sets[1], other)) > ends {
			return false
		}
	}
	return true
}

// overlap is the share of two sets' members that are in both.
func overlap(a, b map[string]bool) float64 {
	both := 0
	for member := range a {
		if b[member] {
			both++
		}
	}
	return float64(both) / float64(max(len(a)+len(b)-both, 1))
}

func hasFraction(cells map[string]bool) bool {
	for cell := range cells {
		if _, whole := label.Whole(cell); !whole && isNumber(cell) {
			return true
		}
	}
	return false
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
