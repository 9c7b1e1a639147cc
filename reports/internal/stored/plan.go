package stored

import "time"

// A Plan is the table summary, with a few counts from the other tables.
type Plan struct {
	Algorithm                   string
	Delta, Professionals        int
	Budget                      int     // -1 under a target
	Target                      float64 // 0 under a budget
	Seed                        int64
	People, Ties                int
	Subgroups, Removed          int
	Recipients, Links           int
	UpperBound, LinksLowerBound int // -1 where it does not apply
	Optimal                     bool
	Reachable                   int
	Source, Wave, Fingerprint   string
	Settings, Warnings          string
	Simulated                   bool
	Version                     string
	Created                     time.Time

	Busy                      int // professionals with a link
	Peers, Unreached, Outside int
	Ineligible                int // members of Δ-SGs who may not be recipients
	Clusters, ClustersReached int

	Staffed            bool // by --staff, whose capacities and posts bind the plan
	AnyDeclined        bool
	LinksKept          int
	Unanswered, Unsure int // people, or -1 if that is not known; and the Δ-SGs that rest on them
	Arm                string
	// WeightBefore is -1 without weights. A weight can be someone's score, so the page gives only shares of it.
	WeightBefore, WeightRemoved, WeightUpperBound float64

	Edited []string // the plan's tables that no longer hold what ssmpq wrote
	Edits  []string // a warning for each table that does not, the study's too
}

// PlanLayout is what a query must know of the plan's tables.
type PlanLayout struct {
	Grouped bool
	Current bool // they have the columns that schema_version 2 added
}

// PlanLayout looks at the stored tables.
func (r *Reader) PlanLayout() PlanLayout {
	summary := r.Tables.Find("summary")
	return PlanLayout{Grouped: r.Grouped(), Current: summary != nil && summary.Column("links_kept") != nil}
}

// Plan reads the plan.
func (r *Reader) Plan() Plan {
	return One(r, "summary", r.PlanLayout(), func(p *Plan) []any {
		return []any{
			&p.Algorithm, &p.Delta, &p.Professionals, &p.Budget, &p.Target, &p.Seed, &p.People, &p.Ties,
			&p.Subgroups, &p.Removed, &p.Recipients, &p.Links, &p.UpperBound, &p.LinksLowerBound, &p.Optimal, &p.Reachable,
			&p.Source, &p.Wave, &p.Fingerprint, &p.Settings, &p.Warnings, &p.Simulated, &p.Version, &p.Created,
			&p.Busy, &p.Peers, &p.Unreached, &p.Outside, &p.Ineligible, &p.Clusters, &p.ClustersReached,
			&p.Staffed, &p.AnyDeclined, &p.LinksKept, &p.Unanswered, &p.Unsure, &p.Arm, &p.WeightBefore, &p.WeightRemoved, &p.WeightUpperBound,
		}
	})
}

// Remaining counts the Δ-SGs that the plan leaves.
func (p Plan) Remaining() int { return p.Subgroups - p.Removed }

// OutOfReach counts the Δ-SGs that no budget could remove.
func (p Plan) OutOfReach() int { return p.Subgroups - p.Reachable }

// Weighted reports whether the plan removes the most weight, and not the most Δ-SGs.
func (p Plan) Weighted() bool { return p.WeightBefore >= 0 }

// NewLinks counts the links that are still to be made.
func (p Plan) NewLinks() int { return p.Links - p.LinksKept }
