package plan

import (
	"math"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/schema"
	"ssmpq/solver"
)

// count is an INTEGER column. Only the cost at the very highest Δ can pass its range.
func count(name string, value func(row int) int) column.Series {
	return column.Integers(name, func(row int) int32 { return int32(min(value(row), math.MaxInt32)) })
}

func inOrder(row int) solver.Person { return solver.Person(row) }

// identity is the columns that name the person in each row.
func (r *Result) identity(person func(row int) solver.Person) []column.Series {
	return append(r.Network.GroupColumn(person), r.Network.IDColumn("participant_id", person))
}

// Participants has a row for each person.
func (r *Result) Participants() Table {
	e, before, cluster := r.effect(), r.Census.Count, r.Census.Cluster
	degree := func(row int) int { return r.Network.Graph.Degree(inOrder(row)) }
	return schema.Participants.Fill(r.Network.Len(), append(r.identity(inOrder),
		count("degree", degree),
		count("degree_after", func(row int) int { return degree(row) + int(e.links[row]) }),
		count("cost", func(row int) int { return r.Cost(inOrder(row)) }),
		column.Integers("sgs_before", func(row int) int32 { return before[row] }),
		column.Integers("sgs_removed", func(row int) int32 { return e.lost[row] }),
		column.Integers("sgs_after", func(row int) int32 { return before[row] - e.lost[row] }),
		column.Texts("role", func(row int) string { return e.role(inOrder(row)) }),
		column.Integers("cluster_id", func(row int) int32 { return cluster[row] }).
			NullWhere(func(row int) bool { return cluster[row] == 0 }),
		column.Booleans("eligible", func(row int) bool { return r.IsEligible(inOrder(row)) }),
		answered(r.Network.Answers, inOrder),
		r.plannedRole(),
		column.Booleans("declined", func(row int) bool { return r.HasDeclined(inOrder(row)) }),
	)...)
}

// answered is NULL throughout where the source does not show who named whom.
func answered(a *network.Answers, person func(row int) solver.Person) column.Series {
	return unless(a == nil, column.Booleans("answered", func(row int) bool { return a.Answered[person(row)] }))
}

func (r *Result) plannedRole() column.Series {
	return unless(r.PlannedRoles == nil, column.Optional("planned_role", func(row int) string { return r.PlannedRoles[row] }))
}

func (r *Result) weight() column.Series {
	return unless(r.Weights == nil, column.Doubles("weight", func(row int) float64 { return r.Weights[row] }))
}

// unless gives a column that does not apply to this plan as NULL, and never asks for its values.
func unless(absent bool, values column.Series) column.Series {
	if absent {
		return values.Nulls()
	}
	return values
}

// Recipients has a row for each person who gets links, by rank.
func (r *Result) Recipients() Table {
	chosen := r.Plan.Recipients
	return schema.Recipients.Fill(len(chosen), append(r.identity(func(row int) solver.Person { return chosen[row].Person }),
		count("rank", func(row int) int { return row + 1 }),
		count("links", func(row int) int { return chosen[row].Links }),
		count("sgs_gain", func(row int) int { return chosen[row].Gain }),
		r.certain(),
	)...)
}

// Assignments has a row for each link: each professional's in turn, by rank.
func (r *Result) Assignments() Table {
	links := r.Plan.Links
	order := make([]int32, len(links))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return links[a].Professional - links[b].Professional })
	return schema.Assignments.Fill(len(links), slices.Concat(
		[]column.Series{r.Staff.column(func(row int) int { return links[order[row]].Professional })},
		r.identity(func(row int) solver.Person { return links[order[row]].Person }),
		[]column.Series{column.Booleans("kept", func(row int) bool { return r.Plan.Kept != nil && r.Plan.Kept[order[row]] })},
	)...)
}

// professionals has a row for each of the named staff.
func (r *Result) professionals() Table {
	members := r.Staff.Members
	return schema.Professionals.Fill(len(members),
		r.Staff.column(func(row int) int { return row + 1 }),
		count("capacity", func(row int) int { return members[row].Capacity }).
			NullWhere(func(row int) bool { return members[row].Capacity == solver.NoLimit }),
	)
}

// Subgroups has a row for each Δ-SG.
func (r *Result) Subgroups() Table {
	sgs, lifted := r.Census.Subgroups, r.lifted()
	member := func(i int) func(int) solver.Person { return func(row int) solver.Person { return sgs[row][i] } }
	return schema.Subgroups.Fill(len(sgs), slices.Concat(
		[]column.Series{count("subgroup_id", func(row int) int { return row + 1 })},
		r.Network.GroupColumn(member(0)),
		[]column.Series{
			r.Network.IDColumn("member_1", member(0)),
			r.Network.IDColumn("member_2", member(1)),
			r.Network.IDColumn("member_3", member(2)),
			column.Integers("cluster_id", func(row int) int32 { return r.Census.Cluster[sgs[row][0]] }),
			column.Booleans("removed", func(row int) bool { return hasMember(sgs[row], lifted) }),
			r.weight(),
		},
	)...)
}

// exposure has a row for each person present in each wave.
func (r *Result) exposure() Table {
	waves := make([]Table, len(r.Exposure))
	for w := range waves {
		waves[w] = r.exposureIn(w)
	}
	return schema.Chain(waves...)
}

func (r *Result) exposureIn(w int) Table {
	wave := &r.Network.Waves[w]
	var present []solver.Person
	for p, named := range wave.Present {
		if named {
			present = append(present, solver.Person(p))
		}
	}
	person := func(row int) solver.Person { return present[row] }
	return schema.Exposure.Fill(len(present), append(wave.GroupColumn(person),
		wave.IDColumn("participant_id", person),
		column.Texts("wave", func(int) string { return wave.Label }).As(r.Network.WaveType),
		count("degree", func(row int) int { return wave.Graph.Degree(present[row]) }),
		column.Integers("sgs", func(row int) int32 { return r.Exposure[w][present[row]] }),
		answered(wave.Answers, person),
	)...)
}
