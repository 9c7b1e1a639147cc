package exact

import (
	"math"
	"slices"

	"ssmpq/solver/internal/cover"
)

// pricing is every cluster's most profitable choice at one price for each constraint.
type pricing struct {
	// Its price charges for each unit of an item's cost in priced, whatever the row.
	lagrangian
	scale     int64             // the price of a unit of gain
	prices    []int64           // by row, in 1/scale of a unit of gain; later rows have none
	priced    []*cover.Instance // by cluster: each item costs the price of all that it uses
	roomPrice int64             // the price of all the room in the staff's rows
	// shortfalls holds profit that the staff's rows are proven to put out of reach. That of a
	// component is the sum over its clusters.
	shortfalls []int64
	listed     []listed // by cluster
}

func (p *pricing) priceOf(u usage) int64 { return priceAt(p.prices, u) }

// profits returns the most profit found, and the most that an assignable plan can have, when only
// the budget is charged for.
func (p *pricing) profits() (found, bound int64) {
	found, bound = p.profit()
	rest := p.roomPrice
	for _, shortfall := range p.shortfalls {
		rest -= shortfall
	}
	return found + rest, bound + rest
}

// linkPrice is the price of the budget alone.
func (p *pricing) linkPrice() cover.Price {
	return cover.Price{Gain: p.prices[budgetRow], Spend: p.scale}
}

// The most rounds of column generation, and the most of them in which wide parts get real effort.
const mostRounds, mostHardRounds = 200, 3

// pricer is what column generation needs of a run, and does differently under floors.
type pricer interface {
	solveMaster() (assignable bool)
	evaluateMaster(earlier *pricing) *pricing
	evaluateAgain(p *pricing, effort int64) *pricing
	foundValue(*pricing) float64
	converged(*pricing) bool
	addColumns(*pricing) (added bool)
	adopt(*pricing)
}

func (r *staffedRun) findPrices(effort int64) { r.generateColumns(r, effort) }

// generateColumns adds columns and cuts until the prices give the tightest Lagrangian bound, or show that
// there is no plan. Any prices give a valid bound, so it may stop early.
func (r *staffedRun) generateColumns(m pricer, effort int64) {
	halfway := r.steps + r.left()/2
	var last, best *pricing
	for round, hard := 0, 0; ; round++ {
		assignable := m.solveMaster()
		last = m.evaluateMaster(last)
		if best == nil || m.foundValue(last) <= m.foundValue(best) {
			best = last
		}
		stop := round >= mostRounds || r.cancelled || r.steps > halfway || r.refutedBy(best)
		improved := m.addColumns(last) && !m.converged(best)
		if (improved || !assignable) && !stop {
			continue
		}
		if best.settled() || r.cancelled {
			m.adopt(best)
			return
		}
		best = m.evaluateAgain(best, min(effort, r.left()/4/best.shares()))
		m.adopt(best)
		hard++
		if stop || hard == mostHardRounds || !m.addColumns(best) {
			return
		}
		last, best = best, nil
	}
}

func (r *staffedRun) evaluateMaster(earlier *pricing) *pricing {
	return r.evaluate(r.master.prices(r.scale), 0, earlier)
}

func (r *staffedRun) evaluateAgain(p *pricing, effort int64) *pricing {
	return r.evaluate(p.prices, effort, p)
}

// refutedBy reports whether a pricing shows that there is no plan, while none is known.
func (r *staffedRun) refutedBy(p *pricing) bool {
	if !r.hasNoPlan() {
		return false
	}
	_, bound := p.profits()
	return p.settled() && p.linkPrice().LeastSpend(bound, r.goal.Need) >= r.best.Spend
}

// cutRounds is how often cuts are added before the clusters are asked for columns again.
const cutRounds = 6

// solveMaster solves the master programme, and adds the cuts that its solution breaks. It reports
// whether it has reached a solution that breaks none.
func (r *staffedRun) solveMaster() (assignable bool) {
	meter := func(steps int) bool {
		r.spend(steps)
		return !r.finished()
	}
	r.master.solve(r.goal, meter)
	for range cutRounds {
		if r.finished() || !r.separate() {
			return true
		}
		r.master.solve(r.goal, meter)
	}
	return false
}

// foundValue is the Lagrangian function at the master's budget, as far as the clusters are solved.
func (r *staffedRun) foundValue(p *pricing) float64 {
	found, _ := p.profits()
	return float64(found) + float64(float64(p.prices[budgetRow])*r.master.Limits[budgetRow])
}

// converged reports whether no prices could give a bound that is noticeably tighter.
func (r *staffedRun) converged(p *pricing) bool {
	reached := float64(r.master.solution.Value*float64(r.scale)) + r.master.Limits[budgetRow]
	return r.foundValue(p)-reached <= float64(max(r.scale/128, p.prices[budgetRow]/1024))
}

// evaluate solves every cluster at some prices. It reuses an earlier pricing's solution, if there
// is one, where a cluster's costs are the same. With effort, it also bounds the wide parts.
func (r *staffedRun) evaluate(prices []int64, effort int64, earlier *pricing) *pricing {
	p := r.newPricing(prices, r.scale)
	r.solveClusters(p, effort, earlier)
	return p
}

// newPricing gives each item the price of all that it uses.
func (r *staffedRun) newPricing(prices []int64, scale int64) *pricing {
	n := len(r.clusters)
	p := &pricing{scale: scale, prices: prices, priced: make([]*cover.Instance, n), shortfalls: make([]int64, n)}
	p.price, p.solutions, p.listed = cover.Price{Gain: 1, Spend: scale}, make([]solution, n), make([]listed, n)
	for row, price := range prices {
		p.roomPrice += price * r.constraints.rooms[row]
	}
	costs := make([]int32, len(r.constraints.usages))
	for kind, u := range r.constraints.usages {
		costs[kind] = int32(min(math.MaxInt32, p.priceOf(u))) // still above any item's reach
	}
	for i, c := range r.clusters {
		p.priced[i] = c.in.WithCosts(func(v cover.Item) int32 { return costs[c.in.Kind(v)] })
	}
	return p
}

func (r *staffedRun) solveClusters(p *pricing, effort int64, earlier *pricing) {
	s := r.newSearch(p.price, onlyBest, 0)
	for i, in := range p.priced {
		r.spend(128 + 8*in.Len())
		switch same := earlier != nil && earlier.priced[i].IsPricedAs(in); {
		case same && (effort == 0 || earlier.solutions[i].wide == nil):
			p.solutions[i] = earlier.solutions[i]
		case anyWorth(in, p.price, 1):
			p.solutions[i] = s.solveCluster(cluster{in: in.Unconstrained()}, effort)
		}
	}
}

// anyWorth reports whether some item would have at least a certain profit if it alone were chosen.
func anyWorth(in *cover.Instance, price cover.Price, least int64) bool {
	for v, cost := range in.Cost {
		if price.Worth(in.Reach[v], cost) >= least {
			return true
		}
	}
	return false
}

// addColumns gives the master each cluster's choice, if it is more profitable than those that it
// has, and reports whether any was.
func (r *staffedRun) addColumns(p *pricing) (added bool) {
	for i, solved := range p.solutions {
		profit := p.price.Profit(solved.score())
		known := slices.ContainsFunc(r.master.columns[i], func(column point) bool {
			return column.Gain*r.scale-p.priceOf(r.constraints.usageOf(column.picks)) >= profit
		})
		if !known {
			r.master.addColumn(i, point{solved.score(), &picks{labels: solved.point().picks.list()}})
			added = true
		}
		r.spend(16 * len(r.master.columns[i]))
	}
	return added
}

// adopt takes what a pricing proves, and searches at its prices from now on.
func (r *staffedRun) adopt(p *pricing) {
	s := r.newSearch(p.price, onlyBest, 0)
	for _, part := range p.unproven() {
		part.bound = min(part.bound, s.upperBound(part.in, s.price.Profit(part.best.Score)))
	}
	r.pricing = p
	r.tighten()
}

func (r *staffedRun) tighten() {
	_, bound := r.pricing.profits()
	r.limit = r.pricing.linkPrice().Tighten(r.limit, r.goal, bound)
}
