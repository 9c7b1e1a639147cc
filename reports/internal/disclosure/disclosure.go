// Package disclosure is the one place that decides what a page may not show, so that no reader learns the scores of
// fewer than five people: not from one figure, and not by adding and subtracting the figures that are shown.
//
// [Decide] does so for the figures of a score, [Model] for a model's coefficients, and [Setting] for the plan's settings.
package disclosure

import "slices"

// Fewest is the smallest group whose scores are shown.
const Fewest = 5

// TooFew reports whether a group has some people, but fewer than may be shown.
func TooFew(people int) bool { return people > 0 && people < Fewest }

// CasesTell reports whether a count of cases would tell of fewer than five people, or of everyone.
func CasesTell(cases, people int) bool { return TooFew(cases) || people-cases < Fewest }

// Parts says which parts of a known whole to hide, given their sizes: the small ones, and then the smallest
// of the others, if subtracting from the whole would tell of a small group.
func Parts(sizes []int) []bool {
	hidden, together, next := make([]bool, len(sizes)), 0, -1
	for i, size := range sizes {
		hidden[i] = TooFew(size)
		if hidden[i] {
			together += size
		} else if size > 0 && (next < 0 || size < sizes[next]) {
			next = i
		}
	}
	if TooFew(together) && next >= 0 {
		hidden[next] = true
	}
	return hidden
}

// Averaged takes some differences that are shown beside their average, and whether each rests on a small group. It hides
// those that do; a second if the average would give a single one away; and the average if it rests on nothing else.
func Averaged(small []bool) (hidden []bool, average bool) {
	hidden = slices.Clone(small)
	first, other := slices.Index(small, true), slices.Index(small, false)
	if first >= 0 && other >= 0 && !slices.Contains(small[first+1:], true) {
		hidden[other] = true
	}
	return hidden, other < 0
}
