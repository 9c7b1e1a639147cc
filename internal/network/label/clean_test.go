package label

import (
	"math/big"
	"slices"
	"strings"
	"testing"
)

func TestClean(t *testing.T) {
	for name, c := range map[string]struct{ ids, want []string }{
		"floats":          {[]string{"1001.0", "1e+05", "1.5E+3", "1.0E7", "12,0", "-3.00", "0.0", "NA", ""}, []string{"1001", "100000", "1500", "10000000", "12", "-3", "0", "NA", ""}},
		"leading zeros":   {[]string{"007", "7.0"}, []string{"007", "7"}},
		"twenty digits":   {[]string{"12345678901234567891.0"}, []string{"12345678901234567891"}},
		"a fraction":      {[]string{"1.0", "1.10", "1.1"}, []string{"1.0", "1.10", "1.1"}},
		"among names":     {[]string{"1.0", "ann"}, []string{"1.0", "ann"}},
		"class codes":     {[]string{"1E5", "2E3"}, []string{"1E5", "2E3"}},
		"thousands":       {[]string{"1,000"}, []string{"1,000"}},
		"dates":           {[]string{"2020-01-02", "1/2"}, []string{"2020-01-02", "1/2"}},
		"padding, accent": {[]string{"\u00a0Jose\u0301 \x00", "Ann  Lee"}, []string{"José", "Ann  Lee"}},
	} {
		if got := Clean(c.ids); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestADeclaredCodeIsNoAnswer(t *testing.T) {
	missing := NewMissing([]string{"-99", " refused", "9.0"})
	for cell, want := range map[string]bool{"": true, " NA ": true, "-99.0": true, "refused": true, "9": true, "09": false, "99": false, "Na": false} {
		if missing.Has(cell) != want {
			t.Errorf("Has(%q) is not %v", cell, want)
		}
	}
	if got := missing.Clean([]string{"7.0", "refused"}); got[0] != "7" {
		t.Errorf("a code kept 7.0 from being a whole number: %q", got)
	}
}

func FuzzWhole(f *testing.F) {
	for _, seed := range []string{"1001.0", "1e+05", "-1,5E+3", "007", "1.", "1e+999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		once := Clean([]string{text})
		if twice := Clean(once); twice[0] != once[0] {
			t.Fatalf("%q cleans to %q and then to %q", text, once, twice)
		}
		digits, ok := Whole(text)
		if !ok {
			return
		}
		want, parsed := new(big.Rat).SetString(strings.Replace(text, ",", ".", 1))
		got, _ := new(big.Rat).SetString(digits)
		if !parsed || got.Cmp(want) != 0 {
			t.Fatalf("%q became %q", text, digits)
		}
	})
}
