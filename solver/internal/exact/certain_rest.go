package exact

import (
	"cmp"
	"slices"

	"ssmpq/solver/internal/cover"
)

// rest gives the choices of all the parts but any one. Parts that are not among the few that matter to the
// knapsack stay at its starting point.
type rest struct {
	*search
	base          []point     // by part
	fixed         cover.Score // of the parts that stay
	place         map[int]int // of each other part, in the two lists below
	before, after []front     // the choices of those that come before a place, and from it on
}

// newRest lets the parts move that hold the least costly changes of each size, and reports whether that is sure
// to be enough when one part's spend has moved by up to widest. One more change of each size stands by, since
// that part may hold one.
func (l *partLists) newRest(spend int64, perSize int, widest int64) (r *rest, sure bool) {
	s := l.newSearch(l.price, l.slack, l.left())
	k := s.newKnapsack(l.fronts, spend)
	r, sure = &rest{search: s, base: k.base, place: map[int]int{}}, true
	var moving []front
	for i, c := range k.changes {
		if i > perSize && k.changes[i-perSize-1].size == c.size {
			sure = int64(perSize) >= k.enough+widest
		} else if _, known := r.place[c.front]; !known {
			r.place[c.front], moving = len(moving), append(moving, l.fronts[c.front])
		}
	}
	for part, p := range k.base {
		if _, moves := r.place[part]; !moves {
			r.fixed = r.fixed.Plus(p.Score)
		}
	}
	r.before, r.after = []front{{{}}}, []front{{{}}}
	for i := range moving {
		r.before = append(r.before, s.both(r.before[i], moving[i], s.slack))
		r.after = append(r.after, s.both(r.after[i], moving[len(moving)-1-i], s.slack))
	}
	slices.Reverse(r.after)
	return r, sure && !s.cut
}

// complete reports whether the other parts can bring some choice for one part up to an aim. It returns the items
// of that part and of those that move.
func (r *rest) complete(part int, choices front, aim cover.Score) (*picks, bool) {
	fixed, before, after := r.fixed, r.before[0], r.after[0]
	if at, moves := r.place[part]; moves {
		before, after = r.before[at], r.after[at+1]
	} else {
		fixed = fixed.Plus(cover.Score{Spend: -r.base[part].Spend, Gain: -r.base[part].Gain})
	}
	r.spend(64 * len(choices) * len(before))
	for _, own := range choices {
		for _, first := range before {
			sum := fixed.Plus(own.Score).Plus(first.Score)
			beyond, _ := slices.BinarySearchFunc(after, aim.Spend-sum.Spend+1, func(p point, spend int64) int {
				return cmp.Compare(p.Spend, spend)
			})
			if beyond > 0 && sum.Gain+after[beyond-1].Gain >= aim.Gain {
				return union(own.picks, union(first.picks, after[beyond-1].picks)), true
			}
		}
	}
	return nil, false
}

// labelsOf adds, to what complete returned for a part, the items of the parts that stay.
func (r *rest) labelsOf(part int, moved *picks) []cover.Label {
	for other, p := range r.base {
		if _, moves := r.place[other]; !moves && other != part {
			moved = union(moved, p.picks)
		}
	}
	return moved.list()
}
