package cells

import (
	"fmt"
	"math"
	"slices"

	"ssmpq/internal/network/label"
	"ssmpq/internal/wording"
)

// DoubtCodes warns of numbers such as -9 and 999 that stand far from all of a column's others.
// Left in, a few of them move every mean and effect.
func (c *Column) DoubtCodes() (warnings []string) {
	var suspects []float64
	lowest, highest, usual := math.Inf(1), math.Inf(-1), label.CodeNumbers()[1:]
	for _, text := range c.Distinct() {
		value, ok := Number(text)
		size := math.Abs(value)
		switch {
		case !ok:
		case value == math.Trunc(value) && (-9 <= value && value < 0 || slices.Contains(usual, int64(min(size, 1e10)))):
			suspects = append(suspects, value)
		default:
			lowest, highest = min(lowest, value), max(highest, value)
		}
	}
	slices.Sort(suspects)
	var codes []string
	for _, value := range slices.Compact(suspects) {
		if lowest < highest && standsApart(value, lowest, highest) {
			codes = append(codes, Format(value))
		}
	}
	if codes == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s has %s, far from its other values (%.6g to %.6g). If that means no answer, add it to --missing: it now counts as a number.",
		c.Name, wording.And(codes), lowest, highest)}
}

// standsApart is true of a value that is half the others' span away from them, or more. A scale
// with no negative values needs less to make one doubtful, but -1 and -2 may just continue it.
func standsApart(value, lowest, highest float64) bool {
	if value < 0 && lowest >= 0 {
		return value <= -7 || value == -1 && highest > 9
	}
	margin := (highest - lowest) / 2
	return value > highest+margin || value < lowest-margin && value < -9
}
