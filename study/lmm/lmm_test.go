package lmm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"
)

// denseCriterion builds the whole covariance matrix, as a textbook does.
func denseCriterion(p *problem, w [][]float64, theta []float64) float64 {
	inner, outer := p.factors(theta)
	shared := func(l *level, lambda mat2, i, j int) float64 {
		if l == nil || l.group[i] != l.group[j] {
			return 0
		}
		return lambda.t().apply(l.z(i)).dot(lambda.t().apply(l.z(j)))
	}
	v := mat.NewSymDense(p.rows, nil)
	for i := range p.rows {
		for j := range i + 1 {
			v.SetSym(i, j, shared(p.inner, inner, i, j)+shared(p.outer, outer, i, j))
		}
		v.SetSym(i, i, v.At(i, i)+1)
	}
	columns := mat.NewDense(p.width, p.rows, slices.Concat(w...))
	var solved, ww mat.Dense
	_ = solved.Solve(v, columns.T())
	ww.Mul(columns, &solved)
	xx := mat.Det(ww.Slice(0, p.width-1, 0, p.width-1))
	sigma2 := mat.Det(&ww) / xx / p.residualDF()
	logDet, _ := mat.LogDet(v)
	return logDet + math.Log(xx) + p.residualDF()*(1+math.Log(2*math.Pi*sigma2))
}

func TestCriterionAndGradientMatchTheDenseFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(20) {
		r := ordinary
		r.seed, r.people, r.missing = seed, 14, 0.35
		_, d, p, err := prepare(t.Context(), parse(t, pinned[seed%7].formula), r.simulate())
		if err != nil {
			t.Fatal(err)
		}
		theta := p.start(1, 1, 1)
		for i := range theta {
			theta[i] = random.NormFloat64()
		}
		dense := func(theta []float64) float64 { return denseCriterion(p, d.basis.columns, theta) }
		at := p.evaluate(theta)
		wantNear(t, "the criterion", at.criterion, dense(theta), 1e-8)
		for i, want := range fd.Gradient(nil, dense, theta, &fd.Settings{Formula: fd.Central}) {
			wantNear(t, "the gradient", p.gradient(at)[i], want, 1e-5)
		}
	}
}

func TestSearchLeavesAZeroVarianceThatIsASaddle(t *testing.T) {
	_, _, p, err := prepare(t.Context(), parse(t, twoLevels), ordinary.simulate())
	if err != nil {
		t.Fatal(err)
	}
	best, _ := p.minimize(t.Context())
	fromZero, _ := p.descend(t.Context(), p.evaluate(p.start(0, 0, 0)), settledGain)
	wantNear(t, "the minimum from zero", fromZero.criterion, best.criterion, 1e-8)
}

func TestSmallAndSingularFitsConverge(t *testing.T) {
	for seed := range uint64(100) {
		sd := func(bit uint64) float64 { return float64(seed >> bit & 1) }
		r := recipe{seed: seed, people: 25, times: 4, person: vec2{3 * sd(0), sd(1)}, cluster: vec2{sd(2), sd(3)}, missing: 0.1}
		if m := fit(t, twoLevels, r.simulate()); !m.Converged {
			t.Errorf("%+v did not converge: %+v", r, m.Components)
		}
	}
}

func TestUnitsDoNotMatter(t *testing.T) {
	data := ordinary.simulate()
	want := fit(t, twoLevels, data).Effects[3]
	for _, c := range []struct{ origin, unit, points float64 }{{2019, 1, 1}, {2019, 1.0 / 52, 1e-6}, {1.7e9, 604800, 1e6}} {
		scaled := derive(data, "when", "t", func(t float64) float64 { return c.origin + c.unit*t })
		scaled = derive(scaled, "score", "y", func(y float64) float64 { return c.points * (y + 1e4) })
		m := fit(t, "score ~ when * arm + (when | id) + (when | cluster)", scaled)
		if !m.Converged || m.Singular || len(m.Collinear) > 0 {
			t.Fatalf("%+v: %+v", c, m)
		}
		wantNear(t, "the slope", m.Effects[3].Estimate*c.unit/c.points, want.Estimate, 1e-6)
		wantNear(t, "its df", m.Effects[3].DF, want.DF, 1e-3)
		wantNear(t, "its p", m.Effects[3].P, want.P, 1e-6)
	}
}

func TestATinyResidualStillConverges(t *testing.T) {
	m := fit(t, "y ~ t + age + site + t:arm + (t | id)", recipe{seed: 1, people: 200, times: 5, person: vec2{1e4, 1e3}}.simulate())
	if !m.Converged {
		t.Error("no convergence")
	}
	wantNear(t, "the residual SD", m.ResidualSD, 1, 0.1)
}

func TestCaveatsAreReported(t *testing.T) {
	data := derive(ordinary.simulate(), "days", "t", func(t float64) float64 { return 7*t + 1 })
	m := fit(t, "y ~ t + days + age + (1 | id)", data)
	missing := len(slices.DeleteFunc(slices.Clone(data[0].Values), func(y float64) bool { return !math.IsNaN(y) }))
	if !slices.Equal(m.Collinear, []string{"days"}) || m.Incomplete != missing || m.Observations != 750-missing {
		t.Errorf("collinear %q, %d rows used and %d dropped; want days and %d dropped", m.Collinear, m.Observations, m.Incomplete, missing)
	}
	wantNear(t, "the criterion", m.Criterion, fit(t, "y ~ t + age + (1 | id)", data).Criterion, 1e-8)

	if m := fit(t, "y ~ arm + (1 | arm)", data); !m.Unidentified || m.Converged {
		t.Errorf("a grouping that is also a fixed term gave %+v", m)
	}
	if m, err := Fit(t.Context(), parse(t, "twice ~ t + (1 | id)"), derive(data, "twice", "id", math.Sqrt)); err == nil && m.Converged {
		t.Errorf("an outcome that never varies within a person gave %+v", m)
	}
}

func TestFitRefuses(t *testing.T) {
	data := derive(ordinary.simulate(), "one", "t", func(float64) float64 { return 1 })
	data = derive(data, "none", "t", func(float64) float64 { return math.NaN() })
	data = derive(data, "huge", "t", func(t float64) float64 { return 1 / t })
	data = derive(data, "ends", "t", func(t float64) float64 { return math.Sqrt(1 - t) })
	for formula, want := range map[string]string{
		"y ~ weight + (1 | id)":               `no column "weight"`,
		"y ~ none + (1 | id)":                 "no row has a value",
		"y ~ huge + (1 | id)":                 "infinite in row 1",
		"arm ~ t + (1 | id)":                  "must be numeric",
		"one ~ t + (1 | id)":                  "constant",
		"y ~ t + (1 | one)":                   "at least two groups",
		"y ~ t + (1 | id:t)":                  "one row in each group",
		"y ~ ends + (ends | id)":              "use (1 | id)",
		"y ~ t + (one | id)":                  "never varies",
		"y ~ t + (site | cluster)":            "3 levels of site",
		"y ~ t + (1 | id) + (1 | t)":          "crossed",
		"y ~ t + (1 | id) + (t | cluster:id)": "the same groups",
	} {
		if _, err := Fit(t.Context(), parse(t, formula), data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", formula, err, want)
		}
	}
}

func TestFitStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Fit(ctx, parse(t, twoLevels), ordinary.simulate()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkFit(b *testing.B) {
	for _, people := range []int{812, 10_000, 100_000} {
		b.Run(fmt.Sprint(people, "x9"), func(b *testing.B) {
			r := ordinary
			r.people, r.times, r.missing = people, 9, 0
			data := r.simulate()
			for b.Loop() {
				if !fit(b, twoLevels, data).Converged {
					b.Fatal("no convergence")
				}
			}
		})
	}
}
