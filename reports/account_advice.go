package reports

import (
	"fmt"
	"math"

	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// advice says what held the plan back, and which setting would change that.
func (r narrator) advice() []string {
	if len(r.Census.Subgroups) == 0 {
		return []string{"There is nothing to remove at this Δ. " + r.adviseDelta()}
	}
	notes := r.describeLimits()
	for _, note := range []string{r.adviseUnanswered(), r.adviseAlgorithm()} {
		if note != "" {
			notes = append(notes, note)
		}
	}
	return notes
}

func (r narrator) describeLimits() (notes []string) {
	if r.IsForTheField() {
		return r.describeFieldLimits()
	}
	out := r.outOfReach()
	if out.understaffed > 0 {
		notes = append(notes, fmt.Sprintf("%s %s out of reach: each member needs links to more than %s. "+
			"--professionals %d would reach %s.",
			wording.Count(out.understaffed, "Δ-SG"), wording.Pick(out.understaffed, "is", "are"),
			wording.Count(r.Options.Professionals, "professional"), out.staffNeeded,
			wording.Pick(out.understaffed, "it", "them all")))
	}
	if out.ineligible > 0 {
		rule := "--roster and --eligible allow"
		if r.Arms != nil {
			rule = "--arm and the roster allow"
		}
		notes = append(notes, fmt.Sprintf("%s %s no member whom %s to be a recipient.",
			wording.Count(out.ineligible, "Δ-SG"), wording.Pick(out.ineligible, "has", "have"), rule))
	}
	if note := r.adviseBudget(); note != "" {
		notes = append(notes, note)
	}
	return notes
}

// reach counts the Δ-SGs that no budget could remove.
type reach struct{ ineligible, understaffed, staffNeeded int }

func (r narrator) outOfReach() (out reach) {
	if r.Plan.Reachable == len(r.Census.Subgroups) {
		return out
	}
	for _, sg := range r.Census.Subgroups {
		cheapest := math.MaxInt
		for _, member := range sg {
			if r.IsEligible(member) {
				cheapest = min(cheapest, r.Cost(member))
			}
		}
		if cheapest == math.MaxInt {
			out.ineligible++
		} else if cheapest > r.Options.Professionals {
			out.understaffed++
			out.staffNeeded = max(out.staffNeeded, cheapest)
		}
	}
	return out
}

// adviseDelta names the next Δ at which there are more Δ-SGs.
func (r narrator) adviseDelta() string {
	for _, level := range r.Profile {
		if level.Subgroups > len(r.Census.Subgroups) {
			return fmt.Sprintf("--delta %d would find %s; ssmpq sweep compares several.",
				level.Delta, wording.Count(level.Subgroups, "Δ-SG"))
		}
	}
	if last := len(r.Profile) - 1; last >= 0 && r.Profile[last].Delta > r.Census.Delta {
		return fmt.Sprintf("No --delta up to %d would find more.", r.Profile[last].Delta)
	}
	return "A higher --delta may find more; ssmpq sweep compares several."
}

func (r narrator) adviseBudget() string {
	spare := r.Options.Budget - len(r.Plan.Links)
	left := wording.Count(spare, "link") + wording.Pick(spare, " is", " are") + " left over"
	switch done := r.Plan.Removed == r.Plan.Reachable; {
	case r.HasTarget(), spare == 0 && (done || r.Options.Budget > 0):
		return ""
	case r.Plan.Removed == len(r.Census.Subgroups):
		return fmt.Sprintf("%s, since every Δ-SG is removed. %s", left, r.adviseDelta())
	case done:
		return left + ", since every Δ-SG within reach is removed."
	case len(r.Further) == 0:
		return ""
	case spare == 0:
		left = "The budget is 0"
	default:
		left += ", too few to lift anyone else past Δ"
	}
	next := r.Further[0]
	if next.Links <= spare {
		return ""
	}
	return fmt.Sprintf("%s. --budget %d would remove at least %s more.",
		left, len(r.Plan.Links)+next.Links, wording.Number(next.Gain))
}

func (r narrator) adviseAlgorithm() string {
	switch {
	case r.Plan.Optimal, r.Plan.Weight != nil && r.Plan.Weight.BestAsRounded:
		return ""
	case r.Plan.Stopped:
		return "The search was stopped before it had a proof, and this is the best plan that it had found. More time or " +
			"a higher --memory-limit may prove it, or better it."
	case r.Plan.Algorithm == solver.Auto:
		return "--algorithm exact searches until it has a proof; --time-limit bounds it."
	}
	return "--algorithm auto, the default, can usually prove its plan best."
}
