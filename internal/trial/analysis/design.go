package analysis

import (
	"context"
	"slices"

	"ssmpq/internal/db/duck"
	"ssmpq/internal/db/store"
	"ssmpq/internal/trial/allocation"
	"ssmpq/internal/trial/cells"
)

// The panel's own columns.
const (
	armColumn     = "arm"
	clusterColumn = "cluster_id"
	stratumColumn = "stratum"
	numberColumn  = "time_number"
	plannedColumn = "planned_role"
)

// design is what survey recorded of the panel. It is zero when there is none.
type design struct {
	time, person        string   // columns
	scores, arms, times []string // each in order
	baseline            string   // the time from which change is measured
	numbers             []string // for each time, its place on a line
	randomized, grouped bool
	allocation          *allocation.Record // nil unless randomized, and if it can no longer be read
	stratified          bool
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
	d.scores, d.arms = list("instruments", "outcome"), list("study_arms", "arm")
	d.grouped = d.person == "person"
	if err == nil {
		err = d.loadTimes(ctx, s)
	}
	if err == nil && d.randomized {
		err = d.loadAllocation(ctx, s)
	}
	return d, err
}

// loadAllocation does without one that was deleted or broken by hand, since the panel has all that the models need.
func (d *design) loadAllocation(ctx context.Context, s *store.Store) error {
	d.allocation, _ = allocation.OfPlan(ctx, s)
	study, err := cells.ReadTable(ctx, s.DB, s.Table("study").String())
	d.stratified = err == nil && study["strata"].At(0) != "" || d.hasStrataOfClusters()
	return err
}

func (d design) hasStrataOfClusters() bool { return d.allocation != nil && d.allocation.Strata != nil }

// loadTimes makes up for the columns reference and time_number where release 0.1.0 made the table.
func (d *design) loadTimes(ctx context.Context, s *store.Store) error {
	table, err := cells.ReadTable(ctx, s.DB, "(FROM "+s.Table("times").String()+" ORDER BY time_order)")
	if err != nil {
		return err
	}
	times, marks := asLevels(table["time"]), table["reference"]
	if marks == nil {
		marks = table["baseline"]
	}
	for row := range times.Len() {
		d.times = append(d.times, times.At(row))
		if marks.At(row) == "true" {
			d.baseline = times.At(row)
		}
		switch stated := table[numberColumn].At(row); {
		case stated != "":
			d.numbers = append(d.numbers, stated)
		case times.IsNumeric():
			d.numbers = append(d.numbers, times.At(row))
		default:
			d.numbers = append(d.numbers, cells.Format(float64(row)))
		}
	}
	return nil
}

// numberOf is a time's place on a line.
func (d design) numberOf(time string) (number string, known bool) {
	if at := slices.Index(d.times, time); at >= 0 {
		return d.numbers[at], true
	}
	return "", false
}

// strataByCluster has each cluster_id as text.
func (d design) strataByCluster() map[string]string {
	strata := map[string]string{}
	for _, place := range d.allocation.Places {
		strata[cells.Format(float64(place.Cluster))] = d.allocation.Strata[place.Stratum]
	}
	return strata
}
