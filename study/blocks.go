package study

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"sort"
)

// A block has a place for each arm, and a unit in each place. A stratum's last block may have empty units.
type block []*unit

func (b block) isEven() bool {
	return !slices.ContainsFunc(b, func(u *unit) bool { return u.People != b[0].People || u.Subgroups != b[0].Subgroups })
}

func (b block) shuffle(random *rand.Rand) {
	random.Shuffle(len(b), func(i, j int) { b[i], b[j] = b[j], b[i] })
}

// sortBySize puts the units with the most Δ-SGs, and then people, first. Equal ones keep their order.
// There are few sizes, so grouping by size is much faster than a stable sort, and a test redraws often.
func (b block) sortBySize() {
	bySize := map[Total][]*unit{}
	for _, u := range b {
		bySize[u.Total] = append(bySize[u.Total], u)
	}
	sizes := slices.SortedFunc(maps.Keys(bySize), func(x, y Total) int {
		return cmp.Or(cmp.Compare(y.Subgroups, x.Subgroups), cmp.Compare(y.People, x.People))
	})
	filled := 0
	for _, size := range sizes {
		filled += copy(b[filled:], bySize[size])
	}
}

// cut makes blocks of similar clusters. Equal clusters meet at random, not in the roster's order.
// Where a block's clusters differ, small clusters join the smaller of them to make up the difference.
func cut(stratum block, arms int, random *rand.Rand) []block {
	stratum.shuffle(random)
	stratum.sortBySize()
	alone := sort.Search(len(stratum), func(i int) bool { return stratum[i].Subgroups == 0 })
	circles, singles := newPool(stratum[:alone], subgroupsOf), newPool(stratum[alone:], peopleOf)
	var blocks []block
	for len(circles.units)+len(singles.units) > 0 {
		b := make(block, arms)
		for i := range b {
			b[i] = circles.take(0)
			if b[i] == nil {
				b[i] = cmp.Or(singles.take(0), &unit{})
			}
		}
		circles.evenOut(b)
		singles.evenOut(b)
		blocks = append(blocks, b)
	}
	return blocks
}

func subgroupsOf(t Total) int { return t.Subgroups }

func peopleOf(t Total) int { return t.People }

// A pool holds the units that have no block yet, from the largest to the smallest in one measure.
type pool struct {
	units   []*unit
	measure func(Total) int
	// spare is how many may still follow another's draw. It starts at half: with no limit, one huge
	// cluster would put everyone else in the other arm, and the trial would be a single coin toss.
	spare int
}

func newPool(units []*unit, measure func(Total) int) *pool {
	return &pool{units: units, measure: measure, spare: len(units) / 2}
}

// take returns nil when the pool has no unit at that place.
func (p *pool) take(at int) *unit {
	if at >= len(p.units) {
		return nil
	}
	u := p.units[at]
	copy(p.units[1:], p.units[:at])
	p.units = p.units[1:]
	return u
}

// evenOut adds to the block's smallest place the largest unit that does not take it past the block's
// largest place, and repeats that until no unit fits.
func (p *pool) evenOut(b block) {
	order := func(x, y *unit) int { return cmp.Compare(p.measure(x.Total), p.measure(y.Total)) }
	for most := p.measure(slices.MaxFunc(b, order).Total); p.spare > 0; p.spare-- {
		least := slices.MinFunc(b, order)
		room := most - p.measure(least.Total)
		follower := p.take(sort.Search(len(p.units), func(i int) bool { return p.measure(p.units[i].Total) <= room }))
		if follower == nil {
			return
		}
		least.add(follower.Total)
		least.followers = append(least.followers, follower)
	}
}
