// Package plan is the one path from a network to a result, which the commands, the Go plugin and the
// loadable extension share. It links no DuckDB.
//
//  1. A [Request] holds the settings. [Request.Table] gives each one's flag, SQL argument and stored name.
//  2. A [Planner] checks the staff, weights and earlier contacts against the network.
//  3. [Planner.Make] finds the network's Δ-SGs, weighs them, and has the solver plan on them.
//  4. The [Result] gives the plan's tables, whose values are worked out as DuckDB asks for them.
package plan

import (
	"context"
	"errors"
	"slices"

	"ssmpq/internal/network"
	"ssmpq/internal/network/label"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Census finds the Δ-SGs of a graph, or names the flag that limits them.
func Census(ctx context.Context, g *solver.Graph, delta, maxSubgroups int) (*solver.Census, error) {
	census, err := solver.TakeCensus(ctx, g, delta, maxSubgroups)
	if errors.Is(err, solver.ErrTooManySubgroups) {
		err = notice.Errorf("%w: at Δ=%d the network has more than the limit of %s: lower {{delta}}, or raise "+
			"{{max-subgroups}}",
			solver.ErrTooManySubgroups, delta, wording.Count(maxSubgroups, "Δ-SG"))
	}
	return census, err
}

// Make makes one plan of a network. The field may be empty.
func Make(ctx context.Context, n *network.Network, field network.Field, request Request) (*Result, error) {
	p, err := NewPlanner(n, field, request.Network.Discount)
	if err != nil {
		return nil, err
	}
	return p.Make(ctx, request)
}

// Planner makes any number of plans of one network, and does once the work that they share.
type Planner struct {
	network *network.Network
	problem solver.Problem    // with the census and weights of the last Δ
	staff   *Staff            // nil when professionals are just numbers
	places  [][]string        // by person: what --serves knows them by; nil without it
	weights []float64         // by person; nil without --weight
	unseen  *unseenFriends    // nil unless Δ-SGs are discounted
	fairBy  *network.Grouping // nil unless it was asked for
	arms    *Arms             // nil unless the plans follow an allocation
	notices notice.List

	keptIsVolatile, declinedIsVolatile bool
}

// NewPlanner refuses a field that does not fit the network. To discount, the network must have been read for that.
func NewPlanner(n *network.Network, field network.Field, discount bool) (_ *Planner, err error) {
	p := &Planner{network: n, fairBy: field.FairBy, notices: slices.Concat(n.Notices, field.Notices)}
	p.problem = solver.Problem{Keys: n.Keys, Eligible: n.Eligible}
	p.keptIsVolatile, p.declinedIsVolatile = field.KeptIsVolatile, field.DeclinedIsVolatile
	if err := p.employ(field); err != nil {
		return nil, err
	}
	if field.Weights != nil {
		if err := p.weigh(field.Weights); err != nil {
			return nil, err
		}
	}
	if discount && n.Graph.Ties() > 0 {
		if p.unseen, err = newUnseenFriends(n); err != nil {
			return nil, err
		}
	}
	p.decline(field.Declined)
	return p, p.keep(field.Kept)
}

// employ names the staff, and works out whom each serves.
func (p *Planner) employ(field network.Field) (err error) {
	if field.Staff == nil {
		if field.Serves != nil {
			return notice.Errorf("{{serves}} says whom each of the staff serves, so it needs {{staff}}")
		}
		return nil
	}
	if p.staff, err = newStaff(field.Staff); err != nil {
		return err
	}
	p.problem.Staff = p.staff.Members
	pairs, _ := label.LookAlikes(context.Background(), p.staff.IDs.Dictionary) // it fails only when cancelled
	if len(pairs) > 0 {
		p.notices.Add(notice.Warning("staff-alike", "Some IDs in {{staff}} look alike, and count as different "+
			"professionals: %s.",
			wording.PairExamples(pairs)).Advise("If they are the same, spell them the same."))
	}
	switch {
	case p.network.Len() == 0:
	case field.Serves != nil:
		return p.serve(field.Serves)
	case field.Staff.Grouped:
		return p.serveOwnGroups(field.Staff.Posts)
	}
	return nil
}

// Notices are those of the network and the field, which every plan carries.
func (p *Planner) Notices() notice.List { return p.notices }

// Prepare does the work that Make can reuse: it finds and weighs the Δ-SGs at a Δ.
func (p *Planner) Prepare(ctx context.Context, delta, maxSubgroups int) (err error) {
	if p.problem.Census != nil && p.problem.Census.Delta == delta {
		return nil
	}
	p.problem.Census, p.problem.Weights = nil, nil // so that two are never held at once
	if p.problem.Census, err = Census(ctx, p.network.Graph, delta, maxSubgroups); err != nil {
		return err
	}
	p.problem.Weights = p.subgroupWeights(p.problem.Census)
	return nil
}

// FitCommunities spares each later plan by BigCLAM, with this seed, a fit of its own.
func (p *Planner) FitCommunities(ctx context.Context, seed int64) (err error) {
	p.problem.Communities, err = solver.FindCommunities(ctx, p.network.Graph, p.network.Keys, seed)
	return err
}

// Make makes a plan. If ctx ends during an exact search, the result holds the best plan so far.
func (p *Planner) Make(ctx context.Context, request Request) (_ *Result, err error) {
	if p.staff != nil {
		request.Professionals = len(p.staff.Members)
	}
	if err := p.fitKept(request.Options); err != nil {
		return nil, err
	}
	if err := p.Prepare(ctx, request.Delta, request.MaxSubgroups); err != nil {
		return nil, err
	}
	r := &Result{
		Network: p.network, Problem: p.problem, Options: request.Options, Staff: p.staff, places: p.places, Arms: p.arms,
		Discounted: p.unseen != nil, Settings: p.record(request), Notices: p.notices, Simulated: request.Simulated,
		spec: request.Network, fairBy: p.fairBy, fairByText: request.Field.FairBy,
	}
	labels, err := r.protect()
	if err != nil {
		return nil, err
	}
	r.Plan, err = solve(ctx, r.Problem, request)
	if err != nil {
		return nil, r.explainFloor(err, labels)
	}
	return r, nil
}

func solve(ctx context.Context, problem solver.Problem, request Request) (*solver.Plan, error) {
	if request.TimeLimit > 0 && request.Algorithm == solver.Exact {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, request.TimeLimit)
		defer cancel()
	}
	return solver.Solve(ctx, problem, request.Options)
}
