package call

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
)

// account is how a plan prints in Python and R: a few lines that leave the rest to its tables.
func account(r *plan.Result) string {
	sgs := len(r.Census.Subgroups)
	lines := []string{fmt.Sprintf("The network has %s, %s and %s, at Δ = %d.", wording.Count(r.Network.Len(), "person"),
		wording.Count(r.Network.Graph.Ties(), "tie"), wording.Count(sgs, "Δ-SG"), r.Census.Delta)}
	if people, unsure := r.Unanswered(); people > 0 {
		lines = append(lines, fmt.Sprintf("%s named nobody, and %s on them.", wording.Count(people, "person"),
			wording.Count(unsure, "Δ-SG")+wording.Pick(unsure, " rests", " rest")))
	}
	if sgs > 0 {
		lines = append(lines, fmt.Sprintf("The plan gives %s to %s, and removes %s (%s).",
			wording.Count(len(r.Plan.Links), "link"), wording.Count(len(r.Plan.Recipients), "person"),
			wording.Count(r.Plan.Removed, "Δ-SG"), wording.Percent(r.Plan.Removed, sgs)))
		if w := r.Plan.Weight; w != nil {
			lines = append(lines, fmt.Sprintf("By weight, it removes %s of %s.", rounded(w.Removed), rounded(w.Before)))
		}
		lines = append(lines, proof(r))
	}
	return strings.Join(lines, "\n")
}

func proof(r *plan.Result) string {
	const unproven = "It is the best found, and not proven optimal: "
	switch {
	case r.Plan.Optimal:
		return "It is optimal: no plan with these settings does better."
	case r.HasTarget():
		return unproven + "the target takes at least " + wording.Count(r.Plan.LinksLowerBound, "link") + "."
	case r.Plan.Weight != nil:
		return unproven + "no plan removes more weight than " + rounded(r.Plan.Weight.UpperBound) + "."
	}
	return unproven + "no plan removes more than " + wording.Number(r.Plan.UpperBound) + "."
}

// rounded keeps whole weights whole, and others to four digits.
func rounded(weight float64) string {
	if weight >= 1000 && weight < math.MaxInt64 {
		return wording.Number(int64(math.Round(weight)))
	}
	return strconv.FormatFloat(weight, 'g', 4, 64)
}
