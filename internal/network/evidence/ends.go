package evidence

import (
	"slices"

	"ssmpq/internal/network/label"
)

// EndsComeFirst reports whether the first two of three or four nameless columns name the same people,
// and the others are plainly something else, as in a list of weighted or timed ties.
func EndsComeFirst(columns []Column) bool {
	if len(columns) < 3 || len(columns) > 4 {
		return false
	}
	from, to := columns[0].values(), columns[1].values()
	ends := likeness(from, to)
	if ends == 0 || len(from) < 2 || len(to) < 2 {
		return false
	}
	return !slices.ContainsFunc(columns[2:], func(c Column) bool {
		other := c.values()
		return len(other) > 1 && !slices.ContainsFunc(c.Cells, isFraction) && 2*max(likeness(from, other), likeness(to, other)) > ends
	})
}

// values is the set of a column's answers.
func (c Column) values() map[string]bool {
	values := map[string]bool{}
	for _, key := range c.Keys {
		values[key] = true
	}
	delete(values, "")
	return values
}

// likeness is the share of two sets' members that are in both.
func likeness(a, b map[string]bool) float64 {
	both := 0
	for member := range a {
		if b[member] {
			both++
		}
	}
	return share(both, len(a)+len(b)-both)
}

func isFraction(cell string) bool {
	_, isWhole := label.Whole(cell)
	return !isWhole && isNumber(cell)
}
