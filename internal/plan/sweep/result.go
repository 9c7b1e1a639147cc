package sweep

import (
	"fmt"
	"math"
	"slices"

	"ssmpq/internal/network"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Result is a row for each combination that applied, and the reasons for the others.
type Result struct {
	Rows    []Row
	skips   []skip
	network *network.Network
}

// Row is the settings and figures of one plan. queries/sweep/sweep.sql says what they mean.
type Row struct {
	solver.Options
	Delta, Before, Candidates, Removed, Recipients, Links, UpperBound int
	Weight                                                            solver.PlanWeight // NaN without weights
	Optimal                                                           bool
	Seconds                                                           float64
}

func (row Row) isWeighted() bool { return !math.IsNaN(row.Weight.Before) }

// A skip counts the combinations of one kind that were left out, with the first one's reason.
type skip struct {
	kind   string
	count  int64
	reason error
}

// Skipped has a line for each kind of combination that was left out.
func (r *Result) Skipped() []string {
	lines := make([]string, len(r.skips))
	for i, s := range r.skips {
		lines[i] = fmt.Sprintf("Skipped %s%s%v.", wording.Count(s.count, "setting"), wording.Pick(s.count, ": ", ". In the first, "), s.reason)
	}
	return lines
}

func (r *Result) skip(kind string, count int64, reason error) {
	if i := slices.IndexFunc(r.skips, func(s skip) bool { return s.kind == kind }); i >= 0 {
		r.skips[i].count += count
	} else {
		r.skips = append(r.skips, skip{kind, count, reason})
	}
}
