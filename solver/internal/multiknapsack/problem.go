// Package multiknapsack solves a multiple-choice knapsack with many constraints, or rows: take one
// option from each group, so that no row's room is passed and the least is lost.
//
// It is stated in reduced costs. Each option has a loss, and each unit of room that is left unused
// loses the row's price. Only solutions that lose at most a given slack are wanted, so most partial
// solutions can be dropped at once.
//
//  1. What every option of a group has in common is taken out, with rows that cannot bind (problem.go).
//  2. The groups are put in an order that finishes with each row soon after starting on it (order.go).
//  3. For each row alone, a backward pass finds the least that the later groups must lose (bounds.go).
//  4. A dynamic programme goes through the groups. Its state is the room left in the rows that are
//     open. Where there are too many states it keeps the most promising, as a beam search, and says
//     what it can still prove (search.go, layer.go).
package multiknapsack

import (
	"cmp"
	"maps"
	"slices"

	"ssmpq/solver/internal/simplex"
)

// Option is one of a group's alternatives.
type Option struct {
	Loss int64          // 0 or more, unless the group has no other option
	Uses []simplex.Term // by ascending row
}

// Row is a constraint.
type Row struct{ Room, Price int64 }

// Budget is the row for whose every total a best solution is wanted.
const Budget = 0

// Problem is what Solve takes.
type Problem struct {
	Groups [][]Option
	Rows   map[int32]Row // must hold each row that is used, but Budget may be left out to leave it free
	Slack  int64
}

// Solution is the way to use so much of the budget that loses least.
type Solution struct {
	Spend, Loss int64
	// Choices returns the position of the option taken from each group.
	Choices func() []int
}

// Result lists solutions within the slack, by ascending spend.
type Result struct {
	Solutions []Solution
	// Horizon is a loss below which nothing was missed: any solution that loses less is matched by a
	// listed one with the same spend. It is above the slack unless effort ran out.
	Horizon int64
}

// group is a group that has a choice to make.
type group struct {
	index   int      // in the problem
	rows    []int    // those in which its options differ, ascending
	options []option // by ascending loss
	guide   []float64
}

type option struct {
	index int // in the problem's group
	loss  int64
	uses  []int32 // for each of the group's rows, beyond the least that any option uses
}

// core is a problem with nothing left in it but real choices and rows that can bind, renumbered.
type core struct {
	groups      []group
	rows        []Row
	freeBudget  bool  // then the budget's room is just the most that can be used
	spend, loss int64 // of what was taken out
}

func newCore(p Problem) *core {
	_, limited := p.Rows[Budget]
	c := &core{freeBudget: !limited}
	least, most := map[int32]int64{}, map[int32]int64{}
	spans := make([][]span, len(p.Groups))
	for i, options := range p.Groups {
		spans[i] = spansOf(options)
		for _, s := range spans[i] {
			least[s.row] += int64(s.least)
			most[s.row] += int64(s.most)
		}
	}
	numbers := c.keepRows(p, least, most)
	for i, options := range p.Groups {
		if len(options) == 1 {
			c.loss += options[0].Loss
			continue
		}
		c.groups = append(c.groups, newGroup(i, options, spans[i], numbers))
	}
	return c
}

// keepRows keeps the budget and the rows that can bind, and returns their new numbers. A row with a
// price stays in any case, since what is left of it counts.
func (c *core) keepRows(p Problem, least, most map[int32]int64) map[int32]int {
	c.spend = least[Budget]
	c.rows = []Row{{p.Rows[Budget].Room - c.spend, p.Rows[Budget].Price}}
	if c.freeBudget {
		c.rows[Budget].Room = most[Budget] - c.spend
	}
	numbers := map[int32]int{Budget: Budget}
	for _, id := range slices.Sorted(maps.Keys(p.Rows)) {
		if row := p.Rows[id]; id != Budget && (row.Price > 0 || most[id] > row.Room) {
			numbers[id] = len(c.rows)
			c.rows = append(c.rows, Row{row.Room - least[id], row.Price})
		}
	}
	return numbers
}

// span is the least and the most that a group's options use of a row.
type span struct{ row, least, most int32 }

func spansOf(options []Option) (spans []span) {
	var users []int
	for _, o := range options {
		for _, use := range o.Uses {
			at, found := slices.BinarySearchFunc(spans, use.Row, func(s span, row int32) int { return cmp.Compare(s.row, row) })
			if !found {
				spans, users = slices.Insert(spans, at, span{use.Row, use.Amount, use.Amount}), slices.Insert(users, at, 0)
			}
			spans[at].least, spans[at].most = min(spans[at].least, use.Amount), max(spans[at].most, use.Amount)
			users[at]++
		}
	}
	for i := range spans {
		if users[i] < len(options) {
			spans[i].least = 0
		}
	}
	return spans
}

func newGroup(index int, options []Option, spans []span, numbers map[int32]int) group {
	spans = slices.DeleteFunc(spans, func(s span) bool {
		_, kept := numbers[s.row]
		return !kept || s.least == s.most
	})
	g := group{index: index, options: make([]option, len(options))}
	for _, s := range spans {
		g.rows = append(g.rows, numbers[s.row])
	}
	store := make([]int32, len(options)*len(spans))
	for i, o := range options {
		g.options[i] = option{i, o.Loss, store[i*len(spans):][:len(spans)]}
		uses := o.Uses
		for at, s := range spans {
			for len(uses) > 0 && uses[0].Row < s.row {
				uses = uses[1:]
			}
			if len(uses) > 0 && uses[0].Row == s.row {
				g.options[i].uses[at] = uses[0].Amount - s.least
			}
		}
	}
	slices.SortStableFunc(g.options, func(a, b option) int { return cmp.Compare(a.loss, b.loss) })
	return g
}
