package cover

import (
	"cmp"
	"slices"
)

// Tradable returns the chosen items that could each be dropped, or traded for one other, with no loss of gain,
// no more spend, and every floor still met. It tries an item's fellows, and the best outsider of its kind.
func (f *FloorSelection) Tradable() (tradable []Label) {
	in, aim := f.in, f.Score
	kind := func(v Item) int32 {
		if in.Staff == nil {
			return in.Cost[v]
		}
		return int32(in.Kind(v))
	}
	outsiders := map[int32]Item{}
	for v := range Item(in.Len()) {
		if best, known := outsiders[kind(v)]; !f.Chosen[v] && (!known || f.Margin[v] > f.Margin[best]) {
			outsiders[kind(v)] = v
		}
	}
	for v := range Item(in.Len()) {
		if !f.Chosen[v] {
			continue
		}
		f.Flip(v)
		rivals := f.freeFellows(v)
		if u, known := outsiders[kind(v)]; known {
			rivals = append(rivals, u)
		}
		replaces := func(u Item) bool { return in.noHarder(u, v) && f.wouldMeet(u, aim) }
		if f.Gain >= aim.Gain && f.isFair() || slices.ContainsFunc(rivals, replaces) {
			tradable = append(tradable, in.Labels[v])
		}
		f.Flip(v)
	}
	return tradable
}

// wouldMeet reports whether adding u would meet an aim and the floors.
func (f *FloorSelection) wouldMeet(u Item, aim Score) bool {
	if f.Spend+int64(f.in.Cost[u]) > aim.Spend || f.Gain+int64(f.Margin[u]) < aim.Gain {
		return false
	}
	f.Flip(u)
	defer f.Flip(u)
	return f.isFair()
}

// freeFellows returns, ascending, the other members of the edges of v that nobody covers.
func (s *Selection) freeFellows(v Item) (fellows []Item) {
	for _, i := range s.in.EdgesOf(v) {
		for _, u := range s.in.Edges[i].Items() {
			if s.hits[i] == 0 && u != v {
				fellows = append(fellows, u)
			}
		}
	}
	slices.Sort(fellows)
	return slices.Compact(fellows)
}

// StandIns returns up to so many items that could each take the place of a chosen one, best first. Each has more
// gain for its cost than a rival, fits the staff that v frees, and costs no more than v and the spare links.
func (s *Selection) StandIns(v Item, most int, spare int64, rival Step) (standIns []Label) {
	s.Flip(v)
	defer s.Flip(v)
	fellows := s.freeFellows(v)
	slices.SortStableFunc(fellows, func(a, b Item) int {
		byRatio := cmp.Compare(int64(s.Margin[b])*int64(s.in.Cost[a]), int64(s.Margin[a])*int64(s.in.Cost[b]))
		return cmp.Or(byRatio, cmp.Compare(s.Margin[b], s.Margin[a]))
	})
	for _, u := range fellows {
		if len(standIns) == most || int64(s.Margin[u])*int64(rival.Cost) <= int64(rival.Gain)*int64(s.in.Cost[u]) {
			break
		}
		if int64(s.in.Cost[u]) <= int64(s.in.Cost[v])+spare && s.assignable(u) {
			standIns = append(standIns, s.in.Labels[u])
		}
	}
	return standIns
}
