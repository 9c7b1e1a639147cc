package plan

import (
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
)

// Table is the rows of a declared table.
type Table = schema.Table

// Output is one of the tables that a plan may have.
type Output struct {
	*schema.Object
	Of           func(*Result) Table // the result must have it
	NeedsContext bool                // it is whole only after AddContext
	has          func(*Result) bool  // nil if every plan has it
}

// Outputs lists them all, for every host.
var Outputs = []Output{
	{Object: schema.Summary, Of: (*Result).Summary},
	{Object: schema.Participants, Of: (*Result).Participants},
	{Object: schema.Recipients, Of: (*Result).Recipients, NeedsContext: true},
	{Object: schema.Assignments, Of: (*Result).Assignments},
	{Object: schema.Subgroups, Of: (*Result).Subgroups},
	{Object: schema.Reserves, Of: (*Result).reserves, NeedsContext: true},
	{Object: schema.Fairness, Of: (*Result).fairness},
	{Object: schema.Profile, Of: (*Result).profile, NeedsContext: true},
	{Object: schema.Curve, Of: (*Result).curve, NeedsContext: true},
	{Object: schema.Exposure, Of: (*Result).exposure, NeedsContext: true, has: (*Result).hasWaves},
	{Object: schema.Persistence, Of: (*Result).persistence, NeedsContext: true, has: (*Result).hasWaves},
	{Object: schema.Professionals, Of: (*Result).professionals, has: func(r *Result) bool { return r.Staff != nil }},
	{Object: schema.Limits, Of: (*Result).limits, NeedsContext: true, has: (*Result).IsForTheField},
}

// Has reports whether the plan has a table, once it has any context that the table needs.
func (r *Result) Has(o Output) bool { return o.has == nil || o.has(r) }

func (r *Result) hasWaves() bool { return r.Exposure != nil }

// Tables makes the plan's tables, one at a time. The result must have its context.
func (r *Result) Tables() (tables []func() Table) {
	for _, o := range Outputs {
		if r.Has(o) {
			tables = append(tables, func() Table { return o.Of(r) })
		}
	}
	return tables
}

// Library is what the plan's views and macros, in queries/library, must know of it.
type Library struct {
	Grouped bool   // its tables have group_id
	Group   string // the column of groups in the ties, as a SQL identifier; "" if that is group_id too
	Mutual  bool   // a tie needs both nominations
	Staffed bool   // the table professionals is among its tables
	Kept    bool   // so a recipient may have too few links to remove anything
}

// Library describes the plan to its views and macros.
func (r *Result) Library() Library {
	l := Library{Grouped: r.Network.GroupType != "", Mutual: r.spec.Mutual, Staffed: r.Staff != nil, Kept: r.Kept != nil}
	if r.spec.Group != "" && !strings.EqualFold(r.spec.Group, "group_id") {
		l.Group = column.Ident(r.spec.Group)
	}
	return l
}
