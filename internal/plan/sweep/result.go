package sweep

import (
	"math"
	"slices"

	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Result is a row for each combination that applied, and the reasons for the others.
type Result struct {
	Rows    []Row
	Network *network.Network
	skips   []skip
}

// Row is the settings and figures of one plan. [schema.Sweep] says what they mean.
type Row struct {
	Algorithm                                        solver.Algorithm
	Prune                                            solver.Pruning
	Seed                                             int64
	Professionals, Budget                            int
	Floor                                            float64 // that was met; NaN with none
	Before                                           int     `column:"sgs_before"`
	Removed                                          int     `column:"sgs_removed"`
	Delta, Candidates, Recipients, Links, UpperBound int
	Weight                                           solver.PlanWeight // NaN without weights
	Optimal                                          bool
	Seconds                                          float64
}

// IsWeighted reports whether the plan removes the most weight, and not the most Δ-SGs.
func (row Row) IsWeighted() bool { return !math.IsNaN(row.Weight.Before) }

// A skip counts the combinations of one kind that were left out, with the first one's reason.
type skip struct {
	kind   string
	count  int64
	reason error
}

// Skipped has a note for each kind of combination that was left out.
func (r *Result) Skipped() (notes notice.List) {
	for _, s := range r.skips {
		notes.Add(notice.Note("skipped", "Skipped %s%s%v.",
			wording.Count(s.count, "setting"), wording.Pick(s.count, ": ", ". In the first, "), s.reason))
	}
	return notes
}

func (r *Result) skip(kind string, count int64, reason error) {
	if i := slices.IndexFunc(r.skips, func(s skip) bool { return s.kind == kind }); i >= 0 {
		r.skips[i].count += count
	} else {
		r.skips = append(r.skips, skip{kind, count, reason})
	}
}
