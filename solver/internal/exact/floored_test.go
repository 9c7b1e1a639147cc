package exact

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/staffing"
)

const testFloors = 2

// drawFloors gives a tangle places in two groups, and staff who limit nothing.
func drawFloors(t *testing.T, r *rand.Rand) *Floors {
	in := tangle(r)
	places := make([]cover.Usage, len(in.Edges))
	for i := range places {
		places[i] = cover.Usage{{Row: 1 + r.Int32N(testFloors), Amount: 1 + r.Int32N(2)}}
	}
	anyone := func(int) []staffing.Professional { return []staffing.Professional{0, 1, 2} }
	staffed := newStaffedTestRun(t, in, []int64{99, 99, 99}, anyone)
	return newFloors(t.Context(), in.WithPlaces(in.Edges, places).WithStaff(staffed.constraints.staff), testFloors)
}

// outcome is a set's true gain, and what it takes from each row, straight from the edges.
type outcome struct {
	gain int64
	uses [1 + testFloors]int64
}

func outcomeOf(in *cover.Instance, set uint) outcome {
	score := scoreOf(in, set)
	o := outcome{gain: score.Gain}
	o.uses[budgetRow] = score.Spend
	for i, e := range in.Edges {
		if (set>>e.Members[0]|set>>e.Members[1]|set>>e.Members[2])&1 == 0 {
			o.uses[in.Places[i][0].Row] += int64(in.Places[i][0].Amount)
		}
	}
	return o
}

func (o outcome) asGoodAs(other outcome) bool {
	return o.gain >= other.gain && o.uses[0] <= other.uses[0] && o.uses[1] <= other.uses[1] && o.uses[2] <= other.uses[2]
}

func setOf(labels []cover.Label) (set uint) {
	for _, label := range labels {
		set |= 1 << label
	}
	return set
}

var ampleLimits = Limits{Steps: cover.Unlimited, TieSteps: cover.Unlimited, Memory: 1 << 30}

func TestAListUnderFloorsMatchesEveryChoiceWithinTheSlack(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		f := drawFloors(t, random)
		r := f.newRun(make([]int64, 1+testFloors), budget(1000), point{}, ampleLimits, func(_, _ cover.Score) {})
		prices, slack := []int64{1 + random.Int64N(12), random.Int64N(5), random.Int64N(5)}, int64(seed%12)
		r.adopt(r.evaluate(prices, 1, ample, nil))
		fronts, _ := r.frontsOf(0, slack, ample)
		s := r.newSearch(r.pricing.price, slack, ample)
		s.constraints = r.constraints
		var listed []outcome
		for _, p := range s.all(fronts) {
			o := outcomeOf(f.in, setOf(p.picks.list()))
			listed = append(listed, o)
			if got, want := priceAt([]int64{1, 1e3, 1e6},
				r.constraints.usageOf(p.picks)), o.uses[0]+1e3*o.uses[1]+1e6*o.uses[2]; got != want {
				t.Fatalf("seed %d: a choice that uses %v is listed as using %v", seed, o.uses, r.constraints.usageOf(p.picks))
			}
		}
		best, _ := r.pricing.profits() // the rooms are 0
		reached := false
		for set := range uint(1) << f.in.Len() {
			o := outcomeOf(f.in, set)
			profit := o.gain - prices[0]*o.uses[0] - prices[1]*o.uses[1] - prices[2]*o.uses[2]
			reached = reached || profit == best
			if profit > best || profit >= best-slack && !slices.ContainsFunc(listed,
				func(l outcome) bool { return l.asGoodAs(o) }) {
				t.Fatalf("seed %d: nothing matches %+v, whose profit is %d of %d", seed, o, profit, best)
			}
		}
		if !reached {
			t.Fatalf("seed %d: no choice has the profit %d", seed, best)
		}
	}
}

// On small cases the local search finds the best plan by itself, so here the proof has to do without it.
func TestThePricesAndTheKnapsackAloneFindTheFewestLinksForSomeFloors(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		f := drawFloors(t, random)
		wanted := outcomeOf(f.in, random.UintN(1<<f.in.Len())&random.UintN(1<<f.in.Len()))
		wanted.gain *= random.Int64N(2)
		mark := cover.Score{Spend: wanted.uses[budgetRow] + 1, Gain: wanted.gain}
		for set := range uint(1) << f.in.Len() {
			if o := outcomeOf(f.in, set); o.asGoodAs(wanted) {
				wanted.uses[budgetRow] = o.uses[budgetRow]
			}
		}
		goal := cover.Goal{Budget: cover.Unlimited, Need: wanted.gain}
		r := f.newRun(wanted.uses[:], goal, point{Score: mark}, ampleLimits, func(_, _ cover.Score) {})
		r.findPrices(ample)
		proven := r.closeGap(ample)
		if got := outcomeOf(f.in, setOf(r.best.picks.list())); !proven || !got.asGoodAs(wanted) ||
			r.limit.Spend != got.uses[budgetRow] {
			t.Fatalf("seed %d: got %+v, proven %t, with the bound %d; want %+v", seed, got, proven, r.limit.Spend, wanted)
		}
	}
}

// Nine people with one link each can stand in for one with nine, but eight cannot.
func TestManySmallChangesCanReplaceOneItem(t *testing.T) {
	for others, want := range map[int]Verdict{8: Refuted, 9: Found, 40: Found} {
		cost, edges := slices.Repeat([]int32{1}, 1+others), []cover.Edge{}
		cost[0] = 9
		for v, weight := range cost {
			edges = append(edges, cover.NewEdge(cover.Item(v), cover.None, cover.None, weight))
		}
		if got := Alternatives(t.Context(), cover.New(cost, edges), nil, []cover.Label{0}, ampleLimits)[0]; got != want {
			t.Errorf("with %d others the verdict is %d; want %d", others, got, want)
		}
	}
}
