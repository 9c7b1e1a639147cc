package cover

import (
	"cmp"
	"slices"

	"ssmpq/solver/internal/staffing"
)

// waitingListLength is how many items are considered for a professional's extra room.
const waitingListLength = 24

// WaitingLists returns, by professional, those of some items that they serve and that gain most for
// their cost.
func (s *Selection) WaitingLists(items []Item) [][]Item {
	ranked := slices.SortedStableFunc(slices.Values(items), func(a, b Item) int {
		return cmp.Compare(int64(s.Margin[b])*int64(s.in.Cost[a]), int64(s.Margin[a])*int64(s.in.Cost[b]))
	})
	lists := make([][]Item, len(s.Flow.Room))
	for _, v := range ranked {
		for _, p := range s.Flow.Needs[s.in.Kind(v)].Team {
			if len(lists[p]) < waitingListLength {
				lists[p] = append(lists[p], v)
			}
		}
	}
	return lists
}

// TryMoreRoom offers a professional's waiting list so many more links of theirs, one at a time. It
// returns the items that are then added, and the extra room that they need. It leaves the same
// items selected as it found.
func (s *Selection) TryMoreRoom(p staffing.Professional, links int, waiting []Item) (steps []Step, needed int) {
	var added []Item
	for extra := 1; extra <= links; extra++ {
		s.Flow.Widen(p, 1)
		at := slices.IndexFunc(waiting, func(v Item) bool { return !s.Chosen[v] && s.Margin[v] > 0 && s.assignable(v) })
		if at < 0 {
			continue
		}
		v := waiting[at]
		steps, added, needed = append(steps, Step{s.in.Labels[v], s.in.Cost[v], s.Margin[v]}), append(added, v), extra
		s.Flip(v)
	}
	for _, v := range added {
		s.Flip(v)
	}
	s.Flow.Narrow(p, int64(links))
	return steps, needed
}
