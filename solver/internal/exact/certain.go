package exact

import (
	"context"
	"slices"

	"ssmpq/solver/internal/cover"
)

// Alternatives says, for each item of a plan, whether some choice without it gains as much, spends no more, and
// keeps within the staff and the rooms of any floors. The result is by label. No item may have been pruned.
func Alternatives(ctx context.Context, in *cover.Instance, rooms []int64, plan []cover.Label, limits Limits) []Verdict {
	chosen := in.Select(plan)
	q := &inquiry{aim: chosen.Score, open: make([]bool, in.Len()), verdicts: make([]Verdict, in.Len())}
	for _, label := range plan {
		q.open[label] = true
	}
	q.left = len(plan)
	for _, label := range chosen.UnderFloors(rooms).Tradable() {
		q.settle(label, Found)
	}
	if q.left == 0 {
		return q.verdicts
	}
	goal, silent := cover.Goal{Budget: q.aim.Spend, Need: cover.Unlimited}, func(_, _ cover.Score) {}
	price, _ := chosen.Prices()
	plain := newRun(ctx, in.Unconstrained(), goal, pointOf(chosen), limits, silent)
	if in.Staff == nil {
		plain.settleCertain(q, price)
		return q.verdicts
	}
	// The plain search is much quicker, and settles most where the staff and the floors cost little.
	q.allows = func(other []cover.Label) bool {
		plain.spend(256*len(other) + in.Staff.Steps() + 16*len(in.Places))
		return in.Staff.BrokenCuts(other) == nil && (in.Places == nil || in.Select(other).MeetsFloors(rooms))
	}
	plain.meter.limit /= 3
	plain.settleCertain(q, price)
	switch r := newRun(ctx, in, goal, pointOf(chosen), limits, silent); {
	case q.left == 0:
	case in.Places != nil:
		floored := newFloors(ctx, in, len(rooms)-1).newRun(rooms, goal, r.best, limits, silent)
		floored.settleCertain(q, floored.findPrices)
	default:
		staffed := r.newStaffedRun(0)
		staffed.settleCertain(q, staffed.findPrices)
	}
	return q.verdicts
}

// inquiry is what is known so far about the plans that lack each item.
type inquiry struct {
	aim      cover.Score
	open     []bool // by label: in the plan, and not settled
	left     int    // of those
	verdicts []Verdict
	// allows, if not nil, tests a plan that was found with no regard to the staff and the floors.
	allows func([]cover.Label) bool
}

// settleBy settles every item that another plan, which is as good, does without.
func (q *inquiry) settleBy(other []cover.Label) {
	has := make([]bool, len(q.open))
	for _, label := range other {
		has[label] = true
	}
	for label, open := range q.open {
		if open && !has[label] {
			q.settle(cover.Label(label), Found)
		}
	}
}

func (q *inquiry) settle(label cover.Label, v Verdict) {
	if q.open[label] && v != Unsettled {
		q.open[label], q.verdicts[label] = false, v
		q.left--
	}
}

// settleCertain finds the price, and asks of each item whether its part can do without it.
func (r *run) settleCertain(q *inquiry, price cover.Price) {
	whole := r.in
	r.in = cover.PruneSubsets(whole)
	r.split()
	r.dual = r.findPrice(price, 0)
	if r.cancelled {
		return
	}
	r.boundWideParts()
	for effort := int64(firstEffort); q.left > 0 && !r.finished(); effort *= 4 {
		if !r.dual.settled() {
			r.refine(effort)
		}
		_, bound := r.dual.profit()
		s := r.newSearch(r.dual.price, bound-r.dual.price.Profit(q.aim), effort)
		if q.allows != nil && s.slack > 2*s.price.Gain {
			return // the staff or the floors cost too much to be ignored
		}
		forced, parts := s.reduceByPrice(whole)
		for _, label := range forced.picks.labels {
			q.settle(label, Refuted)
		}
		s.listParts(forced, parts, effort).ask(q, effort)
		if q.allows != nil {
			return
		}
	}
}

// reduceByPrice settles only what holds of every choice within the slack.
func (s *search) reduceByPrice(in *cover.Instance) (point, []cover.Instance) {
	r := &reduction{search: s}
	r.start(in)
	r.propagate()
	return point{r.forced, &picks{labels: r.chosen}}, in.Restrict(r.fates).Split()
}

// partLists holds the choices, within the slack, of parts that share only the budget.
type partLists struct {
	*search
	parts    []cover.Instance
	fronts   []front // by part, and last that of the items which are forced
	complete bool
}

func (s *search) listParts(forced point, parts []cover.Instance, effort int64) *partLists {
	l := &partLists{search: s, parts: parts, complete: true}
	for i := range parts {
		f, complete := s.listPart(&parts[i], nil, noProfit, effort)
		if f == nil {
			f = front{s.greedily(&parts[i])}
		}
		l.fronts, l.complete = append(l.fronts, f), l.complete && complete
	}
	l.fronts = append(l.fronts, front{forced})
	return l
}

// listPart returns one front for a part under some fates, or nil if no choice has a profit of floor or more.
func (s *search) listPart(in *cover.Instance, fates []cover.Fate, floor, effort int64) (f front, complete bool) {
	own := s.newSearch(s.price, s.slack, effort+1024*int64(len(in.Edges)))
	if fates == nil && in.Len() <= fewItems {
		return own.direct(in), true
	}
	if fronts, _ := own.explore(in, fates, floor); fronts != nil {
		f = own.all(fronts)
	}
	return f, !own.cut
}

// question is an item whose part has some choices without it, within the slack.
type question struct {
	label    cover.Label
	part     int
	without  front
	complete bool
}

// questions settles the items whose own part would lose too much without them, and returns the others.
func (l *partLists) questions(q *inquiry, effort int64) (questions []question) {
	for i := range l.parts {
		part := &l.parts[i]
		for v, label := range part.Labels {
			if !q.open[label] || l.finished() {
				continue
			}
			fates := make([]cover.Fate, part.Len())
			fates[v] = cover.Out
			// The slack is measured from a bound on all the parts, so none can be further below its own best.
			f, complete := l.listPart(part, fates, l.fronts[i].profit(l.price)-l.slack, effort)
			if f == nil && complete {
				q.settle(label, Refuted)
			} else if f != nil {
				questions = append(questions, question{label, i, f, complete})
			}
		}
	}
	return questions
}

// ask settles what it can.
func (l *partLists) ask(q *inquiry, effort int64) {
	questions := l.questions(q, effort)
	for perSize := 4; len(questions) > 0 && !l.finished(); perSize *= 4 {
		widest := int64(0)
		for _, asked := range questions {
			for _, p := range asked.without {
				widest = max(widest, l.distance(asked.part, p))
			}
		}
		rest, sure := l.newRest(q.aim.Spend, perSize, widest)
		for _, asked := range questions {
			if !q.open[asked.label] || l.finished() {
				continue
			}
			switch other, found := rest.complete(asked.part, asked.without, q.aim); {
			case !found && sure && asked.complete && l.complete:
				q.settle(asked.label, Refuted)
			case found && q.allows == nil:
				q.settle(asked.label, Found)
			case found:
				if labels := rest.labelsOf(asked.part, other); q.allows(labels) {
					q.settleBy(labels)
				}
			}
		}
		questions = slices.DeleteFunc(questions, func(asked question) bool { return sure || !q.open[asked.label] })
	}
}

// distance is the most by which a point's spend differs from that of a listed choice for its part.
func (l *partLists) distance(part int, p point) int64 {
	f := l.fronts[part]
	return max(p.Spend-f[0].Spend, f[len(f)-1].Spend-p.Spend)
}
