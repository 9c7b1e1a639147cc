package cells

import (
	"slices"
	"strings"
	"testing"

	"ssmpq/internal/column"
	"ssmpq/internal/network/label"
)

// raw makes a text file's column of cells, which are split at |.
func raw(text string) *Column {
	b := NewBuilder(column.Column{Name: "x", Type: "VARCHAR"}, true)
	for cell := range strings.SplitSeq(text, "|") {
		b.Add(cell)
	}
	return b.Column
}

func spell(c *Column) string {
	var rows []string
	for row := range c.Len() {
		rows = append(rows, c.At(row))
	}
	return strings.Join(rows, "|")
}

func TestTypedFindsTheTypeThatLosesNothing(t *testing.T) {
	for given, want := range map[string]string{
		"1| 2.0|NA|-9":                         "INTEGER 1|2||",
		"1|3000000000":                         "BIGINT 1|3000000000",
		"1,5|2|-9.0":                           "DOUBLE 1.5|2|",
		"007|8":                                "VARCHAR 007|8",
		"12345678901234567890|1":               "VARCHAR 12345678901234567890|1",
		"1e999|1":                              "VARCHAR 1e999|1",
		"TRUE|false|":                          "BOOLEAN true|false|",
		"2024-02-29|":                          "DATE 2024-02-29|",
		"2024-02-01T09:30:00+01:00|2024-02-02": "TIMESTAMP 2024-02-01 08:30:00|2024-02-02 00:00:00",
		"2023-02-29":                           "VARCHAR 2023-02-29",
	} {
		answers, _ := raw(given).Answers(label.NewMissing([]string{"-9"}))
		if typed := answers.Typed(); typed.Type+" "+spell(typed) != want {
			t.Errorf("%s became %s %s, want %s", given, typed.Type, spell(typed), want)
		}
	}
}

func TestMatchSpellsIDsAsTheNetworkDoes(t *testing.T) {
	for _, c := range []struct{ given, known, want string }{
		{"1001.0|1e+05| 7", "", "1001|100000|7"},
		{"1001.0|Total|007", "1001|7", "1001|Total|007"},
		{"1.0|2.0", "1.0|1|x", "1.0|2"},
	} {
		matched := People{IDs: raw(c.given)}.Match(People{IDs: raw(c.known)})
		if got := spell(matched.IDs); got != c.want {
			t.Errorf("%s among %s became %s, want %s", c.given, c.known, got, c.want)
		}
	}
	typed := raw(" a|7.0")
	if typed.Raw = false; spell(typed.Labels()) != " a|7.0" {
		t.Errorf("a typed column became %s", spell(typed.Labels()))
	}
}

func TestLevelsSortAsInR(t *testing.T) {
	for given, want := range map[string][]string{"b|B|a|é|A|f": {"a", "A", "b", "B", "é", "f"}, "10|9|-1": {"-1", "9", "10"}, "w10|w2": {"w10", "w2"}} {
		if got := raw(given).Levels(); !slices.Equal(got, want) {
			t.Errorf("%s sorted as %q, want %q", given, got, want)
		}
	}
}

func TestCommasAreDoubtedOnlyWhenAllCouldMarkThousands(t *testing.T) {
	for given, want := range map[string]int{"1,250|980": 1, "1,250|2,5": 0, "0,125": 0, "12": 0} {
		if got := raw(given).DoubtCommas(); len(got) != want {
			t.Errorf("%s: %q", given, got)
		}
	}
}
