package network

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"ssmpq/internal/column"
	"ssmpq/internal/machine/parallel"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
)

// Pairs are ties that a query has already gathered: rows First to First+Rows-1 of two vectors.
type Pairs struct {
	From, To    column.Vector
	Type        string // of both: BIGINT or VARCHAR
	First, Rows int
}

// Gathered is all that a query has gathered of a network.
type Gathered struct {
	Pairs
	Groups column.Vector // VARCHAR, beside the pairs; only with groups

	IDType, GroupType string // what the query will cast the results' labels to
	Roster            []Enrolment
	Misfits           []string // the roster's labels that those casts would change
	Warnings          []string
}

// Enrolment is one row of a roster.
type Enrolment struct {
	Person   Name
	Eligible bool
}

// OfPairs is OfGathered for ties alone. Of the spec, it uses Source as a name, and Mutual.
func OfPairs(ctx context.Context, spec Spec, pairs Pairs) (*Network, error) {
	return OfGathered(ctx, Spec{Source: spec.Source, Mutual: spec.Mutual}, Gathered{Pairs: pairs, IDType: pairs.Type})
}

// OfGathered makes the network that sources with the same rows would give. There may be no ties.
func OfGathered(ctx context.Context, spec Spec, g Gathered) (*Network, error) {
	r := NewReading(spec, spec.Source)
	r.Warnings = g.Warnings
	if spec.Roster != "" {
		if err := r.UseRoster(rosterOf(spec.Roster, g.Roster)); err != nil {
			return nil, err
		}
	}
	if err := r.takePairs(ctx, g); err != nil {
		return nil, err
	}
	r.Declare(LabelType{SQLType: g.IDType}, LabelType{SQLType: g.GroupType}, LabelType{})
	n, err := r.Build(ctx)
	if err != nil {
		return nil, err
	}
	if err := r.refuseMisfits(n, g.Misfits); err != nil {
		return nil, err
	}
	if n.Len() == 0 {
		n.Notices = notice.Recorded(r.Warnings...)
		return n, nil
	}
	return n, r.Review(ctx, n)
}

func rosterOf(name string, rows []Enrolment) *Roster {
	text := LabelType{SQLType: "VARCHAR"}
	list := NewRoster(name, text, text)
	list.idQueue.Extend(len(rows))
	list.groupQueue.Extend(len(rows))
	for i, row := range rows {
		list.idQueue.Text(row.Person.ID, i)
		list.groupQueue.Text(row.Person.Group, i)
		list.eligible = append(list.eligible, row.Eligible)
	}
	return list
}

func (r *Reading) takePairs(ctx context.Context, g Gathered) error {
	r.Declare(LabelType{SQLType: g.Type}, LabelType{SQLType: "VARCHAR"}, LabelType{})
	columns := []column.Vector{g.From, g.To, g.Groups}
	ties := r.Ties()
	var failure atomic.Pointer[error]
	err := parallel.Ranges(ctx, g.Rows, func(from, to int) {
		if err := ties.Add(columns, g.First+from, to-from); err != nil {
			failure.Store(&err)
		}
	})
	if first := failure.Load(); first != nil {
		err = *first
	}
	return ties.Finish(err)
}

// refuseMisfits refuses a label that the results' type cannot hold. Where solve would fall back to
// text, a query cannot: its types were fixed before it read a row.
func (r *Reading) refuseMisfits(n *Network, misfits []string) error {
	slices.Sort(misfits)
	for _, misfit := range misfits {
		kind, sqlType := "IDs", n.IDType
		if !n.HasID(misfit) {
			if !r.grouped() {
				continue // it means no answer
			}
			if _, isGroup := n.groups.Rank(misfit); !isGroup {
				continue
			}
			kind, sqlType = "groups", n.GroupType
		}
		return fmt.Errorf("the roster %s has %s, which does not fit the type %s of the %s in %s: "+
			"correct it, or cast the ties' %[4]s to VARCHAR", r.roster.name, wording.Quote(misfit), sqlType, kind, r.name)
	}
	if column.IsInteger(n.IDType) && len(n.ids.Texts) > 0 {
		return fmt.Errorf("the ID %s is not a whole number, as those in another column are: check the ID columns",
			n.ids.Texts[0])
	}
	return nil
}
