package cover

import "math"

// Unlimited is the budget of a goal that has a need, and the need of one that has a budget.
const Unlimited = math.MaxInt64 / 4

// Score is what a choice of items costs and covers.
type Score struct{ Spend, Gain int64 }

// Plus returns the score of two choices that share no edge.
func (s Score) Plus(t Score) Score { return Score{s.Spend + t.Spend, s.Gain + t.Gain} }

// Goal asks for the most gain within Budget, or for the least spend that gains Need.
type Goal struct {
	Budget, Need int64
	MaxCost      int32 // no item may cost more
}

// Everything is the goal of a greedy that goes on while there is anything to gain.
var Everything = Goal{Budget: Unlimited, Need: Unlimited, MaxCost: math.MaxInt32}

// HasNeed reports whether the goal is to spend least, rather than to gain most.
func (g Goal) HasNeed() bool { return g.Need != Unlimited }

// Allows reports whether a score answers the goal, however badly.
func (g Goal) Allows(s Score) bool {
	if g.HasNeed() {
		return s.Gain >= g.Need
	}
	return s.Spend <= g.Budget
}

// Prefers reports whether a is allowed and strictly better than b.
func (g Goal) Prefers(a, b Score) bool {
	switch {
	case !g.Allows(a) || !g.Allows(b):
		return g.Allows(a)
	case a.Gain == b.Gain, g.HasNeed() && a.Spend != b.Spend:
		return a.Spend < b.Spend
	}
	return a.Gain > b.Gain
}

// Result is a choice of items and what is proven about it.
type Result struct {
	Chosen []Label
	Score
	// Limit is a score that no allowed choice beats: none gains more within the budget, or none
	// meets the need for less. The half that the goal does not ask about is unused.
	Limit Score
}

// Proves reports whether a score meets a limit, in the half that the goal asks about.
func (g Goal) Proves(limit, s Score) bool {
	if g.HasNeed() {
		return s.Spend <= limit.Spend
	}
	return s.Gain >= limit.Gain
}
