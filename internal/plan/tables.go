package plan

import (
	"math"
	"slices"

	"ssmpq/internal/column"

	"ssmpq/solver"
)

// Table is the rows of a result table, which are worked out as DuckDB asks for them.
// queries/plan says what the columns mean.
type Table struct {
	Name    string
	Rows    int
	Columns []column.Series
}

// Tables makes, one at a time, the tables that every plan has.
func (r *Result) Tables() []func() Table {
	return []func() Table{r.Summary, r.Participants, r.Recipients, r.Assignments, r.Subgroups, r.profile, r.curve}
}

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
	return Table{"participants", r.Network.Len(), append(r.identity(inOrder),
		count("degree", degree),
		count("degree_after", func(row int) int {
			if e.recipient[row] {
				return r.Census.Delta + 1
			}
			return degree(row)
		}),
		count("cost", func(row int) int { return r.Cost(inOrder(row)) }),
		column.Integers("sgs_before", func(row int) int32 { return before[row] }),
		column.Integers("sgs_removed", func(row int) int32 { return e.lost[row] }),
		column.Integers("sgs_after", func(row int) int32 { return before[row] - e.lost[row] }),
		column.Texts("role", func(row int) string { return role(e.recipient[row], before[row], e.lost[row]) }),
		column.Integers("cluster_id", func(row int) int32 { return cluster[row] }).NullWhere(func(row int) bool { return cluster[row] == 0 }),
		column.Booleans("eligible", func(row int) bool { return r.IsEligible(inOrder(row)) }),
	)}
}

func role(recipient bool, before, lost int32) string {
	switch {
	case recipient:
		return "recipient"
	case lost > 0:
		return "peer"
	case before > 0:
		return "unreached"
	}
	return "outside"
}

// Recipients has a row for each person who gets links, by rank.
func (r *Result) Recipients() Table {
	chosen := r.Plan.Recipients
	return Table{"recipients", len(chosen), append(r.identity(func(row int) solver.Person { return chosen[row].Person }),
		count("rank", func(row int) int { return row + 1 }),
		count("links", func(row int) int { return chosen[row].Links }),
		count("sgs_gain", func(row int) int { return chosen[row].Gain }),
	)}
}

// Assignments has a row for each link: each professional's in turn, by rank.
func (r *Result) Assignments() Table {
	links := slices.Clone(r.Plan.Links)
	slices.SortStableFunc(links, func(a, b solver.Link) int { return a.Professional - b.Professional })
	return Table{"assignments", len(links), append(
		[]column.Series{count("professional_id", func(row int) int { return links[row].Professional })},
		r.identity(func(row int) solver.Person { return links[row].Person })...,
	)}
}

// Subgroups has a row for each Δ-SG.
func (r *Result) Subgroups() Table {
	sgs, recipient := r.Census.Subgroups, r.recipients()
	member := func(i int) func(int) solver.Person { return func(row int) solver.Person { return sgs[row][i] } }
	return Table{"subgroups", len(sgs), slices.Concat(
		[]column.Series{count("subgroup_id", func(row int) int { return row + 1 })},
		r.Network.GroupColumn(member(0)),
		[]column.Series{
			r.Network.IDColumn("member_1", member(0)),
			r.Network.IDColumn("member_2", member(1)),
			r.Network.IDColumn("member_3", member(2)),
			column.Integers("cluster_id", func(row int) int32 { return r.Census.Cluster[sgs[row][0]] }),
			column.Booleans("removed", func(row int) bool { return isRemoved(sgs[row], recipient) }),
		},
	)}
}

// ExposureIn is one wave's part of the table exposure.
func (r *Result) ExposureIn(w int) Table {
	wave := &r.Network.Waves[w]
	var present []solver.Person
	for p, named := range wave.Present {
		if named {
			present = append(present, solver.Person(p))
		}
	}
	person := func(row int) solver.Person { return present[row] }
	return Table{"exposure", len(present), append(wave.GroupColumn(person),
		wave.IDColumn("participant_id", person),
		column.Texts("wave", func(int) string { return wave.Label }).As(r.Network.WaveType),
		count("degree", func(row int) int { return wave.Graph.Degree(present[row]) }),
		column.Integers("sgs", func(row int) int32 { return r.Exposure[w][present[row]] }),
	)}
}
