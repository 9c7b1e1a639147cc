package exact

import (
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/multiknapsack"
	"ssmpq/solver/internal/unionfind"
)

// component is a set of clusters that share no row but the budget with the others: often a school.
type component struct {
	clusters []int
	rows     []int32
	items    int
}

// components returns the main one, and the others. The main one is the largest that has rows of the
// staff, together with every cluster that has none.
func (r *staffedRun) components() (main component, others []component) {
	rows := len(r.constraints.rooms)
	sets, rowOf := unionfind.New(rows), make([]int32, len(r.clusters))
	for i, c := range r.clusters {
		join := func(u usage) {
			for _, term := range u {
				if rowOf[i] == budgetRow {
					rowOf[i] = term.Row
				}
				sets.Join(rowOf[i], term.Row)
			}
		}
		for v := range cover.Item(c.in.Len()) {
			join(r.constraints.usages[c.in.Kind(v)][budgetRow+1:])
		}
		if r.constraints.places != nil {
			join(r.constraints.places[i])
		}
	}
	all := make([]component, rows) // by their first rows
	for row := int32(budgetRow + 1); int(row) < rows; row++ {
		all[sets.First(row)].rows = append(all[sets.First(row)].rows, row)
	}
	for i, c := range r.clusters {
		owner := &all[sets.First(rowOf[i])]
		owner.clusters, owner.items = append(owner.clusters, i), owner.items+c.in.Len()
	}
	r.spend(16 * r.in.Len())
	main, others = all[budgetRow], slices.DeleteFunc(all[budgetRow+1:], func(c component) bool { return c.rows == nil })
	if len(others) == 0 {
		return main, nil
	}
	slices.SortStableFunc(others, func(a, b component) int { return b.items - a.items })
	main.clusters, main.rows = append(main.clusters, others[0].clusters...), others[0].rows
	return main, others[1:]
}

// shortfall returns the loss that a component is proven unable to avoid.
func (p *pricing) shortfall(c component) (loss int64) {
	for _, i := range c.clusters {
		loss += p.shortfalls[i]
	}
	return loss
}

// listing is a knapsack problem, with the choice of items that each option stands for.
type listing struct {
	multiknapsack.Problem
	picks    [][]*picks // by group, then option
	complete bool       // no choice within the slack is missing
}

func (l *listing) add(options []multiknapsack.Option, choices []*picks) {
	l.Groups, l.picks = append(l.Groups, options), append(l.picks, choices)
}

// picksOf returns the items of a solution.
func (l *listing) picksOf(s multiknapsack.Solution) (all *picks) {
	for group, option := range s.Choices() {
		all = union(all, l.picks[group][option])
	}
	return all
}

// list makes a group of each independent part of a component's clusters, with the choices whose
// profit is within a slack of its best.
func (r *staffedRun) list(c component, slack, effort int64) *listing {
	l := &listing{Problem: multiknapsack.Problem{Rows: map[int32]multiknapsack.Row{}, Slack: slack}, complete: true}
	for _, row := range c.rows {
		price := r.pricing.priceOf(usage{{Row: row, Amount: 1}})
		l.Rows[row] = multiknapsack.Row{Room: r.constraints.rooms[row], Price: price}
	}
	var fixed multiknapsack.Option // all the parts that have no choice
	var fixedPicks *picks
	for _, i := range c.clusters {
		fronts, complete := r.frontsOf(i, slack, effort)
		l.complete = l.complete && complete
		if fronts == nil {
			l.add(nil, nil) // without the barred item, no choice is within the slack
		}
		fixed.Loss += r.pricing.price.Profit(r.pricing.solutions[i].score())
		for _, f := range fronts {
			f = f.within(r.pricing.price, slack)
			best := f.profit(r.pricing.price)
			fixed.Loss -= best
			if len(f) == 1 {
				fixed.Uses = usage(fixed.Uses).Plus(r.constraints.usageOf(f[0].picks))
				fixedPicks = union(fixedPicks, f[0].picks)
				continue
			}
			l.add(r.optionsOf(f, best))
		}
	}
	l.add([]multiknapsack.Option{fixed}, []*picks{fixedPicks})
	return l
}

func (r *staffedRun) optionsOf(f front, best int64) (options []multiknapsack.Option, choices []*picks) {
	for _, p := range f {
		uses := r.constraints.usageOf(p.picks)
		profit := r.constraints.worth(p)*r.pricing.price.Spend - r.pricing.priceOf(uses)
		options = append(options, multiknapsack.Option{Loss: best - profit, Uses: uses})
		choices = append(choices, p.picks)
	}
	return options, choices
}

// listed is a complete list of a cluster's choices. It serves for any smaller slack, until a new row
// touches the cluster.
type listed struct {
	fronts []front
	slack  int64
	rows   int // that there were
}

// frontsOf lists one cluster's choices, and reports whether none is missing.
func (r *staffedRun) frontsOf(cluster int, slack, effort int64) (fronts []front, complete bool) {
	in, solved, price := r.pricing.priced[cluster], r.pricing.solutions[cluster], r.pricing.price
	newSearch := func(effort int64) *search {
		s := r.newSearch(price, slack, effort)
		s.constraints = r.constraints
		return s
	}
	r.spend(64 + 4*in.Len())
	if !anyWorth(in, price, -slack) {
		return []front{{r.constraints.nobody(cluster)}}, true
	}
	if r.barred != nil && r.barred.cluster == cluster {
		return r.frontsWithout(r.barred, slack, effort)
	}
	known := &r.pricing.listed[cluster]
	if known.slack >= slack && !r.constraints.touchedSince(in, known.rows) {
		return known.fronts, true
	}
	effort += 1024 * int64(len(in.Edges))
	if solved.gap(price) == 0 && !r.finished() {
		s := newSearch(effort)
		if all, _ := s.explore(in, nil, price.Profit(solved.score())-slack); !s.cut {
			*known = listed{all, slack, len(r.constraints.rooms)}
			return all, true
		}
	}
	return newSearch(effort/8).nearby(in, solved.point()), false
}

// solveListing returns the solutions of a listing, and a loss below which it missed none.
func (r *staffedRun) solveListing(l *listing, effort int64) multiknapsack.Result {
	allowed := multiknapsack.Effort{Steps: min(effort, r.left()), Bytes: r.room}
	result := multiknapsack.Solve(l.Problem, allowed, func(steps int) bool {
		r.spend(steps)
		return !r.cancelled
	})
	if !l.complete {
		result.Horizon = 0
	}
	return result
}
