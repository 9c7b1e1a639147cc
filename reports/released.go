package reports

import (
	"context"
	"slices"

	"ssmpq/internal/db/store"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/solver"
	"ssmpq/sqlsrc"
)

// Table is the rows of a result table, which are worked out as DuckDB asks for them.
type Table = plan.Table

// Result is a plan and all that is reported with it, in the form that release 0.1.0 gave it. It
// gains no fields, and its methods forward to the code that the commands use.
type Result struct {
	Network *sqlsrc.Network
	Census  *solver.Census
	Options solver.Options
	Plan    *solver.Plan

	Profile  []solver.Level
	Further  []solver.Recipient // whom more links would reach
	Exposure [][]int32          // for each wave, the Δ-SGs that each of its people is in

	Settings  string // JSON
	Warnings  []string
	Simulated bool
}

func (r *Result) current() *plan.Result {
	result := &plan.Result{
		Problem: solver.Problem{Census: r.Census}, Options: r.Options, Plan: r.Plan, Profile: r.Profile, Further: r.Further,
		Exposure: r.Exposure, Settings: r.Settings, Notices: notice.Recorded(r.Warnings...), Simulated: r.Simulated,
	}
	if n := r.Network; n != nil {
		result.Keys, result.Eligible = n.Keys, n.Eligible
		result.Network = &network.Network{
			People: n.People, Name: n.Name, Graph: n.Graph, Keys: n.Keys, Enrolled: n.Enrolled, Eligible: n.Eligible,
			Fingerprint: n.Fingerprint, Rows: n.Rows, Notices: notice.Recorded(n.Warnings...), Wave: n.Wave, Waves: n.Waves, WaveType: n.WaveType,
		}
	}
	return result
}

// Account describes the result.
func (r *Result) Account() Account { return Describe(r.current()) }

// Save replaces the plan's tables, and adds the plan to the history.
func (r *Result) Save(ctx context.Context, c *store.Change) error { return Save(ctx, c, r.current()) }

// Summary has one row.
func (r *Result) Summary() Table { return r.current().Summary() }

// Participants has a row for each person.
func (r *Result) Participants() Table { return r.current().Participants() }

// Recipients has a row for each person who gets links, by rank.
func (r *Result) Recipients() Table { return r.current().Recipients() }

// Assignments has a row for each link.
func (r *Result) Assignments() Table { return r.current().Assignments() }

// Subgroups has a row for each Δ-SG.
func (r *Result) Subgroups() Table { return r.current().Subgroups() }

// PlanTables names the tables that Save writes for any plan, and with waves.
func PlanTables(withWaves bool) []string {
	names := slices.Concat(store.PlanTables, []string{"history", "profile", "curve"})
	if withWaves {
		names = append(names, "exposure")
	}
	return names
}

// Save replaces the plan's tables, and adds the plan to the history.
func Save(ctx context.Context, c *store.Change, r *plan.Result) error { return c.SavePlan(ctx, r) }
