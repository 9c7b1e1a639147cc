package exact

import (
	"math"
	"slices"

	"ssmpq/solver/internal/cover"
)

func (r *flooredRun) findPrices(effort int64) {
	r.addPlanColumns()
	r.generateColumns(r, effort)
}

func (r *flooredRun) evaluateMaster(earlier *pricing) *pricing {
	prices, scale := r.wholePrices()
	return r.evaluate(prices, scale, 0, earlier)
}

func (r *flooredRun) evaluateAgain(p *pricing, effort int64) *pricing {
	return r.evaluate(p.prices, p.scale, effort, p)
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
