package column

import (
	"strings"
	"testing"
)

func labelling(codes string) (c Coding) {
	for code := range strings.FieldsSeq(codes) {
		c.Values = append(c.Values, ValueLabel{Code: code, Label: "label of " + code})
	}
	return c
}

func TestOffScale(t *testing.T) {
	for _, c := range []struct{ why, labelled, held, want string }{
		{"a scale that is labelled throughout", "1 2 3 4 5 6 7 8 9", "1 5 9", ""},
		{"a scale that is labelled at its ends", "0 10", "0 3 4 10", ""},
		{"a scale about zero", "-2 -1 0 1 2", "-2 0 1", ""},
		{"codes after a gap", "1 2 3 8 9", "1 2 8 9", "8 9"},
		{"codes below zero", "-9 -1 0 1", "-9 -1 0 1", "-9 -1"},
		{"a code inside a long scale", "99", "12 50 98 99 100", "99"},
		{"a code that nobody has", "1 2 99", "1 2", ""},
	} {
		var got []string
		for _, v := range labelling(c.labelled).OffScale(strings.Fields(c.held)) {
			got = append(got, v.Code)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %q", c.why, got, c.want)
		}
	}
}

func TestFilesThatDisagreeKeepNoLabels(t *testing.T) {
	merged, clash := labelling("10").Merge(labelling("9 10"))
	if clash != "" || len(merged.Values) != 2 || merged.Values[0].Code != "9" {
		t.Errorf("got %v and the clash %q", merged, clash)
	}
	merged, clash = merged.Merge(Coding{Values: []ValueLabel{{Code: "9", Label: "other"}}})
	if later, _ := merged.Merge(labelling("9")); clash != "9" || len(later.Values) > 0 {
		t.Errorf("got %v and the clash %q", later, clash)
	}
}
