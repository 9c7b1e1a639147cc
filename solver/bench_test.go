package solver

import (
	"fmt"
	"testing"
)

// The memory for each person should stay level as the network grows tenfold, and so should the
// time, but for the cache.
func BenchmarkSMMTG(b *testing.B) {
	for _, people := range []int{100_000, 300_000, 1_000_000} {
		b.Run(fmt.Sprint("people=", people), func(b *testing.B) {
			g := circles(seeded(1), people/4, 4, 0.8).census(b, 0).Graph
			o := DefaultOptions()
			o.Algorithm, o.Budget = SMMTG, people/5
			b.ReportAllocs()
			for b.Loop() {
				c, err := TakeCensus(b.Context(), g, 3, 0)
				if err != nil {
					b.Fatal(err)
				}
				mustSolve(b, Problem{Census: c}, o)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*people), "ns/person")
		})
	}
}

// BenchmarkPlan is the solver's share of a solve: the census, the plan and its continuation.
func BenchmarkPlan(b *testing.B) {
	for _, people := range []int{100_000, 1_000_000} {
		n, keys := circles(seeded(1), people/8, 8, 0.5).shuffled(1)
		g := n.census(b, 0).Graph
		for _, algorithm := range []Algorithm{Auto, ESGR} {
			b.Run(fmt.Sprintf("people=%d/%s", people, algorithm), func(b *testing.B) {
				o := DefaultOptions()
				o.Algorithm = algorithm
				b.ReportAllocs()
				for b.Loop() {
					c, err := TakeCensus(b.Context(), g, 6, 0)
					if err != nil {
						b.Fatal(err)
					}
					p := Problem{Census: c, Keys: keys}
					Continue(b.Context(), p, o, mustSolve(b, p, o), o.Budget)
				}
			})
		}
	}
}
