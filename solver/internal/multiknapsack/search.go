package multiknapsack

import (
	"cmp"
	"math"
	"slices"

	"ssmpq/solver/internal/simplex"
)

// search is the dynamic programme.
type search struct {
	*core
	slack   int64
	horizon int64
	width   int // the most states that a layer keeps

	outlooks []*outlook // by row, after the groups taken so far
	open     []int      // the rows that a state holds, in its order; the budget is first
	now      *layer
	next     *layer
	trail    [][]step // by group: how each state after it was reached
}

// The least that a search is given, however small its effort.
const leastWidth, leastReach = 24, 32

// Effort is about the most that a search may take. More lets it keep more states, and so prove more.
type Effort struct{ Steps, Bytes int64 }

// Solve lists the best solution for each spend. If the meter ends it, it lists and proves nothing.
func Solve(p Problem, effort Effort, meter simplex.Meter) Result {
	if slices.ContainsFunc(p.Groups, func(options []Option) bool { return len(options) == 0 }) {
		return Result{Horizon: p.Slack + 1}
	}
	s := &search{core: newCore(p), slack: p.Slack, horizon: p.Slack + 1, now: &layer{}, next: &layer{}}
	if slices.ContainsFunc(s.rows, func(row Row) bool { return row.Room < 0 }) {
		return Result{Horizon: s.horizon}
	}
	s.order()
	s.findGuide(meter)
	meter(256 * len(p.Groups))
	first, after := s.findOutlooks(s.apportion(effort, meter), meter)
	s.start(first)
	for i := 0; i < len(s.groups) && len(s.now.states) > 0; i++ {
		if !s.take(s.groups[i], after[i], meter) {
			return Result{}
		}
	}
	return Result{s.solutions(len(p.Groups)), s.horizon}
}

// apportion sets the width of the search, and returns the reach of the outlooks' tables.
func (s *search) apportion(effort Effort, meter simplex.Meter) (reach int32) {
	options, tables := int64(1), int64(1)
	for _, g := range s.groups {
		options, tables = options+int64(len(g.options)), tables+int64(len(g.rows))
	}
	meter(128 * int(options))
	const mostStates = 1 << 26
	stateBytes := int64(8*len(s.groups) + 8*(64+4*len(s.rows))) // its trail, and two layers of four times the width
	s.width = int(max(leastWidth, min(effort.Steps/options/32, effort.Bytes/stateBytes, mostStates)))
	return int32(max(leastReach, min(min(effort.Steps, effort.Bytes)/tables/64, mostStates)))
}

// start makes the one state before any group. Room that no group can use is lost at once.
func (s *search) start(first []*outlook) {
	s.outlooks, s.open = first, []int{Budget}
	loss, ahead := s.loss, int64(0)
	for row, o := range first {
		room := min(s.rows[row].Room, int64(o.usable))
		if row != Budget {
			loss += (s.rows[row].Room - room) * s.rows[row].Price
			s.rows[row].Room = room
		}
		least, _ := o.loss(int32(room))
		ahead = max(ahead, least)
	}
	s.now.reset(1)
	if loss+ahead <= s.slack {
		s.now.add([]int32{int32(s.rows[Budget].Room)}, state{loss: loss})
	}
}

// column says where one number of a new state comes from, and what lies ahead of it.
type column struct {
	*outlook
	Row
	before int // its place in the old state, or -1 if the row opens now
	use    int // its place in the group's rows, or -1 if the group does not use it
}

// columns returns the rows that are open while a group is taken. Those that stay open come first.
func (s *search) columns(g group, after []*outlook) (columns []column, open []int) {
	rows := slices.Clone(s.open)
	for at, row := range g.rows {
		s.outlooks[row] = after[at]
		if !slices.Contains(s.open, row) {
			rows = append(rows, row)
		}
	}
	var closing []column
	for _, row := range rows {
		c := column{s.outlooks[row], s.rows[row], slices.Index(s.open, row), slices.Index(g.rows, row)}
		if row == Budget || c.usable > 0 {
			columns, open = append(columns, c), append(open, row)
		} else {
			closing = append(closing, c)
		}
	}
	return append(columns, closing...), open
}

// take extends every state by every option of a group. It reports false if the meter ends the search.
func (s *search) take(g group, after []*outlook, meter simplex.Meter) bool {
	columns, open := s.columns(g, after)
	s.next.reset(len(open))
	rooms := make([]int32, len(columns))
	for parent, old := range s.now.states {
		steps := 0
		for j, o := range g.options {
			if old.loss+o.loss > s.slack {
				break
			}
			steps += 8 + 4*len(columns)
			extended := state{loss: old.loss + o.loss, step: step{int32(parent), int32(j)}}
			if s.advance(&extended, rooms, s.now.roomsOf(parent), o, columns) {
				s.next.add(rooms[:len(open)], extended)
				steps += 48
			}
		}
		if len(s.next.states) > 4*s.width {
			steps += s.narrow()
		}
		if !meter(steps) {
			return false
		}
	}
	meter(256 + s.narrow())
	s.now, s.next, s.open = s.next, s.now, open
	s.trail = append(s.trail, s.now.steps())
	return true
}

// advance works out the rooms and the prospects of a state that takes an option, and reports whether
// it is worth keeping. Room beyond what the later groups can use is written off, which lets states
// that differ only in that become one. The budget's is left in the state, to tell the spend.
func (s *search) advance(st *state, rooms, old []int32, o option, columns []column) bool {
	var worst, sum, budgetLeft int64
	covered := true
	for i := range columns {
		c := &columns[i]
		room := int32(c.Room)
		if c.before >= 0 {
			room = old[c.before]
		}
		if c.use >= 0 {
			room -= o.uses[c.use]
		}
		if room < 0 {
			return false
		}
		usable := min(room, c.usable)
		if i == Budget {
			rooms[i], budgetLeft = room, int64(room-usable)*c.Price
		} else {
			rooms[i], st.loss = usable, st.loss+int64(room-usable)*c.Price
		}
		least, known := c.loss(usable)
		if least > s.slack {
			return false
		}
		free := i == Budget && s.freeBudget
		worst, sum, covered = max(worst, least), sum+least, covered && (known || free)
		if !free {
			st.drift += float32(math.Abs(float64(usable) - c.guide))
		}
	}
	st.bound, st.promise = st.loss+budgetLeft+worst, st.loss+budgetLeft+sum
	if !covered {
		s.horizon = min(s.horizon, st.bound)
	}
	return covered && st.bound <= s.slack
}

// narrow keeps the most promising states of the next layer, and returns the steps that it took.
func (s *search) narrow() (steps int) {
	if len(s.next.states) <= s.width {
		return 0
	}
	steps = 160 * len(s.next.states)
	s.horizon = min(s.horizon, s.next.keepBest(s.width))
	return steps
}

// solutions reads the last layer, in which only the budget is still open.
func (s *search) solutions(groups int) (solutions []Solution) {
	budget := s.rows[Budget]
	for last, st := range s.now.states {
		left := int64(s.now.roomsOf(last)[Budget])
		choices := func() []int {
			choices, at := make([]int, groups), int32(last)
			for i, g := range slices.Backward(s.groups) {
				choices[g.index], at = g.options[s.trail[i][at].option].index, s.trail[i][at].parent
			}
			return choices
		}
		if loss := st.loss + left*budget.Price; loss <= s.slack {
			solutions = append(solutions, Solution{s.spend + budget.Room - left, loss, choices})
		}
	}
	slices.SortFunc(solutions, func(a, b Solution) int { return cmp.Compare(a.Spend, b.Spend) })
	return solutions
}
