package datafile

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"ssmpq/internal/network/heading"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// A teacher's matrix has rows and columns that are nobody: totals, ranks, names beside numbers. They are told
// by their cells, since their labels may be in any language.

// measures are what a total may add up: the cells, the choices among them, or the rejections.
var measures = []func(cell string, weight float64) float64{
	func(_ string, weight float64) float64 { return weight },
	func(_ string, weight float64) float64 { return max(weight, 0) },
	func(_ string, weight float64) float64 { return float64(oneIf(weight > 0)) },
	func(cell string, weight float64) float64 { return float64(oneIf(weight < 0 || cell == "-")) },
}

// runningTotal adds up one measure of the strips so far, for each strip that crosses them.
type runningTotal struct {
	measure func(cell string, weight float64) float64
	sums    map[*strip]float64
	terms   map[*strip]int
}

func (t runningTotal) add(s *strip) {
	for cell := range s.kept() {
		weight, _ := cellWeight(cell.text)
		value := t.measure(cell.text, weight)
		if value != 0 && (cell.across != s.partner || isNumber(cell.text)) {
			t.sums[cell.across] += value
			t.terms[cell.across]++
		}
	}
}

// isHeldBy allows for a slip or two in a long row that was added up by hand. Cells that merely copy
// one other cell prove nothing, since two people may well name the same friends.
func (t runningTotal) isHeldBy(s *strip) bool {
	agreeing, compound, others := 0, 0, 0
	for cell := range s.kept() {
		value, _ := cellWeight(cell.text)
		sum, isExpected := t.sums[cell.across]
		switch {
		case isExpected && math.Abs(math.Abs(value)-math.Abs(sum)) < 1e-6:
			agreeing++
			compound += oneIf(t.terms[cell.across] > 1 && math.Abs(sum) > 1)
		case !isExpected && value != 0:
			others++
		}
	}
	expected := others
	for _, sum := range t.sums {
		expected += oneIf(sum != 0)
	}
	return agreeing >= expected && compound > 0 && agreeing > 2 || agreeing*4 >= expected*3 && compound > 3
}

// saysTotal is true of a usual label, and of formulas that a program wrote and nothing has calculated.
func (s *strip) saysTotal() bool {
	isCalculated := func(cell stripCell) bool { return cell.text != uncalculated }
	return slices.Contains(totalWords, s.label) || len(s.cells) > 2 && !slices.ContainsFunc(s.cells, isCalculated)
}

// leaveOutTotals looks in the later half of one side. The few strips that follow a total were worked out too.
func leaveOutTotals(side []*strip) {
	const mostDerived = 5
	var totals []runningTotal
	for _, measure := range measures {
		totals = append(totals, runningTotal{measure, map[*strip]float64{}, map[*strip]int{}})
	}
	for i, s := range side {
		isHeld := func(t runningTotal) bool { return len(s.cells)*2 >= len(t.sums) && t.isHeldBy(s) }
		switch {
		case s.margin != notMargin:
		case 2*i < len(side) || !s.saysTotal() && !slices.ContainsFunc(totals, isHeld):
			for _, t := range totals {
				t.add(s)
			}
		case len(side)-i-1 > mostDerived:
			s.leaveOut(plainMargin)
		default:
			for _, derived := range side[i:] {
				derived.leaveOut(plainMargin)
			}
		}
	}
}

// scale is what the cells between people with both a row and a column hold.
type scale struct {
	low, high float64
	words     map[string]bool
	isSparse  bool // most of those cells are empty or zero
}

func scaleOf(rows []*strip) scale {
	s := scale{words: map[string]bool{}}
	people, cells := 0, 0
	for _, row := range rows {
		if row.partner == nil || row.margin != notMargin {
			continue
		}
		people++
		for cell := range row.kept() {
			if cell.across.partner == nil {
				continue
			}
			weight, _ := cellWeight(cell.text)
			s.low, s.high = min(s.low, weight), max(s.high, weight)
			cells++
			if !isNumber(cell.text) {
				s.words[cell.text] = true
			}
		}
	}
	s.isSparse = 2*cells < people*people
	return s
}

// marginOf judges a strip at the edge that has no partner: it may be someone who was absent, or may describe people.
func (s scale) marginOf(edge *strip, length int) margin {
	cells, strange := 0, 0
	for cell := range edge.kept() {
		if cell.across.partner == nil {
			continue
		}
		weight, known := cellWeight(cell.text)
		cells++
		strange += oneIf(known && (weight < s.low || weight > s.high) || !known && !s.words[cell.text] && !isBlank(cell.text))
	}
	isFull := cells*5 >= length*4
	switch {
	case isFull && (strange > 0 || s.isSparse), edge.label == "" && cells == 0, heading.IsAttribute(edge.label):
		return plainMargin
	case strange > 0, edge.label == "", edge.isBare:
		return likelyMargin
	}
	return notMargin
}

// leaveOutEdge judges strips from the edge inwards, up to the first that has a partner.
func (s scale) leaveOutEdge(fromEdge []*strip, across []*strip) {
	length := 0
	for _, other := range across {
		length += oneIf(other.partner != nil && other.margin == notMargin)
	}
	for _, edge := range fromEdge {
		if edge.margin != notMargin {
			continue
		}
		if edge.partner != nil {
			return
		}
		edge.margin = s.marginOf(edge, length)
	}
}

func reversed(side []*strip) []*strip {
	side = slices.Clone(side)
	slices.Reverse(side)
	return side
}

// leaveOutMargins clears the leading edges first, since a total does not count what stands there.
func (s sides) leaveOutMargins() {
	before := scaleOf(s.rows)
	before.leaveOutEdge(s.rows, s.columns)
	before.leaveOutEdge(s.columns, s.rows)
	s.leaveOutTotals()
	after := scaleOf(s.rows)
	after.leaveOutEdge(reversed(s.rows), s.columns)
	after.leaveOutEdge(reversed(s.columns), s.rows)
	for _, one := range slices.Concat(s.rows, s.columns) {
		isEmpty := one.isBare || one.label == "" && one.cells == nil // such as a line that says Girls, or a gap
		if isEmpty && one.partner == nil && one.margin == notMargin {
			one.margin = likelyMargin
		}
	}
}

func (s sides) leaveOutTotals() {
	leaveOutTotals(s.rows)
	leaveOutTotals(s.columns)
}

// dropMargins leaves only people on both sides, and says what went.
func (s *sides) dropMargins() (notices notice.List) {
	drop := func(side []*strip, unit string) []*strip {
		labels := map[margin][]string{}
		for _, one := range side {
			if one.label != "" || one.cells != nil {
				labels[one.margin] = append(labels[one.margin], cmp.Or(one.label, unit+" "+strconv.Itoa(one.number)))
			}
		}
		if plain := labels[plainMargin]; len(plain) > 0 {
			notices.Add(notice.Note("matrix-margins", "has %s of totals or the like, left out of its matrix: %s",
				wording.Count(len(plain), unit), wording.QuotedExamples(plain)))
		}
		if likely := labels[likelyMargin]; len(likely) > 0 {
			notices.Add(notice.Warning("matrix-margins", "has %s that seemed to be nobody's, left out of its matrix: %s",
				wording.Count(len(likely), unit), wording.QuotedExamples(likely)).
				Advise("Give each person both a row and a column, under the same label."))
		}
		return slices.DeleteFunc(side, func(one *strip) bool { return one.margin != notMargin })
	}
	s.rows, s.columns = drop(s.rows, "row"), drop(s.columns, "column")
	return notices
}
