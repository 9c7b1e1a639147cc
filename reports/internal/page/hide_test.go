package page

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestHiddenPartsNeverAddUpToASmallGroup(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sizes := rapid.SliceOfN(rapid.IntRange(0, 12), 1, 6).Draw(t, "sizes")
		var behind, shown int
		for i, hidden := range hideParts(sizes) {
			switch {
			case hidden:
				behind += sizes[i]
			case sizes[i] >= 1 && sizes[i] <= 4:
				t.Fatalf("a part of %d is shown", sizes[i])
			default:
				shown += sizes[i]
			}
		}
		if behind >= 1 && behind <= 4 && shown > 0 {
			t.Fatalf("subtraction tells of %d people", behind)
		}
	})
}

func TestNoMoreIsHiddenThanMustBe(t *testing.T) {
	for _, c := range []struct {
		sizes []int
		want  []bool
	}{
		{[]int{30, 5, 0}, []bool{false, false, false}},
		{[]int{30, 9, 2}, []bool{false, true, true}},
		{[]int{30, 3, 2}, []bool{false, true, true}},
	} {
		if got := hideParts(c.sizes); !slices.Equal(got, c.want) {
			t.Errorf("%v: hid %v", c.sizes, got)
		}
	}
}

func TestCasesOfOnePartCannotBeHadBySubtraction(t *testing.T) {
	for name, c := range map[string]struct {
		other cell
		want  bool
	}{
		"many cases":       {cell{people: 40, cases: 10}, false},
		"none":             {cell{people: 40}, false},
		"two cases":        {cell{people: 40, cases: 2}, true},
		"all but one":      {cell{people: 40, cases: 39}, true},
		"hidden, one case": {cell{people: 9, cases: 1, hidden: true}, true},
		"another arm":      {cell{arm: 2, people: 40, cases: 2}, false},
	} {
		part := cell{split: "a", people: 50, cases: 20}
		if got := (cells{part, c.other}).casesTell(part); got != c.want {
			t.Errorf("%s: hidden is %v", name, got)
		}
	}
}

func TestAnAverageDoesNotGiveAHiddenTimeAway(t *testing.T) {
	for small, want := range map[string][]bool{
		"":    {false, false, false, false},
		"b":   {true, true, false, false},
		"bc":  {false, true, true, false},
		"abc": {true, true, true, true},
	} {
		rows := []contrast{{time: "a"}, {time: "b"}, {time: "c"}, {}}
		hideContrasts(rows, func(time string) bool { return strings.Contains(small, time) })
		for i, row := range rows {
			if row.hidden != want[i] {
				t.Errorf("with %q small, row %d is hidden: %v", small, i, row.hidden)
			}
		}
	}
}
