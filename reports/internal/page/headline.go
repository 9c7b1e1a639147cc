package page

import (
	"fmt"
	"math"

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
		return fmt.Sprintf("%s %s changed, so nothing is proven of this plan, and its tables may disagree. The lists show them as they now are. "+
			"To change a plan and keep its proof, run ssmpq solve with --keep and --declined.", shown(wording.And(p.Edited)), wording.Pick(len(p.Edited), "has", "have"))
	}
	if p.Arm != "" && p.Subgroups > 0 {
		return bound(p) + " Only people in the arm " + shown(p.Arm) + " could be chosen."
	}
	if p.Ineligible > 0 {
		return bound(p) + " Only eligible people could be chosen."
	}
	return bound(p)
}

func bound(p stored.Plan) string {
	team := wording.Count(p.Professionals, "professional")
	if p.Staffed {
		team = "this staff of " + wording.Number(p.Professionals)
	}
	if p.LinksKept > 0 || p.AnyDeclined {
		team += ", these earlier contacts"
	}
	switch {
	case p.Subgroups == 0:
		return ""
	case p.Target > 0 && p.Optimal:
		return fmt.Sprintf("With %s, no plan meets the target of %s with fewer than %s.", team, target(p), wording.Count(p.Links, "link"))
	case p.Target > 0:
		return fmt.Sprintf("This plan uses %s to meet the target of %s. No plan can use fewer than %s, so it has at most %s too many.",
			wording.Count(p.Links, "link"), target(p), wording.Number(p.LinksLowerBound), wording.Number(p.Links-p.LinksLowerBound))
	case p.Weighted():
		return weightBound(p, team)
	case p.Optimal && p.Removed == 0:
		return fmt.Sprintf("No plan with %s and %s opens any.", team, wording.Count(p.Budget, "link"))
	case p.Optimal:
		return fmt.Sprintf("No plan with %s and %s opens more.", team, wording.Count(p.Budget, "link"))
	}
	return fmt.Sprintf("No plan with %s and %s can open more than %s: this one is within %s of that.",
		team, wording.Count(p.Budget, "link"), wording.Number(p.UpperBound), wording.Number(p.UpperBound-p.Removed))
}

func weightBound(p stored.Plan, team string) string {
	opened := fmt.Sprintf("Circles are weighed, and this plan opens %s of their weight.", wording.Percent(p.WeightRemoved, p.WeightBefore))
	limit := fmt.Sprintf("No plan with %s and %s", team, wording.Count(p.Budget, "link"))
	if p.Optimal {
		return opened + " " + limit + " opens more."
	}
	gap := math.Ceil(1e4*(p.WeightUpperBound-p.WeightRemoved)/p.WeightBefore) / 100 // up, so that it stays a bound
	return fmt.Sprintf("%s %s can better that by more than %s%% of the weight.", opened, limit, exactly(gap))
}

func target(p stored.Plan) string { return exactly(math.Round(p.Target*1e9)/1e7) + "%" }
