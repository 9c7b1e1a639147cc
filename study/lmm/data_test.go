package lmm

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A recipe describes simulated data: people in clusters of one to five, seen at several times.
type recipe struct {
	seed            uint64
	people, times   int
	person, cluster vec2    // standard deviations of intercept and slope; the residual's is 1
	missing         float64 // the share of y
}

var ordinary = recipe{seed: 1, people: 150, times: 5, person: vec2{2, 0.5}, cluster: vec2{1.5, 0.4}, missing: 0.2}

func (r recipe) simulate() []Column {
	random := rand.New(rand.NewPCG(r.seed, 0))
	draw := func(sd vec2) vec2 { return vec2{sd.x * random.NormFloat64(), sd.y * random.NormFloat64()} }
	data := []Column{
		{Name: "y"}, {Name: "t"}, {Name: "id"}, {Name: "cluster"}, {Name: "member"}, {Name: "age"},
		{Name: "arm", Levels: []string{"Ctrl", "Exp"}}, {Name: "site", Levels: []string{"a", "b", "c"}},
		{Name: "phase", Levels: []string{"early", "late"}},
	}
	for id, cluster := 0, 0; id < r.people; cluster++ {
		shared := draw(r.cluster)
		for member := range min(1+random.IntN(5), r.people-id) {
			own, age, site := draw(r.person).plus(shared), 12+6*random.Float64(), float64(random.IntN(3))
			for time := range r.times {
				t, arm := float64(time), float64(cluster%2)
				y := 10 + own.dot(vec2{1, t}) - 0.3*t*arm + 0.2*age + site + random.NormFloat64()
				if random.Float64() < r.missing {
					y = math.NaN()
				}
				for i, v := range []float64{y, t, float64(id), float64(cluster), float64(member), age, arm, site, float64(2 * time / r.times)} {
					data[i].Values = append(data[i].Values, v)
				}
			}
			id++
		}
	}
	return data
}

// derive adds a numeric column that is a function of another.
func derive(data []Column, name, from string, f func(float64) float64) []Column {
	made := Column{Name: name}
	for _, v := range data[slices.IndexFunc(data, func(c Column) bool { return c.Name == from })].Values {
		made.Values = append(made.Values, f(v))
	}
	return append(slices.Clone(data), made)
}

func parse(t testing.TB, formula string) *Formula {
	t.Helper()
	f, err := ParseFormula(formula)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func fit(t testing.TB, formula string, data []Column) *Model {
	t.Helper()
	m, err := Fit(t.Context(), parse(t, formula), data)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g within %.2g", what, got, want, tolerance)
	}
}

const twoLevels = "y ~ t * arm + (1 + t | id) + (1 + t | cluster)"
