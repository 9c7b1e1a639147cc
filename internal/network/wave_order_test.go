package network

import (
	"strings"
	"testing"
)

func TestTheOrderOfWaves(t *testing.T) {
	for order, wantEvident := range map[string]bool{
		"-1 2 10": true, "0.5 1": true, "W2 w10": true, "2023-09-01 2024-01-05": true, "2023T2 2024T1": true, "pre post": true, "baseline month3 month12": true,
		"autumn spring": false, "01/02/2024 02/01/2024": false, "Fall2024 Spring2024": false,
	} {
		var set waveSet
		for name := range strings.FieldsSeq(order) {
			set.named(name)
		}
		waves, evident := set.ordered()
		var got []string
		for _, wave := range waves {
			got = append(got, wave.label)
		}
		if strings.Join(got, " ") != order || evident != wantEvident {
			t.Errorf("%s: got %q, evident %v", order, got, evident)
		}
	}
}
