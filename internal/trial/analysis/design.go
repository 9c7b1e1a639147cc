package analysis

import (
	"slices"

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

// Design is what survey recorded of the panel. It is zero when there is none.
type Design struct {
	Time, Person        string   // columns
	Scores, Arms, Times []string // each in order
	Baseline            string   // the time from which change is measured
	Numbers             []string // for each time, its place on a line

	Randomized, Stratified bool               // by ssmpq
	Unit                   string             // the column whose schools or classes were drawn whole, or ""
	LaterPlan              bool               // the plan is on a later network than the draw
	Allocation             *allocation.Record // nil unless Randomized, and if it can no longer be read
}

func (d Design) isGrouped() bool { return d.Person == "person" }

// isClustered reports whether the panel's cluster_id is what was drawn.
func (d Design) isClustered() bool { return d.Randomized || d.Unit != "" }

// SetTimes takes the table times, in order.
func (d *Design) SetTimes(t *cells.Table) {
	times := t.Find("time").AsLevels()
	for row := range times.Len() {
		d.Times = append(d.Times, times.At(row))
		if t.Find("reference").At(row) == "true" {
			d.Baseline = times.At(row)
		}
		switch stated := t.Find(numberColumn).At(row); {
		case stated != "":
			d.Numbers = append(d.Numbers, stated)
		case times.IsNumeric():
			d.Numbers = append(d.Numbers, times.At(row))
		default:
			d.Numbers = append(d.Numbers, cells.Format(float64(row)))
		}
	}
}

// numberOf is a time's place on a line.
func (d Design) numberOf(time string) (number string, known bool) {
	if at := slices.Index(d.Times, time); at >= 0 {
		return d.Numbers[at], true
	}
	return "", false
}

// strataByCluster has each cluster_id as text.
func (d Design) strataByCluster() map[string]string {
	strata := map[string]string{}
	for _, place := range d.Allocation.Places {
		strata[cells.Format(float64(place.Cluster))] = place.Stratum
	}
	return strata
}
