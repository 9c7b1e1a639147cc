package reports

import (
	"fmt"
	"slices"

	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// describeAnswers says how much of the network rests on people who named nobody, where that can be told.
func (r narrator) describeAnswers() string {
	if r.Network.Answers == nil {
		return ""
	}
	people, unsure := r.Unanswered()
	if people == 0 {
		return "\nEveryone named someone."
	}
	text := fmt.Sprintf("\n%s (%s) named nobody, and may have been absent",
		wording.Count(people, "person"), wording.Percent(people, r.Network.Len()))
	if unsure == 0 {
		return text + "; no Δ-SG rests on them."
	}
	return fmt.Sprintf("%s; %s (%s) %s on them.", text, wording.Count(unsure, "Δ-SG"),
		wording.Percent(unsure, len(r.Census.Subgroups)), wording.Pick(unsure, "rests", "rest"))
}

// manyUnsure is the share of Δ-SGs from which discounting them is worth a mention.
const manyUnsure = 0.05

func (r narrator) adviseUnanswered() string {
	if r.Discounted {
		return "Each Δ-SG's weight allows for the chance that it only looks closed, because someone did not answer."
	}
	if _, unsure := r.Unanswered(); float64(unsure) < manyUnsure*float64(len(r.Census.Subgroups)) {
		return ""
	}
	return "Someone who did not answer seems to have fewer friends than they do, so some of these Δ-SGs are not real. " +
		"--unanswered discount weighs each by the chance that it is."
}

// weightLeft is not a plain difference, which could show rounding where nothing is left.
func (r narrator) weightLeft() float64 {
	if r.Plan.Removed == len(r.Census.Subgroups) {
		return 0
	}
	return max(0, r.Plan.Weight.Before-r.Plan.Weight.Removed)
}

func (r narrator) describeKept() string {
	kept := len(r.Kept)
	if kept == 0 {
		return ""
	}
	fresh := len(r.Plan.Links) - kept
	return fmt.Sprintf("Of those links, %s %s kept and %s %s new.",
		wording.Number(kept), wording.Pick(kept, "is", "are"), wording.Number(fresh), wording.Pick(fresh, "is", "are"))
}

func (r narrator) describeDeclined() string {
	declined := 0
	for _, hasDeclined := range r.Declined {
		if hasDeclined {
			declined++
		}
	}
	if declined == 0 {
		return ""
	}
	return fmt.Sprintf("%s declined, and %s no new link.",
		wording.Count(declined, "person"), wording.Pick(declined, "gets", "get"))
}

// mostStaffNamed is how many caseloads fit in a sentence.
const mostStaffNamed = 8

func (r narrator) describeStaff(loads []int) string {
	var each []string
	full := 0
	for i, load := range loads {
		text := r.Staff.Name(i+1) + " has " + wording.Number(load)
		capacity := r.Staff.Members[i].Capacity
		if capacity != solver.NoLimit {
			text += " of " + wording.Number(capacity)
		}
		if load == capacity {
			full++
		}
		each = append(each, text)
	}
	if len(each) <= mostStaffNamed {
		return "Caseloads: " + wording.And(each) + "."
	}
	return fmt.Sprintf("The %s have caseloads of %s to %s, and %s %s full.", wording.Count(len(loads), "professional"),
		wording.Number(slices.Min(loads)), wording.Count(slices.Max(loads), "person"),
		wording.Number(full), wording.Pick(full, "is", "are"))
}

// mostLimits is how many of the limits on staff and budget fit in the account.
const mostLimits = 4

// describeFieldLimits gives the changes that would gain most, and then whatever no staff or budget would help.
func (r narrator) describeFieldLimits() (notes []string) {
	var others []string
	unsaid := 0
	for rest := slices.Clone(r.Limits); len(rest) > 0; {
		limit := rest[0]
		var alike []string // they often serve the same people, so their gains must not read as a sum
		rest = slices.DeleteFunc(rest[1:], func(other plan.Limit) bool {
			isAlike := wouldGainAlike(limit.Relief, other.Relief)
			if isAlike {
				alike = append(alike, r.Staff.Name(other.Relief.Professional))
			}
			return isAlike
		})
		switch {
		case slices.Contains([]string{"declined", "ineligible", "weightless"}, limit.Cause):
			others = append(others, limit.Description)
		case len(notes) == mostLimits:
			unsaid += 1 + len(alike)
		case alike != nil:
			notes = append(notes, limit.Description+" The same is true of "+wording.Examples(alike, len(alike))+".")
		default:
			notes = append(notes, limit.Description)
		}
	}
	if unsaid > 0 {
		notes = append(notes, fmt.Sprintf("The table limits has %s more, which would gain no more than these.",
			wording.Number(unsaid)))
	}
	notes = append(notes, others...)
	if spare := r.Options.Budget - len(r.Plan.Links); !r.HasTarget() && spare > 0 {
		notes = append(notes, wording.Count(spare, "link")+wording.Pick(spare, " is", " are")+" left over.")
	}
	return notes
}

// wouldGainAlike reports whether two full professionals would remove as much with the same extra room.
func wouldGainAlike(a, b solver.Relief) bool {
	return min(a.Professional, b.Professional) > 0 && a.Links == b.Links && a.Removed == b.Removed && a.ExtraBudget == b.ExtraBudget
}
