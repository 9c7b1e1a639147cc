package cover

import (
	"cmp"
	"slices"

	"ssmpq/solver/internal/staffing"
)

// Selection is a choice of items that keeps its score and every item's margin up to date.
type Selection struct {
	Score
	Chosen []bool
	// Margin is the weight that an item covers and no other chosen item does: what adding it
	// would gain, or dropping it would lose.
	Margin []int32
	// Flow assigns the chosen items' links. It is nil unless SelectAssignable made it.
	Flow *staffing.Flow

	in   *Instance
	hits []uint8 // chosen members of each edge
}

// Select starts a selection with those of the labels that the instance holds.
func (in *Instance) Select(labels []Label) *Selection {
	s := &Selection{in: in, Chosen: make([]bool, in.Len()), Margin: slices.Clone(in.Reach), hits: make([]uint8, len(in.Edges))}
	for _, label := range labels {
		if v, found := in.Find(label); found {
			s.Flip(v)
		}
	}
	return s
}

// Flip adds v, or drops it if it is chosen.
func (s *Selection) Flip(v Item) {
	if s.Flow != nil {
		s.reassign(v)
	}
	sign := int32(1)
	if s.Chosen[v] {
		sign = -1
	}
	s.Spend += int64(sign * s.in.Cost[v])
	s.Gain += int64(sign * s.Margin[v])
	for _, i := range s.in.EdgesOf(v) {
		others := s.hits[i]
		if sign < 0 {
			others--
		}
		s.hits[i] += uint8(sign)
		if others > 1 {
			continue
		}
		e := &s.in.Edges[i]
		for _, u := range e.Items() {
			if u != v && (others == 0 || s.Chosen[u]) {
				s.Margin[u] -= sign * e.Weight
			}
		}
	}
	s.Chosen[v] = sign > 0
}

// Labels returns the chosen items, ascending.
func (s *Selection) Labels() []Label {
	var labels []Label
	for v, chosen := range s.Chosen {
		if chosen {
			labels = append(labels, s.in.Labels[v])
		}
	}
	return labels
}

// fits reports whether the goal can pay for v as well, and the staff have room for it.
func (s *Selection) fits(v Item, g Goal) bool { return s.affordable(v, g) && s.assignable(v) }

func (s *Selection) affordable(v Item, g Goal) bool {
	return s.in.Cost[v] <= g.MaxCost && s.Spend+int64(s.in.Cost[v]) <= g.Budget
}

// Tidy drops the items that the goal has no use for, dearest first, and reports whether there were any.
func (s *Selection) Tidy(g Goal) bool {
	spare := func(v Item) bool { return s.Margin[v] == 0 || s.Gain-int64(s.Margin[v]) >= g.Need }
	var idle []Item
	for v, chosen := range s.Chosen {
		if chosen && spare(Item(v)) {
			idle = append(idle, Item(v))
		}
	}
	slices.SortFunc(idle, func(a, b Item) int { return cmp.Or(cmp.Compare(s.in.Cost[b], s.in.Cost[a]), cmp.Compare(b, a)) })
	for _, v := range idle {
		if spare(v) {
			s.Flip(v)
		}
	}
	return len(idle) > 0
}

// InTurn takes, in the given order, each item that fits and gains something. Links that later
// items make needless are taken back and spent further down the order.
func InTurn(in *Instance, g Goal, order []Item) *Selection {
	s := in.SelectAssignable(nil)
	for again := true; again; again = s.Tidy(g) {
		for _, v := range order {
			if s.Gain < g.Need && !s.Chosen[v] && s.Margin[v] > 0 && s.fits(v, g) {
				s.Flip(v)
			}
		}
	}
	return s
}
