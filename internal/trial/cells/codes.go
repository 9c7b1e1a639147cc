package cells

import (
	"math"
	"slices"

	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// DoubtCodes warns of numbers such as -9 and 999 that stand far from all of a column's others.
// Left in, a few of them move every mean and effect.
func (c *Column) DoubtCodes() notice.List {
	// 96 is seldom a code alone. But taken for a score, it would hide the 97 and 98 beside it.
	codes, lowest, highest := c.findCodes(label.IsCodeKin)
	if len(codes) < 2 {
		codes, lowest, highest = c.findCodes(func(int64) bool { return false })
	}
	if codes == nil {
		return nil
	}
	return notice.List{notice.Warning("undeclared-code", "%s has %s, far from its other values (%.6g to %.6g).",
		c.Name, wording.And(codes), lowest, highest).
		Advise("If that means no answer, add it to {{missing}}: it now counts as a number.")}
}

// findCodes suspects the usual codes and their kin, and gives the range of the other values too.
func (c *Column) findCodes(isKin func(int64) bool) (codes []string, lowest, highest float64) {
	var suspects []float64
	usual := label.CodeNumbers()[1:]
	lowest, highest = math.Inf(1), math.Inf(-1)
	for _, text := range c.Distinct() {
		value, ok := Number(text)
		size := int64(min(math.Abs(value), 1e10))
		switch {
		case !ok:
		case value == math.Trunc(value) && (-9 <= value && value < 0 || slices.Contains(usual, size) || isKin(size)):
			suspects = append(suspects, value)
		default:
			lowest, highest = min(lowest, value), max(highest, value)
		}
	}
	slices.Sort(suspects)
	for _, value := range slices.Compact(suspects) {
		if lowest < highest && standsApart(value, lowest, highest) {
			codes = append(codes, Format(value))
		}
	}
	return codes, lowest, highest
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
