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

// district simulates schools of 1,000 pupils, who mostly name their neighbours on the roll. Each has
// three professionals, who can take about 50 links each. With shared, one of the three also serves
// the four schools around.
func district(b *testing.B, schools int, shared bool) Problem {
	const pupils = 1000
	r, n := seeded(1), network{people: schools * pupils}
	var p Problem
	for pupil := range n.people {
		school := pupil / pupils
		for range 1 + r.IntN(5) {
			friend := pupil + pupils - 6 + r.IntN(13)
			if r.IntN(7) == 0 {
				friend = r.IntN(pupils)
			}
			n.ties = append(n.ties, [2]Person{Person(pupil), Person(school*pupils + friend%pupils)})
		}
		p.TeamOf = append(p.TeamOf, int32(school))
	}
	for school := range schools {
		team := []int{3*school + 1, 3*school + 2, 3*school + 3}
		for other := school / 5 * 5; shared && other < school/5*5+5; other++ {
			team = append(team, 3*other+3)
		}
		p.Teams = append(p.Teams, team)
		p.Staff = append(p.Staff, Professional{25 + r.IntN(50)}, Professional{25 + r.IntN(50)}, Professional{25 + r.IntN(50)})
	}
	p.Census = n.census(b, 8)
	p.Weights = drawWeights(r, p.Census, 1)
	return p
}

// BenchmarkDistrict is the solver's share of a solve for 100,000 simulated pupils in 100 schools with
// 300 staff, against the same network with none of those settings. The gap is the bound less the plan.
func BenchmarkDistrict(b *testing.B) {
	own, shared := district(b, 100, false), district(b, 100, true)
	unweighted := own
	unweighted.Weights = nil
	problems := map[string]Problem{"plain": {Census: own.Census}, "staff": unweighted, "weights": own, "shared": shared}
	for _, budget := range []int{5_000, 14_000, 20_000} {
		for _, name := range []string{"plain", "staff", "weights", "shared"} {
			b.Run(fmt.Sprintf("budget=%d/%s", budget, name), func(b *testing.B) {
				p, o := problems[name], DefaultOptions()
				o.Budget = budget
				var plan *Plan
				b.ReportAllocs()
				for b.Loop() {
					plan = mustSolve(b, p, o)
					Continue(b.Context(), p, o, plan, budget)
					if _, err := FindLimits(b.Context(), p, o, plan); err != nil {
						b.Fatal(err)
					}
				}
				removed, bound := measures(plan)
				b.ReportMetric(100*(bound-removed)/bound, "gap-%")
			})
		}
	}
}
