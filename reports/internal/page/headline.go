package page

import (
	"fmt"

	"ssmpq/internal/wording"
	"ssmpq/reports/internal/stored"
)

func headline(p stored.Plan) string {
	circles := wording.Count(p.Subgroups, "closed circle") + " of friends"
	switch {
	case p.Edited != nil:
		return "This plan was edited by hand after ssmpq made it."
	case p.Subgroups == 0:
		return fmt.Sprintf("This network has no closed circles of friends at Δ = %d, so the plan is empty.", p.Delta)
	case p.Links == 0:
		return "The plan is empty, and leaves the network's " + circles + " as " + wording.Pick(p.Subgroups, "it is.", "they are.")
	}
	opened := fmt.Sprintf("%s of the %s (%s)", wording.Number(p.Removed), circles, wording.Percent(p.Removed, p.Subgroups))
	if p.Removed == p.Subgroups {
		opened = wording.Pick(p.Subgroups, "the only closed circle of friends", "all "+circles)
	}
	return fmt.Sprintf("Linking %s to %s opens %s.", wording.Count(p.Recipients, "person"), wording.Count(p.Busy, "professional"), opened)
}

// proof says how far from the best the plan can be. It is empty when there was nothing to choose.
func proof(p stored.Plan) string {
	if p.Edited != nil {
		return fmt.Sprintf("%s %s changed, so nothing is proven of this plan, and its tables may disagree. "+
			"The lists show them as they now are. To change a plan and keep its proof, run ssmpq solve with --keep and --declined.",
			shown(wording.And(p.Edited)), wording.Pick(len(p.Edited), "has", "have"))
	}
	if p.Subgroups == 0 {
		return ""
	}
	text := p.Proof().String()
	if p.Weighted() {
		text = fmt.Sprintf("Circles are weighed, and this plan opens %s of their weight. %s",
			wording.Percent(p.WeightRemoved, p.WeightBefore), text)
	}
	switch {
	case p.Arm != "" && p.InArm > 0:
		return fmt.Sprintf("%s Only people in the arm %s could be chosen, and %s of its circles open.",
			text, shown(p.Arm), wording.Percent(p.Removed, p.InArm))
	case p.Arm != "":
		return text + " Only people in the arm " + shown(p.Arm) + " could be chosen."
	case p.Ineligible > 0:
		return text + " Only eligible people could be chosen."
	}
	return text
}
