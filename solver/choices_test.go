package solver

import "testing"

func TestFlagValuesReadWhatPeopleType(t *testing.T) {
	const refused = "refused"
	for _, c := range []struct {
		value interface {
			Set(string) error
			String() string
		}
		typed map[string]string
	}{
		{new(Algorithm), map[string]string{"esgr": "esgr", " BigCLAM": "bigclam", "greedy": refused, "": refused}},
		{new(Assignment), map[string]string{"paper": "paper", "even": refused}},
		{new(Pruning), map[string]string{"None": "none", "subset + cost": "cost+subset", "cost+none": refused, "": refused}},
		{new(Share), map[string]string{
			"80%": "80%", "12.5 %": "12.5%", "0.8": "80%", "100%": "100%", "": "",
			"80": refused, "1": refused, "0%": refused, "101%": refused, "NaN%": refused, "%": refused,
		}},
	} {
		for typed, want := range c.typed {
			got := refused
			if c.value.Set(typed) == nil {
				got = c.value.String()
			}
			if got != want {
				t.Errorf("%T from %q: got %q, want %q", c.value, typed, got, want)
			}
		}
	}
}

func TestAShareIsRoundedUpToWholeSubgroups(t *testing.T) {
	for n, want := range map[int]int{0: 0, 1: 1, 100: 7, 101: 8} { // 0.07 × 100 is above 7 in floating point
		if got := (7 * Percent).Of(n); got != want {
			t.Errorf("7%% of %d: got %d, want %d", n, got, want)
		}
	}
}
