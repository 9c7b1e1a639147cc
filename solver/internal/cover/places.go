package cover

import (
	"cmp"
	"slices"
)

// WithPlaces gives an instance the places of the edges that it was made from, if there are any.
func (in *Instance) WithPlaces(edges []Edge, places []Usage) *Instance {
	if places == nil {
		return in
	}
	other := *in
	other.Places = make([]Usage, len(in.Edges))
	for i, e := range edges {
		own := in.EdgesOf(e.Members[0])
		at, _ := slices.BinarySearchFunc(own, e, func(j int32, e Edge) int {
			return cmp.Or(cmp.Compare(in.Edges[j].Members[0], e.Members[0]), cmp.Compare(in.Edges[j].tail(), e.tail()))
		})
		other.Places[own[at]] = other.Places[own[at]].Plus(places[i])
	}
	return &other
}

// WithWeights returns the same instance with another weight, 0 or more, for the edge at each position.
func (in *Instance) WithWeights(weight func(edge int) int32) *Instance {
	other := *in
	other.Edges, other.Reach = slices.Clone(in.Edges), make([]int32, in.Len())
	for i := range other.Edges {
		e := &other.Edges[i]
		e.Weight = weight(i)
		for _, v := range e.Items() {
			other.Reach[v] += e.Weight
		}
	}
	return &other
}

// PlacesMissed adds up the places in the edges whose members are all refused.
func (in *Instance) PlacesMissed(refused func(Item) bool) Usage {
	var terms []Term
	for i, places := range in.Places {
		if !slices.ContainsFunc(in.Edges[i].Items(), func(v Item) bool { return !refused(v) }) {
			terms = addTerms(terms, places)
		}
	}
	return terms
}

// PlacesMissed adds up the places in the edges that the selection does not cover.
func (s *Selection) PlacesMissed() Usage {
	return s.in.PlacesMissed(func(v Item) bool { return !s.Chosen[v] })
}

// MeetsFloors reports whether the selection leaves no more places than some rooms allow.
func (s *Selection) MeetsFloors(rooms []int64) bool {
	return !slices.ContainsFunc(s.PlacesMissed(), func(left Term) bool { return int64(left.Amount) > rooms[left.Row] })
}

// addTerms is Plus for a sum that may be changed in place.
func addTerms(sum, terms Usage) Usage {
	for _, term := range terms {
		at := 0
		for at < len(sum) && sum[at].Row < term.Row {
			at++
		}
		if at == len(sum) || sum[at].Row != term.Row {
			sum = slices.Insert(sum, at, Term{Row: term.Row})
		}
		sum[at].Amount += term.Amount
	}
	return sum
}

// FloorSelection is a selection that also keeps track of the floors. Without any, it is a plain one.
type FloorSelection struct {
	*Selection
	spare []int64 // by row: how many more places could be left; below 0 where a floor is not met
	short int     // the floors that are not met
	// placeMargin is to places what Margin is to weight. An item has a term for each row that it can touch.
	placeMargin []Usage
}

// UnderFloors follows a selection, which must be changed only through the result from now on. The rooms are,
// by row from 1, the most places that may be left.
func (s *Selection) UnderFloors(rooms []int64) *FloorSelection {
	f := &FloorSelection{Selection: s, spare: slices.Clone(rooms)}
	if s.in.Places == nil {
		return f
	}
	for _, term := range s.PlacesMissed() {
		f.changeSpare(term.Row, -int64(term.Amount))
	}
	f.placeMargin = make([]Usage, s.in.Len())
	for i, places := range s.in.Places {
		for _, v := range s.in.Edges[i].Items() {
			f.placeMargin[v] = addTerms(f.placeMargin[v], places)
			if others := s.hits[i]; others > 1 || others == 1 && !s.Chosen[v] {
				f.changeMargin(v, places, -1)
			}
		}
	}
	return f
}

func (f *FloorSelection) changeSpare(row int32, by int64) {
	if f.spare[row] < 0 {
		f.short--
	}
	f.spare[row] += by
	if f.spare[row] < 0 {
		f.short++
	}
}

func (f *FloorSelection) changeMargin(v Item, places Usage, sign int32) {
	margin := f.placeMargin[v]
	for _, term := range places {
		for margin[0].Row < term.Row {
			margin = margin[1:]
		}
		margin[0].Amount += sign * term.Amount
	}
}

// isFair is MeetsFloors, with no counting.
func (f *FloorSelection) isFair() bool { return f.short == 0 }

// Flip adds v, or drops it if it is chosen.
func (f *FloorSelection) Flip(v Item) {
	if f.placeMargin != nil {
		f.flipPlaces(v)
	}
	f.Selection.Flip(v)
}

func (f *FloorSelection) flipPlaces(v Item) {
	sign, own := int32(1), uint8(0)
	if f.Chosen[v] {
		sign, own = -1, 1
	}
	for _, term := range f.placeMargin[v] {
		f.changeSpare(term.Row, int64(sign*term.Amount))
	}
	for _, i := range f.in.EdgesOf(v) {
		others := f.hits[i] - own
		for _, u := range f.in.Edges[i].Items() {
			if u != v && (others == 0 || others == 1 && f.Chosen[u]) {
				f.changeMargin(u, f.in.Places[i], -sign)
			}
		}
	}
}

// Complete drops the items that neither the goal nor a floor has a use for, dearest first, and lets the greedy
// spend what is left, until neither changes anything. The floors must be met. It ends the tracking of them.
func (f *FloorSelection) Complete(g Goal) *Selection {
	for {
		for _, v := range slices.Backward(f.in.byCost()) {
			if !f.Chosen[v] || f.Margin[v] > 0 && f.Gain-int64(f.Margin[v]) < g.Need {
				continue
			}
			f.Flip(v)
			if !f.isFair() {
				f.Flip(v)
			}
		}
		steps := f.Extend(g)
		if steps == nil {
			return f.Selection
		}
		added := make([]Item, len(steps)) // Extend knows nothing of places, so it is undone and done again
		for i, step := range steps {
			added[i], _ = f.in.Find(step.Label)
			f.Selection.Flip(added[i])
		}
		for _, v := range added {
			f.Flip(v)
		}
	}
}
