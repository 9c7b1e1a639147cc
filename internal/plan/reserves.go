package plan

import (
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
	"ssmpq/solver"
)

// certain is NULL where that was not settled, and throughout before AddContext.
func (r *Result) certain() column.Series {
	return column.Booleans("certain", func(row int) bool { return r.certaintyOf(row) == solver.Certain }).
		NullWhere(func(row int) bool { return r.certaintyOf(row) == solver.Unsettled })
}

func (r *Result) certaintyOf(recipient int) solver.Certainty {
	if r.Explanation.Certain == nil {
		return solver.Unsettled
	}
	return r.Explanation.Certain[recipient]
}

// CountCertainty counts the recipients of whom the same is known.
func (r *Result) CountCertainty(c solver.Certainty) (n int) {
	for recipient := range r.Plan.Recipients {
		if r.certaintyOf(recipient) == c {
			n++
		}
	}
	return n
}

// reserves has the stand-ins of each recipient in turn, and then the waiting list.
func (r *Result) reserves() Table {
	const nobody = -1
	all := slices.Clone(r.Explanation.StandIns)
	for _, waiting := range r.Explanation.Waiting {
		all = append(all, solver.StandIn{Recipient: waiting, For: nobody})
	}
	ranks := slices.Repeat([]int{1}, len(all))
	for row := 1; row < len(all); row++ {
		if all[row].For == all[row-1].For {
			ranks[row] = ranks[row-1] + 1
		}
	}
	return schema.Reserves.Fill(len(all), append(r.identity(func(row int) solver.Person { return all[row].Person }),
		r.Network.IDColumn("stands_in_for", func(row int) solver.Person { return max(0, all[row].For) }).
			NullWhere(func(row int) bool { return all[row].For == nobody }),
		count("rank", func(row int) int { return ranks[row] }),
		count("links", func(row int) int { return all[row].Links }),
		count("sgs_gain", func(row int) int { return all[row].Gain }),
	)...)
}
