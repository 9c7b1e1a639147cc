package cover

import "ssmpq/solver/internal/heap"

// ESGR is Algorithm 2 of Hsu, Shen and Yan: take the item with the most gain for its cost until
// none fits, then keep the better of that and the best single item. It gains at least ½(1 − 1/e)
// of the optimum, in O(m log n) steps. Ties go to the lower item.
//
// Unlike the paper it takes back items that later ones have made needless, and spends again what
// that frees, which can only help.
func ESGR(in *Instance, g Goal) *Selection {
	s := in.SelectAssignable(nil)
	s.Complete(g)
	single := None
	for v := range Item(in.Len()) {
		if in.Cost[v] <= g.MaxCost && (single == None || in.Reach[v] > in.Reach[single]) {
			single = v
		}
	}
	if single != None && g.Prefers(Score{int64(in.Cost[single]), int64(in.Reach[single])}, s.Score) {
		s = in.SelectAssignable(in.Labels[single : single+1])
		s.Complete(g)
	}
	return s
}

// Complete extends and tidies the selection until neither changes it.
func (s *Selection) Complete(g Goal) {
	for again := true; again; again = s.Tidy(g) {
		s.Extend(g)
	}
}

// Step is one item taken, and what it added to those before it.
type Step struct {
	Label      Label
	Cost, Gain int32
}

type offer struct {
	item       Item
	cost, gain int32
}

func (a offer) before(b offer) bool {
	left, right := int64(a.gain)*int64(b.cost), int64(b.gain)*int64(a.cost)
	return left > right || left == right && a.item < b.item
}

// Extend adds items by gain for their cost until the goal is met or nothing useful fits. Gains
// only fall, so an offer is brought up to date only when it reaches the top of the heap.
func (s *Selection) Extend(g Goal) []Step {
	useful := func(v Item) int32 { return int32(min(int64(s.Margin[v]), g.Need-s.Gain)) }
	var offers []offer
	for v := range Item(s.in.Len()) {
		if !s.Chosen[v] && useful(v) > 0 && s.affordable(v, g) {
			offers = append(offers, offer{v, s.in.Cost[v], useful(v)})
		}
	}
	var steps []Step
	for queue := heap.New(offers, offer.before); queue.Len() > 0 && s.Spend < g.Budget && s.Gain < g.Need; {
		top := queue.Pop()
		switch gain := useful(top.item); {
		case gain == 0 || !s.fits(top.item, g):
		case gain < top.gain:
			queue.Push(offer{top.item, top.cost, gain})
		default:
			steps = append(steps, Step{s.in.Labels[top.item], top.cost, s.Margin[top.item]})
			s.Flip(top.item)
		}
	}
	return steps
}

// Rank orders a tidy choice so that each item has the most gain for its cost of those that remain.
func Rank(in *Instance, chosen []Label) []Step {
	s := in.Select(chosen)
	only := in.Keep(func(v Item) bool { return s.Chosen[v] })
	return only.Select(nil).Extend(Everything)
}

// Shed drops items, least gain for their cost first, until the selection neither passes the budget
// nor gains more than is needed. Margins only rise as it goes, so again the heap may lag.
func (s *Selection) Shed(g Goal) {
	var offers []offer
	for v, chosen := range s.Chosen {
		if chosen {
			offers = append(offers, offer{Item(v), s.in.Cost[v], s.Margin[v]})
		}
	}
	for queue := heap.New(offers, func(a, b offer) bool { return b.before(a) }); s.Spend > g.Budget || s.Gain > g.Need; {
		if worst := queue.Pop(); s.Margin[worst.item] > worst.gain {
			queue.Push(offer{worst.item, worst.cost, s.Margin[worst.item]})
		} else {
			s.Flip(worst.item)
		}
	}
}
