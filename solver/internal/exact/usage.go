package exact

import (
	"cmp"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/multiknapsack"
	"ssmpq/solver/internal/simplex"
	"ssmpq/solver/internal/staffing"
)

// usage is what a choice takes from each constraint, by ascending row, with no zeros.
type usage []simplex.Term

func (a usage) plus(b usage) usage {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 {
		return a
	}
	sum := make(usage, 0, max(len(a), len(b)))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Row < b[0].Row:
			sum, a = append(sum, a[0]), a[1:]
		case a[0].Row > b[0].Row:
			sum, b = append(sum, b[0]), b[1:]
		default:
			sum, a, b = append(sum, simplex.Term{Row: a[0].Row, Amount: a[0].Amount + b[0].Amount}), a[1:], b[1:]
		}
	}
	return append(append(sum, a...), b...)
}

// within reports whether a takes no more than b from any row.
func (a usage) within(b usage) bool {
	for _, term := range a {
		for len(b) > 0 && b[0].Row < term.Row {
			b = b[1:]
		}
		if len(b) == 0 || b[0].Row != term.Row || b[0].Amount < term.Amount {
			return false
		}
	}
	return true
}

func compareUsage(a, b usage) int {
	return slices.CompareFunc(a, b, func(s, t simplex.Term) int { return cmp.Or(int(s.Row-t.Row), int(s.Amount-t.Amount)) })
}

// budgetRow is the first constraint. The others are cuts of the staff.
const budgetRow = multiknapsack.Budget

// constraints are the budget and those cuts of the staff that have been found to matter.
type constraints struct {
	staff  *cover.Staff
	rooms  []int64 // by row; the budget's depends on the aim, and is not kept here
	usages []usage // by kind
}

func newConstraints(staff *cover.Staff) *constraints {
	c := &constraints{staff: staff, rooms: []int64{budgetRow: 0}}
	for _, need := range staff.Needs {
		c.usages = append(c.usages, usage{{Row: budgetRow, Amount: need.Links}})
	}
	return c
}

func (c *constraints) add(cut staffing.Cut) {
	for _, use := range cut.Uses {
		c.usages[use.Kind] = append(slices.Clip(c.usages[use.Kind]), simplex.Term{Row: int32(len(c.rooms)), Amount: use.Links})
	}
	c.rooms = append(c.rooms, cut.Room)
}

// touchedSince reports whether an instance uses any row from some row on.
func (c *constraints) touchedSince(in *cover.Instance, row int) bool {
	for v := range cover.Item(in.Len()) {
		if u := c.usages[in.Kind(v)]; int(u[len(u)-1].Row) >= row {
			return true
		}
	}
	return false
}

func (c *constraints) usageOfLabels(labels []cover.Label) usage {
	switch len(labels) {
	case 0:
		return nil
	case 1:
		return c.usages[c.staff.KindOf[labels[0]]]
	}
	return c.usageOfLabels(labels[:len(labels)/2]).plus(c.usageOfLabels(labels[len(labels)/2:]))
}

// noted is the usage of some picks, as it was when there were so many rows.
type noted struct {
	usage usage
	rows  int
}

// usageOf remembers its answer in each node of the picks, since sets share most of their nodes.
func (c *constraints) usageOf(p *picks) usage {
	if p == nil {
		return nil
	}
	if p.noted == nil || p.noted.rows != len(c.rooms) {
		p.noted = &noted{c.usageOfLabels(p.labels).plus(c.usageOf(p.left)).plus(c.usageOf(p.right)), len(c.rooms)}
	}
	return p.noted.usage
}

// mostCompared is the longest front in which every pair of points is compared.
const mostCompared = 256

// undominated is the Pareto filter under many constraints. Spending less at the prices is no longer
// enough: a point goes only when another gains as much and takes no more from any row.
func (s *search) undominated(points front) front {
	use := func(p point) usage { return s.constraints.usageOf(p.picks) }
	slices.SortStableFunc(points, func(a, b point) int {
		if a.Spend != b.Spend {
			return cmp.Compare(a.Spend, b.Spend)
		}
		return cmp.Or(compareUsage(use(a), use(b)), cmp.Compare(b.Gain, a.Gain))
	})
	s.spend(256 * len(points))
	points = slices.CompactFunc(points, func(a, b point) bool { return a.Spend == b.Spend && slices.Equal(use(a), use(b)) })
	if len(points) > mostCompared {
		return points
	}
	kept := points[:0]
	for _, p := range points {
		if !slices.ContainsFunc(kept, func(q point) bool { return q.Gain >= p.Gain && use(q).within(use(p)) }) {
			kept = append(kept, p)
		}
	}
	s.spend(2 * len(points) * len(kept))
	return kept
}

// bothByUsage is both, under many constraints.
func (s *search) bothByUsage(a, b front, floor int64) (sums front) {
	for i, q := range b {
		if i > 0 && s.giveUp() {
			break
		}
		before := len(sums)
		for _, p := range a {
			if s.price.Profit(p.Plus(q.Score)) >= floor {
				sums = append(sums, p.plus(q))
			}
		}
		s.spend(16 + 4*len(a) + 128*(len(sums)-before))
		if int64(len(sums))*usageBytes > s.room {
			s.cut, s.crowded = true, true
			break
		}
	}
	if len(b) == 1 {
		return sums
	}
	return s.undominated(sums)
}

// usageBytes is the memory of a point with its usage, and of its share of the lists that led to it.
const usageBytes = 1024
