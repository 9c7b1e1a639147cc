package exact

import (
	"cmp"
	"math"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/simplex"
)

// master is the Dantzig–Wolfe master programme, which finds prices for the constraints. It mixes the
// choices, or columns, that are known for each cluster. Solving the clusters at its prices then
// gives it better columns, until there are none.
type master struct {
	simplex.Programme
	*constraints
	clusters []cluster
	columns  [][]point // by cluster, in the programme's order; Spend is not used
	// leastPrice is the price of a link when the budget does not bind. It makes a plan with fewer
	// links the better of two that gain the same.
	leastPrice float64
	mostSpend  int64 // that the staff could take
	solution   simplex.Solution
}

// startMaster gives each cluster some of the choices that the greedy passes through, so that the first
// prices are near the right ones.
func (r *staffedRun) startMaster() {
	m := &master{constraints: r.constraints, clusters: r.clusters, leastPrice: 1 / float64(r.scale), mostSpend: r.in.MostSpend()}
	m.columns, m.Blocks = make([][]point, len(r.clusters)), make([][]simplex.Column, len(r.clusters))
	m.Limits = []float64{budgetRow: float64(r.best.Spend)}
	m.Prices = []float64{budgetRow: float64(r.best.Gain) / float64(max(1, 2*r.best.Spend))}
	for i, c := range r.clusters {
		m.addColumn(i, point{})
		var prefix point
		steps := c.in.Select(nil).Extend(cover.Everything)
		for taken, due := 0, 0; taken < len(steps); taken++ {
			step := steps[taken]
			prefix = prefix.plus(point{cover.Score{Gain: int64(step.Gain)}, &picks{labels: []cover.Label{step.Label}}})
			if taken == due || taken == len(steps)-1 {
				m.addColumn(i, prefix)
				due += 1 + due/4
			}
		}
	}
	r.spend(64*len(r.in.Edges) + 512*r.in.Len())
	r.master = m
}

func (m *master) addColumn(cluster int, p point) {
	m.columns[cluster] = append(m.columns[cluster], p)
	m.Blocks[cluster] = append(m.Blocks[cluster], m.columnOf(p))
}

func (m *master) columnOf(p point) simplex.Column {
	column := simplex.Column{Value: float64(p.Gain), Terms: m.usageOf(p.picks)}
	if len(column.Terms) > 0 {
		column.Value -= float64(m.leastPrice * float64(column.Terms[budgetRow].Amount))
	}
	return column
}

// takeNewRows brings the programme up to date with the constraints.
func (m *master) takeNewRows(meter simplex.Meter) {
	if len(m.Limits) == len(m.rooms) {
		return
	}
	known := len(m.Limits)
	for _, room := range m.rooms[known:] {
		m.Limits, m.Prices = append(m.Limits, float64(room)), append(m.Prices, 0)
	}
	for i, points := range m.columns {
		if !m.touchedSince(m.clusters[i].in, known) {
			continue
		}
		for j, p := range points {
			m.Blocks[i][j] = m.columnOf(p)
		}
		meter(256 * len(points))
	}
}

// newtonSteps is more than the search for a need's budget usually takes.
const newtonSteps = 24

// solve mixes the columns for a goal. For a need, it finds the budget that just meets it by Newton's
// method: the value is concave in the budget, and the budget's price is its slope.
func (m *master) solve(g cover.Goal, meter simplex.Meter) {
	m.takeNewRows(meter)
	budget := &m.Limits[budgetRow]
	if !g.HasNeed() {
		*budget = float64(g.Budget)
		if g.Budget == m.mostSpend {
			*budget++ // so that the price falls on the staff's rows, which are the real limit
		}
		m.solution = m.Solve(meter)
		return
	}
	for range newtonSteps {
		m.solution = m.Solve(meter)
		// A little short of the need, so that the slope is the one below it even when nothing is left above.
		price := m.Prices[budgetRow]
		short := float64(g.Need) - m.solution.Value - float64(m.leastPrice**budget)
		next := max(0, min(float64(m.mostSpend), *budget+short/(price+m.leastPrice)-0.01))
		if price < m.leastPrice { // more budget would add nothing
			if short > 0.001 {
				return // only better columns can meet the need
			}
			next = max(0, float64(*budget*0.9)-1)
		}
		if math.Abs(next-*budget) < 0.005 {
			return
		}
		*budget = next
	}
}

// prices returns the programme's prices in whole parts of a unit of gain. A link is never free.
func (m *master) prices(scale int64) []int64 {
	prices := make([]int64, len(m.rooms))
	for row, price := range m.Prices {
		prices[row] = int64(math.Round(min(price*float64(scale), math.MaxInt32)))
	}
	prices[budgetRow]++
	return prices
}

// shares returns how far each label is chosen in the programme's solution.
func (m *master) shares() []float64 {
	shares := make([]float64, len(m.staff.KindOf))
	for _, share := range m.solution.Shares {
		for _, label := range m.columns[share.Block][share.Column].picks.list() {
			shares[label] += share.Part
		}
	}
	return shares
}

// fractions is the number of parts into which a person is cut, to test a mixture by a flow.
const fractions = 1 << 10

// mostRows keeps the programme's inverse within 32 MB. Leaving cuts out only weakens a bound.
const mostRows = 2000

// separate adds the cuts that the programme's solution breaks, and reports whether there were any.
func (r *staffedRun) separate() bool {
	byKind := make([]float64, len(r.in.Staff.Needs))
	for label, share := range r.master.shares() {
		byKind[r.in.Staff.KindOf[label]] += share
	}
	people := make([]int64, len(byKind))
	for kind, share := range byKind {
		people[kind] = max(0, int64(share*fractions))
	}
	r.spend(64*len(r.clusters) + 16*r.in.Len())
	return r.addCuts(r.in.Staff.Network.BrokenCuts(people, fractions))
}

// round offers the people whom the programme chooses most, as far as they fit.
func (r *staffedRun) round() { r.repair(r.master.mostChosen(r.in)) }

// mostChosen returns the items that the programme's solution has a good part of, most first.
func (m *master) mostChosen(in *cover.Instance) []cover.Label {
	shares := m.shares()
	labels := slices.DeleteFunc(slices.Clone(in.Labels), func(label cover.Label) bool { return shares[label] < 0.25 })
	coarse := func(label cover.Label) float64 { return math.Round(64 * shares[label]) } // so that whole people tie
	slices.SortStableFunc(labels, func(a, b cover.Label) int { return cmp.Compare(coarse(b), coarse(a)) })
	return labels
}
