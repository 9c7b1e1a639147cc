package cells

import (
	"strings"
	"testing"

	"ssmpq/internal/column"
)

func TestDoubtCodes(t *testing.T) {
	for values, want := range map[string]string{
		"0 12 45 99":        "has 99,",
		"1 2 5 -9 -8 999":   "has -9, -8 and 999,",
		"0 20 40 -1":        "has -1,",
		"-2.5 1.5 -99":      "has -99,",
		"20 60 76 77 88 99": "",
		"-2 -1 0 1 2":       "",
		"-9 -3 4 12 -12":    "",
		"77 88 150 200":     "",
		"0 99":              "",
	} {
		b := NewBuilder(column.Column{Name: "mood"}, true)
		for value := range strings.FieldsSeq(values) {
			b.Add(value)
		}
		if got := strings.Join(b.Column.DoubtCodes().Strings(), ""); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", values, got, want)
		}
	}
}
