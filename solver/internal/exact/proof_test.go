package exact

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ssmpq/solver/internal/cover"
)

// mostGains adds one of some scores to the most gain for each exact spend, where −1 is impossible.
func mostGains(before []int64, scores []cover.Score) (after []int64) {
	for spend, gain := range before {
		for _, s := range scores {
			at := spend + int(s.Spend)
			after = append(after, slices.Repeat([]int64{-1}, max(0, at+1-len(after)))...)
			if gain >= 0 {
				after[at] = max(after[at], gain+s.Gain)
			}
		}
	}
	return after
}

// bestScore returns the score that a goal prefers, given the most gain for each spend.
func bestScore(g cover.Goal, gains []int64) (best cover.Score) {
	for spend, gain := range gains {
		if s := (cover.Score{Spend: int64(spend), Gain: gain}); gain >= 0 && g.Prefers(s, best) {
			best = s
		}
	}
	return best
}

func budget(links int64) cover.Goal {
	return cover.Goal{Budget: links, Need: cover.Unlimited, MaxCost: cover.Everything.MaxCost}
}

// One item of cost 13 must go, and the budget can then be refilled only by many changes of one size.
func TestTheKnapsackIsSureOnlyWithEnoughChangesOfEachSize(t *testing.T) {
	price := cover.Price{Gain: 10, Spend: 1}
	fronts := append(slices.Repeat([]front{{{}, {Score: cover.Score{Spend: 1, Gain: 9}}}}, 40),
		front{{}, {Score: cover.Score{Spend: 13, Gain: 131}}})
	k := newTestSearch(t, price, 30, ample).newKnapsack(fronts, 12)
	for perSize := 4; ; perSize *= 4 {
		best, sure := k.solve(budget(12), perSize)
		if sure && best.Score != (cover.Score{Spend: 12, Gain: 108}) {
			t.Fatalf("sure of %v, with %d changes of each size", best.Score, perSize)
		}
		if sure {
			return
		}
	}
}

// One spare link can be used only by trading eleven items of cost 13 for twelve of cost 12.
func TestTheKnapsackAllowsForChangesThatNearlyCancel(t *testing.T) {
	const links = 30*13 + 1
	fronts := slices.Concat(
		slices.Repeat([]front{{{}, {Score: cover.Score{Spend: 13, Gain: 13_001}}}}, 30),
		slices.Repeat([]front{{{}, {Score: cover.Score{Spend: 12, Gain: 11_999}}}}, 30))
	k := newTestSearch(t, cover.Price{Gain: 1000, Spend: 1}, 900, ample).newKnapsack(fronts, links)
	for perSize := 1; perSize <= 30; perSize++ {
		if best, sure := k.solve(budget(links), perSize); sure && best.Spend != links || perSize == 30 && !sure {
			t.Fatalf("with %d changes of each size, got %v (sure: %t)", perSize, best.Score, sure)
		}
	}
}

// drawClusters joins separate instances into one, and returns its most gain for each spend.
func drawClusters(r *rand.Rand, count int, draw func(*rand.Rand) *cover.Instance) (*cover.Instance, []int64) {
	var cost []int32
	var edges []cover.Edge
	gains := []int64{0}
	for range count {
		part := draw(r)
		for _, e := range part.Edges {
			for k := range e.Items() {
				e.Members[k] += cover.Item(len(cost))
			}
			edges = append(edges, e)
		}
		cost = append(cost, part.Cost...)
		gains = mostGains(gains, paretoOf(part))
	}
	return cover.New(cost, edges), gains
}

// loner is one item, with a gain for its cost that is close to that of others.
func loner(r *rand.Rand) *cover.Instance {
	cost := 1 + r.Int32N(30)
	return cover.New([]int32{cost}, []cover.Edge{cover.NewEdge(0, cover.None, cover.None, 100*cost+r.Int32N(9))})
}

func drawGoal(r *rand.Rand, gains []int64) cover.Goal {
	if r.IntN(2) == 0 {
		return cover.Goal{Budget: cover.Unlimited, Need: 1 + r.Int64N(slices.Max(gains)), MaxCost: cover.Everything.MaxCost}
	}
	return budget(30 + r.Int64N(int64(len(gains))))
}

// poorStart is the worst choice that a goal allows: nothing, or everything.
func poorStart(in *cover.Instance, g cover.Goal) []cover.Label {
	if g.HasNeed() {
		return in.Labels
	}
	return nil
}

func beats(g cover.Goal, s, limit cover.Score) bool {
	return g.HasNeed() && s.Spend < limit.Spend || !g.HasNeed() && s.Gain > limit.Gain
}

func TestFromAnyStartEveryLimitHoldsAndTheLastIsMet(t *testing.T) {
	for seed := range uint64(240) {
		r := rand.New(rand.NewPCG(seed, 0))
		in, gains := drawClusters(r, 2+r.IntN(5), tangle)
		if seed%2 == 0 {
			in, gains = drawClusters(r, 2+r.IntN(40), loner)
		}
		g := drawGoal(r, gains)
		best := bestScore(g, gains)
		for _, steps := range []int64{1 << (10 + seed%12), ample} {
			result := Solve(t.Context(), in, g, poorStart(in, g), Limits{steps, steps, 1 << 30}, func(_, _ cover.Score) {})
			if beats(g, best, result.Limit) || steps == ample && (result.Score != best || !g.Proves(result.Limit, best)) {
				t.Fatalf("seed %d, %d steps: got %v under %v, want %v", seed, steps, result.Score, result.Limit, best)
			}
		}
	}
}

func newTestRun(t *testing.T, in *cover.Instance, g cover.Goal, room int64) *run {
	r := newRun(t.Context(), in, g, pointOf(in.Select(poorStart(in, g))), Limits{ample, ample, room}, func(_, _ cover.Score) {})
	r.split()
	return r
}

func TestAKnapsackThatRunsOutOfWorkProvesNothing(t *testing.T) {
	cut := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		in, gains := drawClusters(random, 60, loner)
		g := budget(int64(len(gains)) / 2)
		r := newTestRun(t, in, g, 1<<30)
		r.dual = r.findPrice(cover.Price{Gain: 100, Spend: 1}, 0)
		found, _ := r.dual.profit()
		aim := bestScore(g, gains)
		aim.Spend = g.Budget
		complete := r.combine(aim, found-r.dual.price.Profit(aim)+200, 1<<(10+seed%8))
		if complete && r.best.Gain != aim.Gain {
			t.Fatalf("seed %d: a complete search found %v, not %v", seed, r.best.Score, aim)
		}
		if r.best.Gain != aim.Gain {
			cut++
		}
	}
	if cut < 10 {
		t.Errorf("only %d searches missed the best plan", cut)
	}
}

func TestAMissedAimMovesTheLimitByExactlyOne(t *testing.T) {
	aim := cover.Score{Spend: 10, Gain: 50}
	r := &run{goal: cover.Goal{Budget: cover.Unlimited, Need: 50}, best: point{Score: cover.Score{Spend: 14, Gain: 50}}}
	if r.conclude(aim, false) || r.limit.Spend != 11 {
		t.Errorf("with a need, the limit is %v", r.limit)
	}
	r = &run{goal: budget(10), best: point{Score: cover.Score{Spend: 10, Gain: 45}}}
	if r.conclude(aim, false) || r.limit.Gain != 49 {
		t.Errorf("with a budget, the limit is %v", r.limit)
	}
}

// Without memory for elimination, the first search for the price has only local search to go by.
func TestRepricingFindsTheTightestLagrangianBound(t *testing.T) {
	tightened := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		in, gains := drawClusters(random, 3, tangle)
		g := budget(3 + random.Int64N(int64(len(gains))))
		r := newTestRun(t, in, g, 0)
		r.dual = r.findPrice(cover.Price{Gain: 5, Spend: 1}, 0)
		if !r.dual.guessed {
			continue
		}
		r.boundWideParts()
		before := r.limit.Gain
		r.room = 1 << 30
		r.reprice(firstEffort)
		if want := hull(gains, g.Budget); r.limit.Gain != want || r.dual.guessed {
			t.Fatalf("seed %d: the limit is %d, want %d", seed, r.limit.Gain, want)
		}
		if r.limit.Gain < before {
			tightened++
		}
	}
	if tightened < 10 {
		t.Errorf("only %d limits were tightened", tightened)
	}
}

// hull returns the most that a mixture of two plans gains within a budget, rounded down. No price
// gives a lower bound than that.
func hull(gains []int64, budget int64) (most int64) {
	for low, less := range gains[:min(int64(len(gains)), budget+1)] {
		most = max(most, less)
		for high := budget + 1; high < int64(len(gains)) && less >= 0; high++ {
			most = max(most, less+(gains[high]-less)*(budget-int64(low))/(high-int64(low)))
		}
	}
	return most
}
