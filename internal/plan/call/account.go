package call

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/wording"
)

// account is how a plan prints in Python and R: a few lines that leave the rest to its tables.
func (a *Answer) account() string {
	r, sgs := a.result, len(a.result.Census.Subgroups)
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
			lines = append(lines, fmt.Sprintf("By weight, it removes %s of %s.", wording.Amount(w.Removed), wording.Amount(w.Before)))
		}
		lines = append(lines, r.DescribeFloor(), r.Proof().String())
	}
	lines = append(lines, r.Notices.Notes().In(a.spell)...)
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
}
