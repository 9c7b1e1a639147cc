package evidence

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"ssmpq/internal/network/label"
)

// class is a simulated class of 20 to 35 pupils, who mostly name others of their own circle of four.
type class struct {
	*rand.Rand
	size int
	ties [][2]int
}

func newClass(r *rand.Rand) *class {
	c := &class{Rand: r, size: 20 + r.IntN(16)}
	circle := r.Perm(c.size)
	for from := range c.size {
		for to := range c.size {
			if chance := map[bool]float64{true: 0.65, false: 0.025}[circle[from]/4 == circle[to]/4]; from != to && r.Float64() < chance {
				c.ties = append(c.ties, [2]int{from, to})
			}
		}
	}
	return c
}

func columnOf(name string, rows int, value func(row int) string) Column {
	cells := make([]string, rows)
	for row := range cells {
		cells[row] = value(row)
	}
	return NewColumn(name, cells, label.Missing{})
}

func numbers(name string, rows int, value func(row int) int) Column {
	return columnOf(name, rows, func(row int) string { return strconv.Itoa(value(row) + 1) })
}

// roleOf is the role found for a third column, or -1.
func (c *class) roleOf(value func(row int) string) Role {
	end := func(i int) Column { return numbers("end", len(c.ties), func(row int) int { return c.ties[row][i] }) }
	if found := (Edges{From: end(0), To: end(1)}).Unused([]Column{columnOf("x", len(c.ties), value)}); len(found) > 0 {
		return found[0].Role
	}
	return -1
}

func (c *class) any(values ...string) func(int) string {
	return func(int) string { return values[c.IntN(len(values))] }
}

// withStrangers adds a row for one random pair for every three ties, and marks the two kinds.
func (c *class) withStrangers(friend, stranger string) func(int) string {
	friends := len(c.ties)
	for len(c.ties) < friends*4/3 {
		if pair := [2]int{c.IntN(c.size), c.IntN(c.size)}; pair[0] != pair[1] && !slices.Contains(c.ties, pair) {
			c.ties = append(c.ties, pair)
		}
	}
	return func(row int) string { return map[bool]string{true: friend, false: stranger}[row < friends] }
}

// responses gives the pupils' answers in order of arrival, with a tenth absent.
func (c *class) responses() (table Nominations, number, seat Column) {
	order := c.Perm(c.size)[:c.size*9/10]
	table.Friends = []Column{columnOf("friends", len(order), func(row int) (list string) {
		for _, t := range c.ties {
			if t[0] == order[row] {
				list += strconv.Itoa(t[1]+1) + ";"
			}
		}
		return list
	})}
	return table, numbers("id", len(order), func(row int) int { return row }), numbers("x", len(order), func(row int) int { return order[row] })
}

// slots has a column for everyone's first friend, their second, and so on.
func (c *class) slots() (columns []Column) {
	named := make([][]string, c.size)
	for _, i := range c.Perm(len(c.ties)) {
		named[c.ties[i][0]] = append(named[c.ties[i][0]], strconv.Itoa(c.ties[i][1]+1))
	}
	for slot := range len(slices.MaxFunc(named, func(a, b []string) int { return len(a) - len(b) })) {
		columns = append(columns, columnOf("slot"+strconv.Itoa(slot), c.size, func(row int) string {
			if slot >= len(named[row]) {
				return ""
			}
			return named[row][slot]
		}))
	}
	return columns
}

func (c *class) furtherSlots(friends []Column, unused ...Column) int {
	return len(Nominations{Friends: friends}.FurtherSlots(numbers("id", c.size, func(row int) int { return row }), unused))
}

// stranger is someone whom the pupil does not name as a friend.
func (c *class) stranger(pupil int) int {
	for {
		if other := c.IntN(c.size); other != pupil && !slices.Contains(c.ties, [2]int{pupil, other}) {
			return other
		}
	}
}

// The tests are statistical, so each is held to a rate over many classes. docs/formats.md quotes the counts.
func TestRatesOnSimulatedClasses(t *testing.T) {
	const classes = 200
	for _, c := range []struct {
		name        string
		least, most int
		happens     func(c *class) bool
	}{
		{"a warning of a rating", 0, 0, func(c *class) bool { return c.roleOf(c.any("1", "2", "3")) >= 0 }},
		{"a warning of a trait", 0, 0, func(c *class) bool {
			return c.roleOf(func(row int) string { return strconv.Itoa(c.ties[row][0] % 2) }) >= 0
		}},
		{"a warning of where they met", 0, 6, func(c *class) bool { return c.roleOf(c.any("school", "club", "street")) >= 0 }},
		{"a warning of a yes or no about friends", 0, 6, func(c *class) bool { return c.roleOf(c.any("0", "1")) >= 0 }},
		{"rows of 0 found", 190, classes, func(c *class) bool { return c.roleOf(c.withStrangers("1", "0")) == SortsTies }},
		{"a second kind found", 190, classes, func(c *class) bool { return c.roleOf(c.withStrangers("p", "q")) == SortsTies }},
		{"two shuffled classes found", 190, classes, func(c *class) bool {
			first := len(c.ties)
			c.ties = append(c.ties, newClass(c.Rand).ties...)
			order, pooled := c.Perm(len(c.ties)), slices.Clone(c.ties)
			for row, from := range order {
				c.ties[row] = pooled[from]
			}
			return c.roleOf(func(row int) string { return strconv.FormatBool(order[row] < first) + "_" }) == Separates
		}},
		{"further slots found after the first", 165, classes, func(c *class) bool {
			slots := c.slots()
			return c.furtherSlots(slots[:1], slots[1:]...) > 0
		}},
		{"further slots found after the second", 165, classes, func(c *class) bool {
			slots := c.slots()
			return c.furtherSlots(slots[:2], slots[2:]...) > 0
		}},
		{"a warning of the same friends in another order", 0, 0, func(c *class) bool { return c.furtherSlots(c.slots(), c.slots()...) > 0 }},
		{"a warning of a column of other classmates", 0, 0, func(c *class) bool {
			return c.furtherSlots(c.slots(), numbers("x", c.size, c.stranger)) > 0
		}},
		{"a warning of one of twenty scores", 0, 0, func(c *class) bool {
			scores := make([]Column, 20)
			for i := range scores {
				scores[i] = numbers("x", c.size, func(int) int { return c.IntN(28) })
			}
			return c.furtherSlots(c.slots(), scores...) > 0
		}},
		{"the seat chosen over the response's number", 180, classes, func(c *class) bool {
			table, number, seat := c.responses()
			return table.Respondent([]Column{number, seat}, "id").Column == "x"
		}},
		{"the response's number chosen", 0, 0, func(c *class) bool {
			table, number, seat := c.responses()
			return table.Respondent([]Column{number, seat}, "id").Column == "id"
		}},
		{"the response's number chosen in a survey", 0, 0, func(c *class) bool {
			_, number, seat := c.responses()
			return Setting{}.Known([]Column{number, seat}, "id", c.everyone()).Column == "id"
		}},
		{"a survey's own IDs doubted for a score", 0, 2, func(c *class) bool {
			_, number, _ := c.responses()
			score := numbers("x", len(number.Keys), func(int) int { return c.IntN(28) })
			return Setting{}.Known([]Column{number, score}, "id", c.everyone()).Column != "id"
		}},
	} {
		count := 0
		for seed := range uint64(classes) {
			if c.happens(newClass(rand.New(rand.NewPCG(seed, 12)))) {
				count++
			}
		}
		if t.Logf("%s: %d of %d", c.name, count, classes); count < c.least || count > c.most {
			t.Errorf("%s: want %d to %d", c.name, c.least, c.most)
		}
	}
}

func (c *class) everyone() map[Person]bool {
	known := map[Person]bool{}
	for pupil := range c.size {
		known[Person{ID: strconv.Itoa(pupil + 1)}] = true
	}
	return known
}

// Where the sample is too small to tell two columns apart, neither may win by chance.
func TestARespondentIsNotChosenByChance(t *testing.T) {
	const classes = 200
	overruled := 0
	for seed := range uint64(classes) {
		c := newClass(rand.New(rand.NewPCG(seed, 3)))
		table, _, _ := c.responses()
		rows := len(table.Friends[0].Keys)
		first, second := c.Perm(c.size), c.Perm(c.size)
		usual := numbers("pupil", rows, func(row int) int { return first[row] })
		other := numbers("x", rows, func(row int) int { return second[row] })
		if table.Respondent([]Column{usual, other}, "pupil").Column == "x" {
			overruled++
		}
	}
	if t.Logf("overruled in %d of %d", overruled, classes); overruled > classes/20 {
		t.Error("want at most one in twenty")
	}
}
