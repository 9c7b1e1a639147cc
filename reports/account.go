package reports

import (
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/grid"
	"ssmpq/internal/plan"
	"ssmpq/internal/wording"
)

// Account is a plan in words that need no knowledge of the method.
type Account struct {
	Network string      // what was read
	Change  *grid.Table // before and after; nil when there are no Δ-SGs
	Plan    string      // what the plan does, and how good that is
	Advice  []string    // what holds it back, and the setting that would change that
	Choices string      // who is there by a tie-break, who is passed over, and what lasted; may be empty
}

// narrator puts a result into words.
type narrator struct{ *plan.Result }

// Describe gives the account of a result.
func Describe(result *plan.Result) Account {
	r := narrator{result}
	a := Account{Network: r.describeNetwork(), Plan: "The plan is empty.", Advice: r.advice()}
	if len(r.Census.Subgroups) > 0 {
		a.Change, a.Plan, a.Choices = r.change(), r.describePlan(), r.describeChoices()
	}
	return a
}

func (r narrator) describeNetwork() string {
	n, name := r.Network, r.Network.Name
	if n.Wave != "" {
		name = "Wave " + n.Wave + " of " + name
	}
	if r.Simulated {
		name += " (simulated)"
	}
	found := "no Δ-SGs"
	if sgs := len(r.Census.Subgroups); sgs > 0 {
		found = wording.Count(sgs, "Δ-SG")
	}
	columns := ""
	if n.Columns != "" {
		columns = "\n" + n.Columns
	}
	return fmt.Sprintf("%s has %s, %s and %s.\nA Δ-SG is a triangle of friends who each have at most Δ = %s.%s%s%s",
		name, wording.Count(n.Len(), "person"), wording.Count(n.Graph.Ties(), "tie"), found,
		wording.Count(r.Census.Delta, "friend"), columns, r.describeRows(), r.describeAnswers())
}

// describeRows says why there are fewer ties than rows.
func (r narrator) describeRows() string {
	rows := r.Network.Rows
	var reasons []string
	for _, reason := range []struct {
		rows int64
		text string
	}{
		{rows.Filtered, "left out by --where"},
		{rows.OtherWave, "in other waves"},
		{rows.Reciprocal, "naming a tie from its other end"},
		{rows.Repeated, "repeated"},
		{rows.Unreciprocated, "not returned"},
		{rows.Self, "naming oneself"},
		{rows.Missing, "with no answer"},
		{rows.OffRoster, "off the roster"},
	} {
		if reason.rows > 0 {
			reasons = append(reasons, wording.Number(reason.rows)+" "+reason.text)
		}
	}
	if reasons == nil {
		return ""
	}
	return fmt.Sprintf("\nOf %s read, %s made a tie. The rest: %s.",
		wording.Count(rows.Read, "nomination"), wording.Number(rows.Used), wording.And(reasons))
}

func (r narrator) change() *grid.Table {
	peopleBefore, peopleAfter := r.PeopleInSubgroups()
	number := func(n int) grid.Cell { return grid.Int(n).Shown(wording.Number(n)) }
	t := grid.New("", "before", "after")
	t.Add(grid.Text("Δ-SGs"), number(len(r.Census.Subgroups)), number(len(r.Census.Subgroups)-r.Plan.Removed))
	t.Add(grid.Text("people in one"), number(peopleBefore), number(peopleAfter))
	if weight := r.Plan.Weight; weight != nil {
		t.Add(grid.Text("weight"), grid.Number(wording.Amount(weight.Before)), grid.Number(wording.Amount(r.weightLeft())))
	}
	return t
}

func (r narrator) describePlan() string {
	plan := r.Plan
	if len(plan.Links) == 0 {
		return "The plan is empty. " + r.Proof().String()
	}
	links := wording.Count(len(plan.Links), "link")
	if !r.HasTarget() {
		links = wording.Number(len(plan.Links)) + " of " + wording.Count(r.Options.Budget, "link")
	}
	lines := []string{
		fmt.Sprintf("The plan gives %s to %s, and removes %s.",
			links, wording.Count(len(plan.Recipients), "person"), r.describeRemoved()),
		r.describeKept(), r.describeDeclined(), r.DescribeFloor(), r.Proof().String(), r.describeCaseloads(),
	}
	return joinLines(lines...)
}

// joinLines skips the empty ones.
func joinLines(lines ...string) string {
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")
}

// describeRemoved gives the share within the treated arm, if there is one, since the others are not to be reached.
func (r narrator) describeRemoved() string {
	plan := r.Plan
	share := wording.Percent(plan.Removed, len(r.Census.Subgroups))
	if inArm, removed := r.WithinArm(); r.Arms != nil {
		share = fmt.Sprintf("%s of the %s in %s", wording.Percent(removed, inArm), wording.Number(inArm),
			wording.Label(r.Arms.Names[r.Arms.Treated]))
	} else if plan.Weight != nil {
		share += " of them"
	}
	if plan.Weight != nil {
		share += ", and " + wording.Percent(plan.Weight.Removed, plan.Weight.Before) + " of the weight"
	}
	if plan.Weight != nil && r.Arms != nil {
		share += " in all arms"
	}
	return fmt.Sprintf("%s (%s)", wording.Count(plan.Removed, "Δ-SG"), share)
}

func (r narrator) describeCaseloads() string {
	loads := r.Caseloads()
	if r.Staff != nil {
		return r.describeStaff(loads)
	}
	least, most := slices.Min(loads), slices.Max(loads)
	load := wording.Count(most, "person")
	switch {
	case len(loads) == 1:
		return "The one professional has a caseload of " + load + "."
	case most > least+1:
		load = wording.Number(least) + " to " + load
	case most > least:
		load = wording.Number(least) + " or " + load
	}
	return fmt.Sprintf("Each of the %s has a caseload of %s.", wording.Count(len(loads), "professional"), load)
}
