package stored

import (
	"math"
	"strconv"
	"time"

	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/solver"
)

// A Plan is the table summary, with a few counts from the other tables.
type Plan struct {
	Summary
	Counts

	Edited []string // the plan's tables that no longer hold what ssmpq wrote
	Edits  []string // a warning for each table that does not, the study's too
}

// Summary has the columns of [schema.Summary] that a report uses. Where one is NULL, a count is 0 and a measure NaN.
type Summary struct {
	Algorithm                    string
	Delta, Professionals, Budget int
	Target, Floor, FloorCost     float64
	Seed                         int64
	People                       int `column:"participants"`
	Ties                         int
	Subgroups                    int `column:"sgs_before"`
	Removed                      int `column:"sgs_removed"`
	InArm                        int `column:"sgs_in_arm"`
	Recipients, Links, LinksKept int
	UpperBound, LinksLowerBound  int
	Optimal                      bool
	Reachable                    int
	Source, Wave, Fingerprint    string
	Settings, Warnings           string
	Simulated                    bool
	Version                      string    `column:"ssmpq_version"`
	Created                      time.Time `column:"created_at"`
	Unanswered                   int
	Unsure                       int `column:"sgs_unsure"`
	// A weight can be someone's score, so the page gives only shares of these.
	WeightBefore, WeightRemoved, WeightUpperBound float64

	RowsRead, RowsUsed, RowsReciprocal, RowsRepeated, RowsSelf, RowsUnreciprocated int64
	RowsMissing, RowsFiltered, RowsOtherWave, RowsOffRoster                        int64
}

// Counts are from the plan's other tables.
type Counts struct {
	Busy                      int // professionals with a link
	Peers, Unreached, Outside int
	Ineligible                int // members of Δ-SGs who may not be recipients
	Clusters, ClustersReached int
	TieBreaks                 int // recipients whom another could replace at no loss
	Arm                       string
}

// Plan reads the plan.
func (r *Reader) Plan() Plan {
	return Plan{Summary: only(r, "summary", Load[Summary](r, schema.Summary)), Counts: only(r, "summary", Rows[Counts](r, "summary", nil))}
}

// HasTarget reports whether a share to remove stands in place of the budget.
func (p Plan) HasTarget() bool { return p.Target > 0 }

// TargetShare is the target in words, such as 80%.
func (p Plan) TargetShare() string { return inPercent(p.Target) }

func inPercent(share float64) string {
	return strconv.FormatFloat(math.Round(share*1e9)/1e7, 'f', -1, 64) + "%"
}

// Proof is what is known of how good the plan is.
func (p Plan) Proof() plan.Proof {
	proof := plan.Proof{
		Optimal: p.Optimal, Removed: p.Removed, UpperBound: p.UpperBound, Links: p.Links, LinksLowerBound: p.LinksLowerBound,
		HideWeights: true,
	}
	if p.HasTarget() {
		proof.Target = p.TargetShare()
	}
	if p.Floor > 0 {
		proof.Floor = inPercent(p.Floor)
	}
	if p.Weighted() {
		proof.Weight = &solver.PlanWeight{Before: p.WeightBefore, Removed: p.WeightRemoved, UpperBound: p.WeightUpperBound}
	}
	return proof
}

// Remaining counts the Δ-SGs that the plan leaves.
func (p Plan) Remaining() int { return p.Subgroups - p.Removed }

// OutOfReach counts the Δ-SGs that no budget could remove.
func (p Plan) OutOfReach() int { return p.Subgroups - p.Reachable }

// Weighted reports whether the plan removes the most weight, and not the most Δ-SGs.
func (p Plan) Weighted() bool { return p.WeightBefore >= 0 }

// NewLinks counts the links that are still to be made.
func (p Plan) NewLinks() int { return p.Links - p.LinksKept }
