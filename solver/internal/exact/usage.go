package exact

import (
	"cmp"
	"math"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/multiknapsack"
	"ssmpq/solver/internal/simplex"
	"ssmpq/solver/internal/staffing"
)

type usage = cover.Usage

func compareUsage(a, b usage) int {
	return slices.CompareFunc(a, b, func(s, t simplex.Term) int { return cmp.Or(int(s.Row-t.Row), int(s.Amount-t.Amount)) })
}

// budgetRow is the first constraint. Any floors come next, and then the cuts of the staff.
const budgetRow = multiknapsack.Budget

// constraints are the budget, the floors, and those cuts of the staff that have been found to matter.
type constraints struct {
	staff  *cover.Staff
	rooms  []int64 // by row; the budget's depends on the aim, and is not kept here
	usages []usage // by kind
	// A floor's row limits the places that are left. These two are nil without floors.
	places      []usage // by cluster: all that it has
	placePrices []int64 // by row, up to the last floor's: what the edges' weights now hold for each place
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
	return c.usageOfLabels(labels[:len(labels)/2]).Plus(c.usageOfLabels(labels[len(labels)/2:]))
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
	if p.noted == nil || p.noted.rows < len(c.rooms) {
		p.noted = &noted{c.usageOfLabels(p.labels).Plus(c.usageOf(p.left)).Plus(c.usageOf(p.right)), len(c.rooms)}
	}
	return p.noted.usage
}

// leaving returns picks with no items, which stand for the places in the edges that a choice misses.
// No later row changes those.
func leaving(places usage) *picks {
	if len(places) == 0 {
		return nil
	}
	return &picks{noted: &noted{places, math.MaxInt}}
}

// nobody is the choice of no item in a cluster.
func (c *constraints) nobody(cluster int) point {
	if c.places == nil {
		return point{}
	}
	return point{picks: leaving(c.places[cluster])}
}

// worth ranks the points of one front by their true gain. A point's own gain also holds the price of the
// places that it removes, so adding that of the places which it leaves raises them all alike.
func (c *constraints) worth(p point) int64 {
	if c.placePrices == nil {
		return p.Gain
	}
	return p.Gain + priceAt(c.placePrices, c.usageOf(p.picks))
}

// priceAt charges nothing for the rows that come after the last price.
func priceAt(prices []int64, u usage) (total int64) {
	for _, term := range u {
		if int(term.Row) < len(prices) {
			total += prices[term.Row] * int64(term.Amount)
		}
	}
	return total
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
		dominates := func(q point) bool {
			return q.Gain >= p.Gain && use(q).Within(use(p)) && s.constraints.worth(q) >= s.constraints.worth(p)
		}
		if !slices.ContainsFunc(kept, dominates) {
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
