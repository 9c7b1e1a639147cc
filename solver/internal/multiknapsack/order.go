package multiknapsack

import (
	"cmp"
	"slices"
)

// order arranges the groups so that few rows are open at once, since each open row is a dimension of
// the state. It takes all the groups of one row at a time. Among those, the ones whose second option
// loses most come first, as they add the fewest states.
func (c *core) order() {
	slices.SortStableFunc(c.groups, func(a, b group) int { return cmp.Compare(b.options[1].loss, a.options[1].loss) })
	o := ordering{core: c, taken: make([]bool, len(c.groups))}
	o.groupsOf, o.left = make([][]int, len(c.rows)), make([]int, len(c.rows))
	for i, g := range c.groups {
		for _, row := range g.rows {
			o.groupsOf[row] = append(o.groupsOf[row], i)
			o.left[row]++
		}
	}
	for row := o.nextRow(); row != Budget; row = o.nextRow() {
		for _, i := range o.groupsOf[row] {
			o.take(i)
		}
	}
	for i := range c.groups {
		o.take(i)
	}
	c.groups = o.ordered
}

type ordering struct {
	*core
	groupsOf [][]int // by row
	left     []int   // by row: its groups that are not yet taken
	taken    []bool  // by group
	ordered  []group
}

func (o *ordering) take(i int) {
	if o.taken[i] {
		return
	}
	o.taken[i], o.ordered = true, append(o.ordered, o.groups[i])
	for _, row := range o.groups[i].rows {
		o.left[row]--
	}
}

// nextRow finds the open row that is nearest its end, and returns the shortest row that would bring
// it nearer: one school's, say, where the open row is that of staff who serve several. It returns
// Budget when no other row is left.
func (o *ordering) nextRow() int {
	nearest := Budget
	for row, left := range o.left {
		if row != Budget && left > 0 && (nearest == Budget || o.sooner(row, nearest)) {
			nearest = row
		}
	}
	if nearest == Budget {
		return Budget
	}
	shortest := nearest
	for _, i := range o.groupsOf[nearest] {
		for _, row := range o.groups[i].rows {
			if !o.taken[i] && row != Budget && o.left[row] < o.left[shortest] {
				shortest = row
			}
		}
	}
	return shortest
}

func (o *ordering) sooner(a, b int) bool {
	isOpen := func(row int) bool { return o.left[row] < len(o.groupsOf[row]) }
	if isOpen(a) != isOpen(b) {
		return isOpen(a)
	}
	return o.left[a] < o.left[b]
}
