package label

import (
	"fmt"
	"slices"
	"testing"

	"ssmpq/internal/network/intern"
)

func TestLookAlikes(t *testing.T) {
	ids := &intern.Dictionary{Numbers: []int64{7, 10, 100}, Texts: []string{
		"007", "1.05", "1.5", "10.0", "Ann Lee", "José", "O’Neil", "S07", "S7", "S70", "ann  lee", "jose", "o'neil", "か", "が", "Ｓ７０",
	}}
	pairs, err := LookAlikes(t.Context(), ids)
	want := [][2]string{{"7", "007"}, {"10", "10.0"}, {"S07", "S7"}, {"Ann Lee", "ann  lee"}, {"José", "jose"}, {"O’Neil", "o'neil"}, {"S70", "Ｓ７０"}}
	if err != nil || !slices.Equal(pairs, want) {
		t.Errorf("got %q, %v; want %q", pairs, err, want)
	}
}

func TestRoundedIDs(t *testing.T) {
	for id, want := range map[string]bool{"1.23457E+11": true, "1,23457E+11": true, "1.2345678901234567e+19": true, "1.2e+12": false, "1.00000E+05": false, "1.23456789012E+11": false} {
		if isRounded(id) != want {
			t.Errorf("isRounded(%q) is not %v", id, want)
		}
	}
}

func BenchmarkLookAlikes(b *testing.B) {
	ids := &intern.Dictionary{}
	for i := range 1_600_000 {
		ids.Texts = append(ids.Texts, fmt.Sprintf("P%012d", i*7919))
	}
	for b.Loop() {
		if pairs, _ := LookAlikes(b.Context(), ids); pairs != nil {
			b.Fatal(pairs[0])
		}
	}
}
