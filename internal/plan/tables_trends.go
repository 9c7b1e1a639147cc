package plan

import (
	"slices"

	"ssmpq/internal/schema"
)

func (r *Result) profile() Table {
	return schema.Profile.Fill(len(r.Profile),
		count("delta", func(row int) int { return r.Profile[row].Delta }),
		count("sgs", func(row int) int { return r.Profile[row].Subgroups }),
		count("people", func(row int) int { return r.Profile[row].People }),
	)
}

// curvePoints is about as many as a chart can show.
const curvePoints = 400

// curve keeps both ends and the plan's own point, however much it is thinned.
func (r *Result) curve() Table {
	type point struct{ links, removed int }
	steps := slices.Concat(r.Plan.Recipients, r.Further)
	points, at := []point{{}}, point{}
	for i, step := range steps {
		at = point{at.links + step.Links, at.removed + step.Gain}
		if n := i + 1; n%(len(steps)/curvePoints+1) == 0 || n == len(r.Plan.Recipients) || n == len(steps) {
			points = append(points, at)
		}
	}
	return schema.Curve.Fill(len(points),
		count("budget", func(row int) int { return points[row].links }),
		count("sgs_removed", func(row int) int { return points[row].removed }),
	)
}
