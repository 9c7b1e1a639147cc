package exact

import "ssmpq/solver/internal/cover"

// nearbyLinks is the slack, in the price of links, of a search that cannot end in a proof.
const nearbyLinks = 8

// closeGap turns the clusters' solutions into a plan, and reports whether it is proven best, ties in
// the goal's first measure going to its second.
//
// An aim is a score to be reached. A plan that reaches it falls short of the best possible profit by
// at most the aim's own shortfall, the slack, and so does its choice in each cluster. The search aims
// at the bound first and then ever further from it, because the nearer the aim, the smaller the slack
// and the fewer the choices. An aim that a complete search misses lowers the bound.
func (r *run) closeGap(effort int64) bool {
	price := r.dual.price
	found, bound := r.dual.profit()
	if found < bound {
		aim, _ := r.rivals(r.best.Score)
		r.combine(aim, max(0, min(found-price.Profit(aim), nearbyLinks*price.Gain)), effort)
		return r.unbeatableAt(price, r.best.Score, bound)
	}
	for stride := int64(0); !r.cancelled; stride = 2*stride + 1 {
		aim, last := r.nextAim(stride)
		if slack := found - price.Profit(aim); slack >= 0 && !r.combine(aim, slack, effort) {
			return r.unbeatableAt(price, r.best.Score, bound) // a wider slack would be harder still
		}
		if r.conclude(aim, last) {
			return true
		}
	}
	return false
}

// conclude draws the limit that follows once every plan that meets an aim has been seen, and reports
// whether the best plan is now proven. If any met the aim, the best of them was offered.
func (r *run) conclude(aim cover.Score, last bool) bool {
	switch met := r.best.Gain >= aim.Gain && r.best.Spend <= aim.Spend; {
	case met || last:
		r.limit = r.best.Score
		return true
	case r.goal.HasNeed():
		r.limit.Spend = aim.Spend + 1
	default:
		r.limit.Gain = aim.Gain - 1
	}
	return false
}

// nextAim returns a score that would beat the best plan, at most stride short of the limit.
// The last aim is to match the best plan in the goal's first measure and beat it in the second.
func (r *run) nextAim(stride int64) (aim cover.Score, last bool) {
	first, second := r.rivals(r.best.Score)
	switch {
	case r.goal.Proves(r.limit, r.best.Score):
		return second, true
	case r.goal.HasNeed():
		first.Spend = min(first.Spend, r.limit.Spend+stride)
	default:
		first.Gain = max(first.Gain, r.limit.Gain-stride)
	}
	return first, false
}

// rivals returns the worst scores that beat s in the goal's first measure, and in its second.
func (r *run) rivals(s cover.Score) (first, second cover.Score) {
	if r.goal.HasNeed() {
		return cover.Score{Spend: s.Spend - 1, Gain: r.goal.Need}, cover.Score{Spend: s.Spend, Gain: s.Gain + 1}
	}
	return cover.Score{Spend: r.goal.Budget, Gain: s.Gain + 1}, cover.Score{Spend: s.Spend - 1, Gain: s.Gain}
}

// unbeatableAt reports whether a bound on profit leaves no room for a score better than s.
func (r *run) unbeatableAt(price cover.Price, s cover.Score, bound int64) bool {
	first, second := r.rivals(s)
	return (r.goal.Proves(r.limit, s) || price.Profit(first) > bound) && price.Profit(second) > bound
}

// combine offers the best plan whose profit is within a slack of the most, and reports whether it
// saw all such plans.
func (r *run) combine(aim cover.Score, slack, effort int64) bool {
	profit, _ := r.dual.profit()
	fronts, complete := r.gather(slack, effort)
	s := r.newSearch(r.dual.price, slack, 0)
	s.deadline = s.steps + effort + 256*int64(len(fronts)) // even past the limit, so as to end with a plan
	k := s.newKnapsack(fronts, aim.Spend)
	for perSize := 4; ; perSize *= 4 {
		p, sure := k.solve(r.goal, perSize)
		r.offer(p)
		if r.unbeatableAt(r.dual.price, r.best.Score, profit) {
			return complete
		}
		if sure || s.cut {
			return complete && !s.cut
		}
	}
}

// gather returns, for each independent part of every cluster, its choices within a slack of its best
// profit. It reports whether none is missing.
func (r *run) gather(slack, effort int64) (fronts []front, complete bool) {
	complete = true
	for i, c := range r.clusters {
		if c.whole != nil {
			fronts = append(fronts, c.whole.within(r.dual.price, slack))
			continue
		}
		effort := effort + 1024*int64(len(c.in.Edges))
		best := r.dual.solutions[i].point()
		if r.dual.solutions[i].gap(r.dual.price) == 0 && !r.finished() {
			s := r.newSearch(r.dual.price, slack, effort)
			if all, _ := s.explore(c.in, nil, s.price.Profit(best.Score)-slack); !s.cut {
				fronts = append(fronts, all...)
				continue
			}
		}
		complete = false
		fronts = append(fronts, r.newSearch(r.dual.price, slack, effort/8).nearby(c.in, best)...)
	}
	return fronts, complete
}
