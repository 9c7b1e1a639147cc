package exact

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ssmpq/solver/internal/cover"
)

// tangle draws a connected instance of up to 13 items from overlapping groups. Edges have from one
// to three members, and some groups are whole cliques, whose people form chains.
func tangle(r *rand.Rand) *cover.Instance {
	cost := make([]int32, 7+r.IntN(7))
	var edges []cover.Edge
	for v := range cover.Item(len(cost)) {
		cost[v] = 1 + r.Int32N(3)
		if v > 0 {
			edges = append(edges, cover.NewEdge(v, cover.Item(r.IntN(int(v))), cover.None, 1))
		}
	}
	for range 1 + r.IntN(3) {
		members := []cover.Item{cover.None, cover.None}[:r.IntN(3)]
		for _, v := range r.Perm(len(cost))[:3+r.IntN(len(cost)-2)] {
			members = append(members, cover.Item(v))
		}
		weight, chance := 1+r.Int32N(2), min(1, 0.2+1.6*r.Float64())
		edges = append(edges, slices.DeleteFunc(triples(members, weight), func(cover.Edge) bool { return r.Float64() > chance })...)
	}
	return cover.New(cost, edges)
}

func triples(members []cover.Item, weight int32) (edges []cover.Edge) {
	for i, a := range members {
		for j, b := range members[:i] {
			for _, c := range members[:j] {
				edges = append(edges, cover.NewEdge(a, b, c, weight))
			}
		}
	}
	return edges
}

// scoreOf counts a set of items straight from the edges.
func scoreOf(in *cover.Instance, set uint) (s cover.Score) {
	for v, cost := range in.Cost {
		s.Spend += int64(cost) * int64(set>>v&1)
	}
	for _, e := range in.Edges {
		if (set>>e.Members[0]|set>>e.Members[1]|set>>e.Members[2])&1 != 0 {
			s.Gain += int64(e.Weight)
		}
	}
	return s
}

// paretoOf tries every set of items, and returns the scores that no other beats.
func paretoOf(in *cover.Instance) []cover.Score {
	most := make([]int64, scoreOf(in, 1<<in.Len()-1).Spend+1) // by spend
	for set := range uint(1) << in.Len() {
		s := scoreOf(in, set)
		most[s.Spend] = max(most[s.Spend], s.Gain)
	}
	pareto := []cover.Score{{}}
	for spend, gain := range most {
		if gain > pareto[len(pareto)-1].Gain {
			pareto = append(pareto, cover.Score{Spend: int64(spend), Gain: gain})
		}
	}
	return pareto
}

// puzzle is an instance at a price, with its Pareto scores by exhaustive search.
type puzzle struct {
	in     *cover.Instance
	price  cover.Price
	pareto []cover.Score
	profit int64
}

func eachPuzzle(count uint64, test func(seed uint64, p puzzle)) {
	for seed := range count {
		r := rand.New(rand.NewPCG(seed, 0))
		p := puzzle{in: tangle(r), price: cover.NewPrice(1+r.Int64N(12), 1+r.Int64N(5))}
		p.pareto = paretoOf(p.in)
		for _, s := range p.pareto {
			p.profit = max(p.profit, p.price.Profit(s))
		}
		test(seed, p)
	}
}

// recount returns the score of each point from its picks, failing if it claims another.
func (p puzzle) recount(t *testing.T, f front) (scores []cover.Score) {
	t.Helper()
	for _, q := range f {
		var set uint
		for _, label := range q.picks.list() {
			set |= 1 << label
		}
		if got := scoreOf(p.in, set); got != q.Score {
			t.Fatalf("picks worth %v are listed as %v", got, q.Score)
		}
		scores = append(scores, q.Score)
	}
	return scores
}

func (p puzzle) within(slack int64) []cover.Score {
	return slices.DeleteFunc(slices.Clone(p.pareto), func(s cover.Score) bool { return p.price.Profit(s) < p.profit-slack })
}

func newTestSearch(t *testing.T, price cover.Price, slack, effort int64) *search {
	m := &meter{ctx: t.Context(), report: func() {}, limit: cover.Unlimited, room: 1 << 30}
	return m.newSearch(price, slack, effort)
}
