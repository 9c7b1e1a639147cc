package column

import "sort"

// Chain is the rows of several series of one type, one after another. Each has the length in the same place.
func Chain(parts []Series, lengths []int) Series {
	starts := make([]int, len(parts)+1)
	for i, length := range lengths {
		starts[i+1] = starts[i] + length
	}
	partOf := func(row int) int { return sort.SearchInts(starts, row+1) - 1 }
	s := Series{Column: parts[0].Column, Kind: parts[0].Kind}
	s.fill = func(v *Vector, from, shift int) {
		for from < v.rows {
			i := partOf(from + shift)
			end := min(v.rows, starts[i+1]-shift)
			parts[i].Write(NewVector(v.host, end), from, shift-starts[i])
			from = end
		}
		*v = NewVector(v.host, v.rows) // a part may have written the first NULL
	}
	if parts[0].whole != nil {
		s.whole = func(row int) int64 { return parts[partOf(row)].whole(row - starts[partOf(row)]) }
		s.null = func(row int) bool {
			i := partOf(row)
			return parts[i].null != nil && parts[i].null(row-starts[i])
		}
	}
	return s
}
