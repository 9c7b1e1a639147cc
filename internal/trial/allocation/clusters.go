package allocation

import (
	"context"
	"maps"
	"slices"

	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/cells"
	"ssmpq/study"
)

// ByCluster gives the allocation in the form in which it can be drawn again, with each cluster's cluster_id.
//
// Release 0.1.0 did not record the clusters' Δ-SGs, so those of the plan in s stand in for them. If
// that plan is of another network, study.Draw.Test finds that the seed does not give these arms.
func (r *Record) ByCluster(ctx context.Context, s *store.Store) (draw study.Draw, ids []int32, err error) {
	var planned map[cells.Person]int
	if !r.countsSubgroups {
		planned, err = subgroupsInPlan(ctx, s)
		if err != nil {
			return draw, nil, err
		}
	}
	clusters := map[int32]study.Cluster{}
	for person, place := range r.Places {
		clusters[place.Cluster] = study.Cluster{
			People: clusters[place.Cluster].People + 1, Subgroups: max(clusters[place.Cluster].Subgroups, place.Subgroups, planned[person]),
			Stratum: place.Stratum, Arm: place.Arm,
		}
	}
	ids = slices.Sorted(maps.Keys(clusters))
	draw = study.Draw{Arms: len(r.Arms), Seed: r.Seed}
	for _, id := range ids {
		draw.Clusters = append(draw.Clusters, clusters[id])
	}
	return draw, ids, nil
}

// subgroupsInPlan counts the Δ-SGs in each person's cluster.
func subgroupsInPlan(ctx context.Context, s *store.Store) (map[cells.Person]int, error) {
	table, err := cells.ReadTable(ctx, s.DB, "(SELECT COLUMNS('^(group_id|participant_id)$'), sum(sgs_before) OVER (PARTITION BY cluster_id) // 3 AS sgs "+
		"FROM "+s.Table("participants").String()+" WHERE sgs_before > 0)")
	if err != nil {
		return nil, err
	}
	people, counts := cells.PeopleIn(table), map[cells.Person]int{}
	for row, count := range table["sgs"].Numbers() {
		counts[people.At(row)] = int(count)
	}
	return counts, nil
}
