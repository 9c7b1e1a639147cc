package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// search lists, at one price, the choices whose profit is within a slack of the best. It may leave
// out a choice when it lists another that spends no more and gains no less.
type search struct {
	*meter
	price    cover.Price
	slack    int64
	deadline int64 // in steps
	maxCells int64 // for an elimination at the root; it halves with each branching
	depth    int
	cut      bool // work or memory ran out, so choices may be missing
	// constraints, if not nil, are many, and an item's cost is the price of all that it uses. A choice
	// is then left out only for another that uses no more of any.
	constraints *constraints

	// Buffers that are used again and again.
	scratch [3][]pairing
	profits []int64
	indexes []int32
}

// giveUp reports whether work or memory has run out, and if so marks the search as cut.
func (s *search) giveUp() bool {
	if s.cancelled || s.steps >= s.deadline || s.room < 0 {
		s.cut, s.crowded = true, s.crowded || s.room < 0
		return true
	}
	return false
}

// Elimination is always tried if it needs no more cells than this for each edge, since a single
// branching would cost as much.
const cellsPerEdge = 64

// direct returns the front of a connected instance, or nil if it is too wide to find without branching.
func (s *search) direct(in *cover.Instance) front {
	if in.Len() == 1 && in.Places == nil || in.Len() <= fewItems && s.constraints == nil {
		s.spend(256 + 16<<in.Len())
		return enumerate(in).within(s.price, s.slack)
	}
	return s.eliminate(in, min(s.limit, max(s.maxCells>>s.depth, cellsPerEdge*int64(len(in.Edges)))))
}

// explore solves an instance under some given fates, ignoring choices with a profit below floor. It
// returns a front for each independent part that is left, or nil if there is no such choice. Its bound
// on profit holds even if the search is cut.
//
// Narrow parts are solved at once. The wide ones are then branched on in turn, each with the floor less
// the most that the others could add.
func (s *search) explore(in *cover.Instance, given []cover.Fate, floor int64) (fronts []front, bound int64) {
	forced, parts := s.reduce(in, given)
	fronts, bound = []front{{forced}}, s.price.Profit(forced.Score)
	var wide []*cover.Instance
	for i := range parts {
		if f := s.direct(&parts[i]); f != nil {
			fronts, bound = append(fronts, f), bound+f.profit(s.price)
		} else {
			wide = append(wide, &parts[i])
		}
	}
	slices.SortStableFunc(wide, func(a, b *cover.Instance) int { return len(a.Edges) - len(b.Edges) })
	bounds := make([]int64, len(wide))
	for i, part := range wide {
		enough := int64(noProfit)
		if i == len(wide)-1 {
			enough = floor - bound - 1
		}
		bounds[i] = s.upperBound(part, enough)
		bound += bounds[i]
	}
	for i, part := range wide {
		others := bound - bounds[i]
		f, lowered := s.branch(part, floor-others, bounds[i])
		fronts, bound = append(fronts, f), others+lowered
		if len(f) == 0 {
			return nil, bound
		}
	}
	if bound < floor {
		return nil, bound
	}
	return fronts, bound
}

// edgeBytes is the memory that a level of branching holds for each edge.
const edgeBytes = 64

// branch solves a connected instance with and without its most connected item, and lowers its bound.
func (s *search) branch(in *cover.Instance, floor, bound int64) (front, int64) {
	bytes := int64(len(in.Edges)) * edgeBytes
	s.depth, s.room = s.depth+1, s.room-bytes
	defer func() { s.depth, s.room = s.depth-1, s.room+bytes }()

	v := mostShared(in)
	var found front
	lowered := int64(noProfit)
	for _, fate := range [2]cover.Fate{cover.In, cover.Out} {
		if bound < floor || s.giveUp() {
			return found, bound
		}
		fates := make([]cover.Fate, in.Len())
		fates[v] = fate
		if fate == cover.Out {
			s.refuseDominated(in, v, fates)
		}
		fronts, most := s.explore(in, fates, floor)
		lowered = max(lowered, most)
		if fronts != nil {
			found = s.either(found, s.all(fronts), s.slack)
			floor = max(floor, found.profit(s.price)-s.slack)
		}
	}
	return found, min(bound, lowered)
}

// mostShared returns the item that shares the most weight with others, or the cheapest such.
func mostShared(in *cover.Instance) cover.Item {
	best, most := cover.Item(0), int32(-1)
	for v := range cover.Item(in.Len()) {
		shared := in.Reach[v] - in.Alone(v)
		if shared > most || shared == most && in.Cost[v] < in.Cost[best] {
			best, most = v, shared
		}
	}
	return best
}

// refuseDominated refuses, along with v, each item that v stands in for. A choice with such an item
// and without v is no better than one in the other branch.
func (s *search) refuseDominated(in *cover.Instance, v cover.Item, fates []cover.Fate) {
	for u := range cover.Item(in.Len()) {
		dominated, compared := in.StandsIn(v, u)
		s.spend(16 * compared)
		if dominated {
			fates[u] = cover.Out
		}
	}
}
