package cover

import "ssmpq/solver/internal/staffing"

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

// TryMoreRoom returns the items that the greedy would add if a professional had room for up to so
// many more links, and how much of that room they use. It offers the room a link at a time, to the
// waiting items, listed by kind, that the professional serves. The selection is left as it was.
func (s *Selection) TryMoreRoom(p staffing.Professional, links int, waiting [][]Item) (steps []Step, used int) {
	var added []Item
	for extra := 1; extra <= links; extra++ {
		s.Flow.Widen(p, 1)
		if v := s.bestServed(p, waiting); v != None {
			steps = append(steps, Step{s.in.Labels[v], s.in.Cost[v], s.Margin[v]})
			added, used = append(added, v), extra
			s.Flip(v)
		}
	}
	for _, v := range added {
		s.Flip(v)
	}
	s.Flow.Narrow(p, int64(links))
	return steps, used
}

// bestServed returns the waiting item that fits and gains the most, of those that a professional serves.
func (s *Selection) bestServed(p staffing.Professional, waiting [][]Item) Item {
	best, most := None, int32(0)
	for kind := range s.Flow.ServedBy(p) {
		if len(waiting[kind]) == 0 || !s.Flow.Admits(kind) {
			continue
		}
		for _, v := range waiting[kind] {
			if !s.Chosen[v] && s.Margin[v] > most {
				best, most = v, s.Margin[v]
			}
		}
	}
	return best
}
