package cover

import (
	"slices"

	"ssmpq/solver/internal/staffing"
)

// Staff limits a choice to items whose links the professionals have room for.
type Staff struct {
	*staffing.Network
	KindOf []staffing.Kind // by label
}

// WithStaff returns the same instance under other staff, or none.
func (in *Instance) WithStaff(staff *Staff) *Instance {
	other := *in
	other.Staff = staff
	return &other
}

// WithCosts returns the same instance with other costs, which must be above 0.
func (in *Instance) WithCosts(cost func(Item) int32) *Instance {
	other := *in
	other.Cost = make([]int32, in.Len())
	for v := range other.Cost {
		other.Cost[v] = cost(Item(v))
	}
	return &other
}

// IsPricedAs reports whether two copies of one instance have the same costs and weights.
func (in *Instance) IsPricedAs(other *Instance) bool {
	return slices.Equal(in.Cost, other.Cost) && (in.Places == nil || slices.Equal(in.Edges, other.Edges))
}

// Unconstrained returns the same instance with no staff and no places.
func (in *Instance) Unconstrained() *Instance {
	other := *in
	other.Staff, other.Places = nil, nil
	return &other
}

// MostSpend returns a spend that no assignable choice passes.
func (in *Instance) MostSpend() int64 {
	var cost, room int64
	for _, c := range in.Cost {
		cost += int64(c)
	}
	for _, r := range in.Staff.Room {
		room += r
	}
	return min(cost, room)
}

// Kind returns what an item asks of the instance's staff.
func (in *Instance) Kind(v Item) staffing.Kind { return in.Staff.KindOf[in.Labels[v]] }

// noHarder reports whether the staff could always take u in place of v.
func (in *Instance) noHarder(u, v Item) bool {
	return in.Staff == nil || in.Staff.NoHarder(in.Kind(u), in.Kind(v))
}

// BrokenCuts returns constraints of the staff that a choice breaks, or none if it can be assigned.
func (s *Staff) BrokenCuts(chosen []Label) []staffing.Cut {
	people := make([]int64, len(s.Needs))
	for _, label := range chosen {
		people[s.KindOf[label]]++
	}
	return s.Network.BrokenCuts(people, 1)
}

// SelectAssignable is Select for a selection that must stay within the staff's room. It takes the
// labels in the order given, and passes over any that does not fit.
func (in *Instance) SelectAssignable(labels []Label) *Selection {
	if in.Staff == nil {
		return in.Select(labels)
	}
	s := in.Select(nil)
	s.Flow = in.Staff.NewFlow()
	for _, label := range labels {
		if v, found := in.Find(label); found && s.assignable(v) {
			s.Flip(v)
		}
	}
	return s
}

func (s *Selection) assignable(v Item) bool { return s.Flow == nil || s.Flow.Admits(s.in.Kind(v)) }

// reassign keeps the flow in step with an item that is about to be flipped.
func (s *Selection) reassign(v Item) {
	if s.Chosen[v] {
		s.Flow.Remove(s.in.Kind(v))
	} else {
		s.Flow.Add(s.in.Kind(v))
	}
}
