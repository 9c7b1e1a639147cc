package allocation

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/notice"
	"ssmpq/internal/plan"
	"ssmpq/internal/schema"
	"ssmpq/internal/trial/cells"
	"ssmpq/internal/wording"
	"ssmpq/study"
)

// Roles are everyone's planned_role, from the last plan on the allocation's own wave. A plan on a later wave rests
// on friendships that the arms may have changed, so its roles could not be compared across them.
type Roles struct {
	People      cells.People
	Roles       *cells.Column
	Fingerprint string // of that plan's network, if it is still the stored one
}

// ByPerson is empty for nil.
func (r *Roles) ByPerson() map[cells.Person]string {
	roles := map[cells.Person]string{}
	for row := 0; r != nil && row < r.Roles.Len(); row++ {
		roles[r.People.At(row)] = r.Roles.At(row)
	}
	return roles
}

// Table is planned_roles. It is empty for nil, and then records only that the plan is a later one.
func (r *Roles) Table() schema.Table {
	if r == nil {
		return schema.PlannedRoles.Fill(0)
	}
	return schema.PlannedRoles.Fill(r.Roles.Len(), append(r.People.Series(), column.Optional("planned_role", r.Roles.At))...)
}

// Follow completes a plan that goes with the allocation. It warns of the ways in which the plan does not fit, and gives
// everyone their planned_role: anew on the allocation's own wave, and otherwise as it was. earlier is nil if no
// plan has given any. For a later plan, it returns the table that must keep them.
func (r *Record) Follow(ctx context.Context, result *plan.Result, request plan.Request, earlier *Roles) (kept []schema.Table, err error) {
	result.Allocation = r.Schema
	isLater := r.isLater(result.Network, earlier)
	result.Notices.Add(r.compare(result, isLater)...)
	if !isLater {
		if request.Arm == "" {
			return nil, nil
		}
		return nil, plan.AddPlannedRoles(ctx, result, request)
	}
	if earlier == nil {
		result.Notices.Add(notice.Note("no-planned-roles", "Nobody has a planned_role, since no plan was made with {{arm}} "+
			"on the wave of the draw, %s. Without one, model has no secondary result.", r.Wave()))
		return []schema.Table{earlier.Table()}, nil
	}
	roles, people := earlier.ByPerson(), cells.PeopleOf(&result.Network.People)
	result.PlannedRoles = make([]string, people.Len())
	for p := range result.PlannedRoles {
		result.PlannedRoles[p] = roles[people.At(p)]
	}
	result.Notices.Add(notice.Note("later-plan", "This plan is not on the network of the draw, so the trial's baseline "+
		"and everyone's planned_role stay as they were."))
	return []schema.Table{earlier.Table()}, nil
}

// isLater goes by the waves' labels. Without them, another network counts as a later one only if it would displace
// roles that are known to be sound.
func (r *Record) isLater(n *network.Network, earlier *Roles) bool {
	waveAt := func(label string) int {
		return slices.IndexFunc(n.Waves, func(w network.Wave) bool { return w.Label == label })
	}
	switch {
	case r.Intakes[0].Fingerprint == n.Fingerprint:
		return false
	case r.Wave() != "" && n.Wave != "":
		return n.Wave != r.Wave() && (earlier != nil || waveAt(n.Wave) > waveAt(r.Wave()))
	}
	first := r.Intakes[0]
	hasOnlyJoiners := slices.ContainsFunc(r.Intakes, func(in Intake) bool { // who may also have come with a later network
		return in.Fingerprint == n.Fingerprint && in.Network == first.Network && in.Wave == first.Wave
	})
	return earlier != nil && !hasOnlyJoiners && earlier.Fingerprint != n.Fingerprint
}

func (r *Record) compare(result *plan.Result, isLater bool) (notices notice.List) {
	n, census := result.Network, result.Census
	arms := r.ArmsOf(n)
	var differences []string
	if census.Delta != r.Delta {
		differences = append(differences, fmt.Sprintf("at Δ = %d, not %d", r.Delta, census.Delta))
	}
	isOtherWave := isLater && n.Wave != "" && r.Wave() != ""
	if !r.DrawnOn(n.Fingerprint) && !isOtherWave {
		differences = append(differences, "on a different network")
	}
	_, spanning := study.Crossing(n.Graph, census.Subgroups, arms)
	span := fmt.Sprintf("%s of this plan's %s %s arms", wording.Number(spanning), wording.Count(len(census.Subgroups), "Δ-SG"),
		wording.Pick(spanning, "spans", "span"))
	if len(differences) > 0 {
		notices.Add(notice.Warning("other-network", "The arms were drawn %s: %s.", wording.And(differences), span).
			Advise("To keep each in one arm, plan with the {{delta}}, ties and roster that randomize had."))
	} else if spanning > 0 {
		notices.Add(notice.Note("subgroups-span-arms", "%s, so a link in one arm can reach people in another.", span))
	}
	byArm := make([]int, len(r.Arms))
	for _, chosen := range result.Plan.Recipients {
		if arm := arms[chosen.Person]; arm != study.NoArm {
			byArm[arm]++
		}
	}
	notices.Add(WarnOfHelpedControls(r.Arms, byArm))
	return notices
}

// WarnOfHelpedControls takes the number of recipients in each arm. A trial leaves some arm without any.
func WarnOfHelpedControls(arms []string, recipients []int) notice.Notice {
	if len(arms) < 2 || slices.Contains(recipients, 0) {
		return notice.Notice{}
	}
	counts := make([]string, len(arms))
	for i, arm := range arms {
		counts[i] = wording.Number(recipients[i]) + " in " + arm
	}
	return notice.Warning("no-control-arm", "The plan has recipients in every arm (%s), so no arm is a control.", wording.And(counts)).
		Advise("Name the treated one to solve, with {{arm}}.")
}
