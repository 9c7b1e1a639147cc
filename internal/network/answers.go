package network

import (
	"slices"

	"ssmpq/solver"
)

// Answers tells who filled in the nomination question. Someone who was absent is still named by others,
// so they are in the network, but with too few friends.
type Answers struct {
	Answered []bool // named anyone
	Mutual   bool   // a tie needed both nominations

	NamedAbsent []bool // named someone who did not answer; nil unless Mutual

	// These count each person's distinct nominations, by what became of them. They are nil
	// unless Spec.Discount asked for them.
	Returned   []int32
	Unreturned []int32 // though the other person answered
	Unanswered []int32 // the other person did not answer
}

// leastReturned is the share of pairs that must name each other, for a source to count as
// nominations. Surveys return a quarter or more; a list of ties, each written once, next to none.
const leastReturned = 0.05

// answerCount works out Answers from one wave's rows, which building its graph will consume.
type answerCount struct {
	namesDropped []solver.Person // named someone whom Spec.DropOffRoster leaves out
	nominations  []int64         // as pairs; nil unless they are needed
}

// noteDropped must see the rows before they are renumbered, which discards those of people left out.
func (c *answerCount) noteDropped(rows *solver.Builder, ofCode []solver.Person) {
	for from, to := range rows.Nominations() {
		if ofCode[from] >= 0 && ofCode[to] == offRoster {
			c.namesDropped = append(c.namesDropped, ofCode[from])
		}
	}
}

func (c *answerCount) noteNominations(rows *solver.Builder) {
	for from, to := range rows.Nominations() {
		c.nominations = append(c.nominations, pairKey(int32(from), int32(to)))
	}
}

// answers is nil when the rows do not show who named whom.
func (c *answerCount) answers(g *solver.Graph, tally solver.Tally, spec Spec) *Answers {
	pairs := tally.Reciprocal + tally.Unreciprocated
	if !spec.Mutual {
		pairs = int64(g.Ties())
	}
	if spec.Undirected || pairs == 0 || float64(tally.Reciprocal) < leastReturned*float64(pairs) {
		return nil
	}
	a := &Answers{Answered: make([]bool, g.People()), Mutual: spec.Mutual}
	for p := range a.Answered {
		a.Answered[p] = g.Names(solver.Person(p))
	}
	for _, p := range c.namesDropped {
		a.Answered[p] = true
	}
	if spec.Mutual {
		a.NamedAbsent = make([]bool, g.People())
		for _, nomination := range c.nominations {
			from, to := splitPair(nomination)
			a.NamedAbsent[from] = a.NamedAbsent[from] || !a.Answered[to]
		}
	}
	if spec.Discount {
		slices.Sort(c.nominations)
		a.count(slices.Compact(c.nominations))
	}
	return a
}

func (a *Answers) count(nominations []int64) {
	people := len(a.Answered)
	a.Returned, a.Unreturned, a.Unanswered = make([]int32, people), make([]int32, people), make([]int32, people)
	for _, nomination := range nominations {
		from, to := splitPair(nomination)
		switch _, returned := slices.BinarySearch(nominations, pairKey(to, from)); {
		case from == to:
		case returned:
			a.Returned[from]++
		case a.Answered[to]:
			a.Unreturned[from]++
		default:
			a.Unanswered[from]++
		}
	}
}
