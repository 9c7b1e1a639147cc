package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"ssmpq/internal/notice"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// FloorAttribute is that of the groups which a floor protects, or would; or "" if the plan has none.
func (r *Result) FloorAttribute() string {
	switch {
	case r.fairBy != nil:
		return ByFairBy
	case r.Network.GroupType != "":
		return ByGroup
	}
	return ""
}

// protect gives the problem the groups that a floor is for, and returns their labels.
func (r *Result) protect() (labels []string, err error) {
	groups := r.fairBy
	switch {
	case r.Options.Floor == 0:
		return nil, nil
	case r.FloorAttribute() == "":
		return nil, errNoGroups
	case groups == nil:
		groups = groupsOf(r.Network)
	}
	r.Groups = groups.Of
	placed := r.GroupsWithPlaces()
	if placed > solver.MaxGroups {
		return nil, notice.Errorf("{{floor}} can protect %s, and %s have a member in a Δ-SG: give {{fair-by}} wider groups",
			wording.Count(solver.MaxGroups, "group"), wording.Number(placed))
	}
	if placed == 0 && len(r.Census.Subgroups) > 0 {
		r.Notices.Add(notice.Warning("floor-for-nobody", "{{fair-by}} is NULL for every member of a Δ-SG, so {{floor}} "+
			"protects nobody."))
	}
	return groups.Labels, nil
}

var errNoGroups = notice.Errorf("{{floor}} needs groups to protect: give {{fair-by}}, such as {{fair-by=school}}, or {{group}}")

// explainFloor words the refusal of a floor, and leaves any other error as it is.
func (r *Result) explainFloor(err error, labels []string) error {
	refusal, isFloor := errors.AsType[*solver.FloorError](err)
	if !isFloor {
		return err
	}
	verdict, highest := "no plan with these settings gives", "can be"
	if !refusal.Proven {
		verdict = "no plan was found that gives"
	}
	if refusal.Ceiling > refusal.Highest {
		highest = "was"
	}
	fix := notice.Textf("raise {{budget}}")
	switch {
	case refusal.Group != solver.NoGroup:
		name := r.NameOf(Portion{Attribute: r.FloorAttribute(), Value: labels[refusal.Group]})
		fix = notice.Textf("leave out %s by a NULL in {{fair-by}}: too few of their Δ-SGs have a possible recipient", name)
	case !refusal.Proven && r.Options.Algorithm != solver.Exact:
		fix = notice.Textf("search on with {{algorithm=exact}}")
	case r.HasTarget():
		fix = notice.Textf("add to the capacities in {{staff}}")
	case r.Staff != nil:
		fix = notice.Textf("raise {{budget}} or the capacities in {{staff}}")
	}
	return notice.Errorf("%w: %s every group %s, and the highest floor that %s met is %s. Give {{floor=max}}, or %s",
		solver.ErrFloorOutOfReach, verdict, refusal.Asked, highest, percent(refusal.Highest), fix)
}

// percent is Share.String, but for zero.
func percent(s solver.Share) string { return cmp.Or(s.String(), "0%") }

func fraction(s solver.Share) float64 { return float64(s) / float64(100*solver.Percent) }

// FloorOf is the floor that a plan meets, from 0 to 1, or NaN if it has none.
func FloorOf(plan *solver.Plan) float64 {
	if plan.Floor == nil {
		return math.NaN()
	}
	return fraction(plan.Floor.Share)
}

// FloorCost is by how much the plan is worse than that with no floor: in links under a target, or else in weight,
// or else in Δ-SGs. It is NaN without a floor.
func (r *Result) FloorCost() float64 {
	switch plan := r.Plan; {
	case plan.Floor == nil:
		return math.NaN()
	case r.HasTarget():
		return float64(max(0, len(plan.Links)-plan.Floor.LinksWithout))
	case plan.Weight != nil:
		return max(0, plan.Floor.WeightWithout-plan.Weight.Removed)
	default:
		return float64(max(0, plan.Floor.RemovedWithout-plan.Removed))
	}
}

// DescribeFloor says what the floor is and what it cost, or is "" without one.
func (r *Result) DescribeFloor() string {
	floor := r.Plan.Floor
	if floor == nil {
		return ""
	}
	text := fmt.Sprintf("Every group loses at least %s of its places in Δ-SGs", percent(floor.Share))
	if r.Options.Floor == solver.HighestFloor && floor.Ceiling == floor.Share {
		text += ", the highest floor that can be had"
	} else if r.Options.Floor == solver.HighestFloor {
		text += fmt.Sprintf(", and no plan gives all more than %s", floor.Ceiling)
	}
	switch cost := r.FloorCost(); {
	case cost == 0:
		return text + ". That costs nothing."
	case r.HasTarget():
		return fmt.Sprintf("%s. That costs %s.", text, wording.Count(int(cost), "more link"))
	case r.Plan.Weight != nil:
		return fmt.Sprintf("%s. That costs %s of the weight that a plan with no floor removes.",
			text, wording.Percent(cost, floor.WeightWithout))
	default:
		return fmt.Sprintf("%s. That costs %s of the %s that a plan with no floor removes.",
			text, wording.Number(int(cost)), wording.Number(floor.RemovedWithout))
	}
}
