package analysis

import (
	"context"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
)

// The panel's own columns.
const (
	armColumn     = "arm"
	clusterColumn = "cluster_id"
)

// design is what survey recorded of the panel. It is zero when there is none.
type design struct {
	time, person        string
	scores, arms, times []string // each in order
	randomized, grouped bool
}

func loadDesign(ctx context.Context, s *store.Store) (d design, err error) {
	if found, err := s.Has(ctx, "study"); err != nil || !found {
		return d, err
	}
	err = s.DB.QueryRow(ctx, "SELECT time_column, person_column, randomized FROM "+s.Table("study").String()).Scan(&d.time, &d.person, &d.randomized)
	list := func(table, column string) (values []string) {
		if err == nil {
			values, err = duck.List[string](ctx, s.DB, "SELECT "+column+"::VARCHAR FROM "+s.Table(table).String()+" ORDER BY "+column+"_order")
		}
		return values
	}
	d.scores, d.arms, d.times = list("instruments", "outcome"), list("study_arms", "arm"), list("times", "time")
	d.grouped = d.person == "person"
	return d, err
}
