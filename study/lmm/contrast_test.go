package lmm

import (
	"math"
	"slices"
	"testing"
)

// A sum of coefficients is a single coefficient of the same model with another reference level.
func TestContrastMatchesTheModelWithAnotherReference(t *testing.T) {
	data := derive(ordinary.simulate(), "reversed", "t", func(t float64) float64 { return 4 - t })
	forward := fit(t, "y ~ factor(t) * arm + (t | id) + (t | cluster)", data)
	backward := fit(t, "y ~ factor(reversed) * arm + (t | id) + (t | cluster)", data)
	got, estimable := forward.Contrast(map[string]float64{"factor(t)1:armExp": 1, "factor(t)4:armExp": -1})
	if !estimable {
		t.Fatal("the contrast is not estimable")
	}
	got.Term = "factor(reversed)3:armExp"
	compareEffects(t, got, backward.Effects[slices.IndexFunc(backward.Effects, func(e Effect) bool { return e.Term == got.Term })])
}

func TestContrastRefusesWhatADroppedTermDependsOn(t *testing.T) {
	data := derive(ordinary.simulate(), "side", "arm", func(arm float64) float64 { return 1 - arm })
	m := fit(t, "y ~ t * arm + t * side + age + (1 | id)", data)
	for term, want := range map[string]bool{"age": true, "t:armExp": false, "t:side": false, "absent": false} {
		if _, estimable := m.Contrast(map[string]float64{term: 1}); estimable != want {
			t.Errorf("%s is estimable: %v, want %v", term, estimable, want)
		}
	}
}

// Strata that hold whole clusters are fitted on their own columns alone, with the result of fitting on all.
func TestZerosAreKeptWithoutChangingTheFit(t *testing.T) {
	data := derive(ordinary.simulate(), "stratum", "cluster", func(c float64) float64 { return math.Floor(c / 6) })
	f := parse(t, "y ~ factor(t) * arm + factor(t) * factor(stratum) + (t | id) + (t | cluster)")
	fr, sparse, p, err := prepare(t.Context(), f, data)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range p.shapes {
		if at := slices.IndexFunc(s.blocks, func(b block) bool { return 2*len(b.columns) > p.width }); at >= 0 {
			t.Fatalf("a cluster has %d of the %d columns", len(s.blocks[at].columns), p.width)
		}
	}
	dense, err := fr.newDesign(t.Context(), f, false)
	if err != nil {
		t.Fatal(err)
	}
	full, err := reduce(t.Context(), dense.basis.columns, []*level{p.inner, p.outer})
	if err != nil {
		t.Fatal(err)
	}
	effects := func(p *problem, d *design) []Effect {
		best, _ := p.minimize(t.Context())
		return p.infer(d, best).effects()
	}
	got := effects(p, sparse)
	for i, want := range effects(full, dense) {
		compareEffects(t, got[i], want)
	}
}
