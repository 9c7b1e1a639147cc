package exact

import (
	"context"
	"math"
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

// findPrices generates columns and cuts until the prices give the tightest bound, or one that ends the search.
func (r *flooredRun) findPrices(effort int64) {
	r.addPlanColumns()
	halfway := r.steps + r.left()/2
	var last, best *pricing
	for round, hard := 0, 0; ; round++ {
		assignable := r.solveMaster()
		prices, scale := r.wholePrices()
		last = r.evaluate(prices, scale, 0, last)
		if best == nil || r.foundValue(last) <= r.foundValue(best) {
			best = last
		}
		stop := round >= mostRounds || r.cancelled || r.steps > halfway || r.refutes(best)
		improved := r.addColumns(last) && !r.converged(best)
		if (improved || !assignable) && !stop {
			continue
		}
		if best.settled() || r.cancelled {
			r.adopt(best)
			return
		}
		best = r.evaluate(best.prices, best.scale, min(effort, r.left()/4/best.shares()), best)
		r.adopt(best)
		hard++
		if stop || hard == mostHardRounds || !r.addColumns(best) {
			return
		}
		last, best = best, nil
	}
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

// wholePrices turns the master's prices into whole numbers, as large as an edge's priced weight allows.
// The scale is the price of a unit of gain. It is 0 only when no gain is asked for.
func (r *flooredRun) wholePrices() (prices []int64, scale int64) {
	const most = cover.MostReach / 2
	exact, gain := slices.Clone(r.duals), 1.0
	if r.goal.HasNeed() {
		exact[budgetRow], gain = 1, exact[budgetRow]/float64(r.gainUnit())
	}
	largest := max(float64(gain*float64(r.shared.mostWeight)), float64(slices.Max(exact)*float64(r.shared.mostPlaces)))
	_, exponent := math.Frexp(most / largest)
	factor := math.Ldexp(1, exponent-1) // a power of two, so that prices that stay the same are rounded the same
	if r.goal.Need != 0 {
		scale = max(1, int64(min(gain*factor, float64(most/r.shared.mostWeight))))
	}
	if !r.goal.HasNeed() {
		factor = float64(scale)
	}
	prices = make([]int64, len(r.constraints.rooms))
	for row, price := range exact {
		prices[row] = int64(math.Round(min(price*factor, float64(most/r.shared.mostPlaces))))
	}
	prices[budgetRow]++ // a link is never free
	return prices, scale
}

// evaluate solves every cluster with the price of its gain and its places in each edge's weight.
func (r *flooredRun) evaluate(prices []int64, scale, effort int64, earlier *pricing) *pricing {
	p := r.newPricing(prices, scale)
	p.price.Spend = 1
	for i, in := range p.priced {
		p.roomPrice -= p.priceOf(r.constraints.places[i])
		p.priced[i] = in.WithWeights(func(edge int) int32 {
			return int32(int64(in.Edges[edge].Weight)*scale + p.priceOf(in.Places[edge]))
		})
		r.spend(256 + 24*len(in.Edges))
	}
	r.solveClusters(p, effort, earlier)
	return p
}

// foundValue is the Lagrangian function in the master's terms, as far as the clusters are solved.
func (r *flooredRun) foundValue(p *pricing) float64 {
	found, _ := p.profits()
	if r.goal.HasNeed() {
		return float64(found-p.scale*r.goal.Need) / float64(p.prices[budgetRow])
	}
	return float64(found+p.prices[budgetRow]*r.goal.Budget) / float64(p.scale)
}

// converged reports whether no prices could give a bound that is noticeably tighter.
func (r *flooredRun) converged(p *pricing) bool {
	noticeable := 1.0 / 32
	if !r.goal.HasNeed() {
		noticeable = max(noticeable, r.duals[budgetRow]/256)
	}
	return r.foundValue(p)-r.master.solution.Value <= noticeable
}

// refutes reports whether a pricing shows already that there is no plan.
func (r *flooredRun) refutes(p *pricing) bool {
	return r.hasNoPlan() && p.settled() && -r.foundValue(p) > float64(r.best.Spend-1)+0.001
}

// addColumns gives the master each cluster's choice, if it is more profitable than those that it has, and reports
// whether any was.
func (r *flooredRun) addColumns(p *pricing) (added bool) {
	for i, solved := range p.solutions {
		profit := p.price.Profit(solved.score()) - p.priceOf(r.constraints.places[i])
		known := slices.ContainsFunc(r.shared.columns[i], func(column point) bool {
			return column.Gain*p.scale-p.priceOf(r.constraints.usageOf(column.picks)) >= profit
		})
		if !known {
			r.shared.addColumn(i, solved.point().picks.list())
			r.spend(512 + 48*len(r.clusters[i].in.Edges))
			added = true
		}
		r.spend(16 * len(r.shared.columns[i]))
	}
	return added
}

func (r *flooredRun) adopt(p *pricing) {
	r.constraints.placePrices = slices.Clone(p.prices[:len(r.rooms)])
	r.constraints.placePrices[budgetRow] = 0
	r.staffedRun.adopt(p)
}
