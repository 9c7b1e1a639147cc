package plan

import (
	"math"
	"strings"
	"time"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
	"ssmpq/internal/version"
	"ssmpq/solver"
)

// Summary has one row.
func (r *Result) Summary() Table {
	n, o, plan, before := r.Network, r.Options, r.Plan, len(r.Census.Subgroups)
	underTarget := func(int) bool { return r.HasTarget() }
	underBudget := func(int) bool { return !r.HasTarget() }
	rows := rowCounter(n.Rows.Read)
	weight := WeightOf(plan)
	unanswered, unsure := r.Unanswered()
	inArm, _ := r.WithinArm()
	return schema.Summary.Fill(1,
		oneText("algorithm", plan.Algorithm.String()),
		oneCount("delta", r.Census.Delta),
		oneCount("professionals", o.Professionals),
		oneCount("budget", o.Budget).NullWhere(underTarget),
		column.Bigints("seed", always(o.Seed)),
		oneCount("participants", n.Len()),
		rows("ties", int64(n.Graph.Ties())),
		oneCount("sgs_before", before),
		oneCount("sgs_removed", plan.Removed),
		oneCount("sgs_after", before-plan.Removed),
		oneCount("recipients", len(plan.Recipients)),
		oneCount("links", len(plan.Links)),
		oneCount("upper_bound", plan.UpperBound).NullWhere(always(r.HasTarget() || plan.Weight != nil)),
		oneCount("links_lower_bound", plan.LinksLowerBound).NullWhere(underBudget),
		column.Booleans("optimal", always(plan.Optimal)),
		column.Doubles("target", always(fraction(o.Target))).NullWhere(underBudget),
		oneCount("candidates", plan.Candidates),
		oneCount("reachable", plan.Reachable),
		rows("rows_read", n.Rows.Read),
		rows("rows_used", n.Rows.Used),
		rows("rows_reciprocal", n.Rows.Reciprocal),
		rows("rows_repeated", n.Rows.Repeated),
		rows("rows_self", n.Rows.Self),
		rows("rows_unreciprocated", n.Rows.Unreciprocated),
		rows("rows_missing", n.Rows.Missing),
		rows("rows_filtered", n.Rows.Filtered),
		rows("rows_other_wave", n.Rows.OtherWave),
		rows("rows_off_roster", n.Rows.OffRoster),
		oneText("source", n.Name),
		oneText("wave", n.Wave),
		oneText("fingerprint", n.Fingerprint),
		oneText("settings", r.Settings),
		oneText("warnings", strings.Join(r.Notices.Warnings().Strings(), "\n")),
		column.Booleans("simulated", always(r.Simulated)),
		oneCount("schema_version", version.Schema),
		oneText("ssmpq_version", version.Number),
		oneText("created_at", time.Now().UTC().Format("2006-01-02 15:04:05.000000")).As("TIMESTAMP"),
		column.Measures("weight_before", always(weight.Before)),
		column.Measures("weight_removed", always(weight.Removed)),
		column.Doubles("weight_upper_bound", always(weight.UpperBound)).NullWhere(always(r.HasTarget() || plan.Weight == nil)),
		oneCount("links_kept", len(r.Kept)),
		oneCount("unanswered", unanswered).NullWhere(always(n.Answers == nil)),
		oneCount("sgs_unsure", unsure).NullWhere(always(n.Answers == nil)),
		oneText("allocation", r.Allocation),
		oneCount("sgs_in_arm", inArm).NullWhere(always(r.Arms == nil)),
		column.Measures("floor", always(FloorOf(plan))),
		column.Measures("floor_cost", always(r.FloorCost())),
	)
}

// WeightOf is a plan's figures in weight, which are NaN without weights.
func WeightOf(plan *solver.Plan) solver.PlanWeight {
	if plan.Weight == nil {
		return solver.PlanWeight{Before: math.NaN(), Removed: math.NaN(), UpperBound: math.NaN()}
	}
	return *plan.Weight
}

func always[T any](value T) func(row int) T { return func(int) T { return value } }

func oneCount(name string, value int) column.Series { return count(name, always(value)) }

func oneText(name, value string) column.Series {
	return column.Optional(name, always(value))
}

// rowCounter makes INTEGER columns, unless the rows read are too many for that.
func rowCounter(read int64) func(name string, value int64) column.Series {
	return func(name string, value int64) column.Series {
		if read > math.MaxInt32 {
			return column.Bigints(name, always(value))
		}
		return oneCount(name, int(value))
	}
}
