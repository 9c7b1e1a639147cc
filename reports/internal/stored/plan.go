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
}

// Plan reads the plan.
func (r *Reader) Plan() Plan {
	return One(r, "summary", nil, func(p *Plan) []any {
		return []any{
			&p.Algorithm, &p.Delta, &p.Professionals, &p.Budget, &p.Target, &p.Seed, &p.People, &p.Ties,
			&p.Subgroups, &p.Removed, &p.Recipients, &p.Links, &p.UpperBound, &p.LinksLowerBound, &p.Optimal, &p.Reachable,
			&p.Source, &p.Wave, &p.Fingerprint, &p.Settings, &p.Warnings, &p.Simulated, &p.Version, &p.Created,
			&p.Busy, &p.Peers, &p.Unreached, &p.Outside, &p.Ineligible, &p.Clusters, &p.ClustersReached,
		}
	})
}

// Remaining counts the Δ-SGs that the plan leaves.
func (p Plan) Remaining() int { return p.Subgroups - p.Removed }

// OutOfReach counts the Δ-SGs that no budget could remove.
func (p Plan) OutOfReach() int { return p.Subgroups - p.Reachable }
