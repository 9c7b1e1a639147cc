package exact

import (
	"context"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/simplex"
)

func newFloors(ctx context.Context, in *cover.Instance, floors int) *Floors {
	f := &Floors{ctx: ctx, in: in, constraints: newConstraints(in.Staff), mostWeight: 1, mostPlaces: 1}
	f.constraints.rooms = make([]int64, 1+floors)
	parts := in.Split()
	for i := range parts {
		part := &parts[i]
		f.clusters = append(f.clusters, cluster{in: part})
		f.constraints.places = append(f.constraints.places, part.Select(nil).PlacesMissed())
		f.columns = append(f.columns, []point{f.constraints.nobody(i)})
		byPlaces := part.WithWeights(func(edge int) (places int32) {
			for _, term := range part.Places[edge] {
				places += term.Amount
			}
			return places
		})
		f.mostWeight, f.mostPlaces = max(f.mostWeight, magnitude(part)), max(f.mostPlaces, magnitude(byPlaces))
		f.addGreedyColumns(i, byPlaces.Select(nil).Extend(cover.Everything))
	}
	return f
}

// magnitude is the largest reach, or else the like part of a large cluster's whole weight, which bounds add up.
func magnitude(in *cover.Instance) int64 {
	return max(int64(slices.Max(in.Reach)), in.Weight()/(2*cover.MostTotalWeight/cover.MostReach))
}

// addGreedyColumns gives a cluster some of the choices that the greedy passes through. The last leaves no place.
func (f *Floors) addGreedyColumns(cluster int, steps []cover.Step) {
	labels := make([]cover.Label, len(steps))
	for taken, due := 0, 0; taken < len(steps); taken++ {
		labels[taken] = steps[taken].Label
		if taken == due || taken == len(steps)-1 {
			f.addColumn(cluster, labels[:taken+1])
			due += 1 + due/2
		}
	}
}

func (f *Floors) addColumn(cluster int, labels []cover.Label) {
	s := f.clusters[cluster].in.Select(labels)
	f.columns[cluster] = append(f.columns[cluster], pointOf(s).plus(point{picks: leaving(s.PlacesMissed())}))
}

// addPlanColumns puts the best plan in the master, which then has a solution within the budget.
func (r *flooredRun) addPlanColumns() {
	if r.hasNoPlan() {
		return
	}
	chosen := make([]bool, len(r.in.Staff.KindOf))
	for _, label := range r.best.picks.list() {
		chosen[label] = true
	}
	for i, c := range r.clusters {
		labels := slices.DeleteFunc(slices.Clone(c.in.Labels), func(label cover.Label) bool { return !chosen[label] })
		if len(labels) > 0 {
			r.shared.addColumn(i, labels)
		}
	}
	r.spend(64*r.in.Len() + 32*len(r.in.Edges))
}

// solveMaster solves the master programme, and adds the cuts that its solution breaks. It reports whether there
// were none.
func (r *flooredRun) solveMaster() (assignable bool) {
	p := r.programme()
	solved := p.Solve(func(steps int) bool {
		r.spend(steps)
		return !r.finished()
	})
	solved.Shares = slices.DeleteFunc(solved.Shares, func(s simplex.Share) bool { return s.Block >= len(r.clusters) })
	r.master.solution, r.duals = solved, p.Prices
	return r.finished() || !r.separate()
}

// programme is the master. Under a budget it has the most gain. Under a need it has the fewest links, and the
// budget's row holds the gain, which like a floor may fall short at a great cost, so that there is a solution.
func (r *flooredRun) programme() simplex.Programme {
	p := simplex.Programme{Blocks: make([][]simplex.Column, len(r.clusters)), Prices: make([]float64, len(r.constraints.rooms))}
	copy(p.Prices, r.duals)
	for _, room := range r.constraints.rooms {
		p.Limits = append(p.Limits, float64(room))
	}
	for i, columns := range r.shared.columns {
		p.Blocks[i] = make([]simplex.Column, len(columns))
		for j, c := range columns {
			p.Blocks[i][j] = r.columnOf(c)
		}
		r.spend(64 + 48*len(columns))
	}
	if !r.goal.HasNeed() {
		p.Limits[budgetRow] = float64(r.goal.Budget)
		return p
	}
	const linksForAPlace = 1 << 10
	need := r.goal.Need / r.gainUnit()
	p.Limits[budgetRow] = -float64(need)
	excuse := func(row, amount int32, places float64) {
		p.Blocks = append(p.Blocks, []simplex.Column{{}, {Value: -linksForAPlace * places, Terms: usage{{Row: row, Amount: -amount}}}})
	}
	excuse(budgetRow, int32(need), float64(len(r.in.Edges)))
	for _, term := range r.in.Select(nil).PlacesMissed() {
		excuse(term.Row, term.Amount, float64(term.Amount))
	}
	r.spend(16 * len(r.in.Edges))
	return p
}

// gainUnit keeps a gain within the 32 bits of a term. The master only suggests prices, so it may round.
func (r *flooredRun) gainUnit() int64 { return 1 + r.goal.Need>>24 }

func (r *flooredRun) columnOf(p point) simplex.Column {
	terms := r.constraints.usageOf(p.picks)
	if !r.goal.HasNeed() {
		return simplex.Column{Value: float64(p.Gain), Terms: terms}
	}
	if p.Spend > 0 {
		terms = slices.Clone(terms)
		terms[budgetRow].Amount = -int32(min(p.Gain, r.goal.Need) / r.gainUnit())
	}
	return simplex.Column{Value: -float64(p.Spend), Terms: terms}
}
