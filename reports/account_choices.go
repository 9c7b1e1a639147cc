package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// describeChoices says who is there by a tie-break, who is passed over, and what lasted.
func (r narrator) describeChoices() string {
	if r.Plan.Removed == 0 {
		return r.describePersistence()
	}
	return joinLines(r.describeCertainty(), r.describePassedOver(), r.describePersistence())
}

func (r narrator) describeCertainty() string {
	all, replaceable, unsettled := len(r.Plan.Recipients), r.CountCertainty(solver.Replaceable), r.CountCertainty(solver.Unsettled)
	text := "No recipient is there by a tie-break."
	switch {
	case unsettled == all:
		text = "It was not settled who is there by a tie-break."
	case replaceable > 0 || unsettled > 0:
		text = fmt.Sprintf("%s of the %s %s there by a tie-break: a plan without them does as well",
			wording.Number(replaceable), wording.Count(all, "recipient"), wording.Pick(replaceable, "is", "are"))
		if unsettled > 0 {
			text += ". For " + wording.Number(unsettled) + " more, that was not settled"
		}
		text += "."
	}
	if len(r.Explanation.StandIns)+len(r.Explanation.Waiting) > 0 {
		text += " The table reserves has stand-ins."
	}
	return text
}

// The chart has so many bars, of so many cells.
const mostBars, barCells = 4, 20

// describePassedOver names the group that loses least, above a chart of the worst served and the best. The groups
// are those that a floor would protect, or else people by their number of friends.
func (r narrator) describePassedOver() string {
	byDegree := plan.ByShare(r.PortionsInArm(plan.ByDegree))
	groups := plan.ByShare(r.PortionsInArm(r.FloorAttribute()))
	if len(groups) < 2 {
		groups, byDegree = byDegree, nil
	}
	if len(groups) < 2 || groups[0].Share() == groups[len(groups)-1].Share() {
		return ""
	}
	text := "Passed over most: " + r.NameOf(groups[0])
	if groups[0].Links == 0 {
		text += ", with no link"
	}
	if len(byDegree) > 1 && byDegree[0].Links == 0 && !strings.Contains(r.NameOf(groups[0]), "degree") {
		text += "; and " + r.NameOf(byDegree[0]) + ", with no link"
	}
	which := ""
	if r.Arms != nil {
		which = " within the arm"
	}
	if len(groups) > mostBars {
		which += fmt.Sprintf(", in the lowest %d of %s and the highest", mostBars-1, wording.Number(len(groups)))
		groups = append(groups[:mostBars-1], groups[len(groups)-1])
	}
	return fmt.Sprintf("%s. The share of places in Δ-SGs removed%s:%s", text, which, r.chart(groups))
}

func (r narrator) chart(groups []plan.Portion) (chart string) {
	for _, g := range groups {
		filled := int(math.Round(barCells * g.Share()))
		chart += fmt.Sprintf("\n  %s%s %4s  %s (%s of %s)", strings.Repeat("█", filled), strings.Repeat("░", barCells-filled),
			wording.Percent(g.PlacesRemoved, g.Places), r.NameOf(g), wording.Number(g.PlacesRemoved), wording.Number(g.Places))
	}
	return chart
}

func (r narrator) describePersistence() string {
	at := slices.IndexFunc(r.Persistence, func(s plan.Survival) bool { return s.Followed > 0 })
	if at < 0 {
		return ""
	}
	next := r.Persistence[at]
	return fmt.Sprintf("Of %s that could be followed to wave %s, %s (%s) lasted. In school surveys most vanish with no help, "+
		"so a fall is not by itself an effect.", wording.Count(next.Followed, "Δ-SG"), wording.Label(next.Wave),
		wording.Number(next.Lasting), wording.Percent(next.Lasting, next.Followed))
}
