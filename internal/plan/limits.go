package plan

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Limit is one thing that keeps a plan from removing more. [schema.Limits] says what the fields mean.
type Limit struct {
	Cause       string
	Subgroups   int
	Description string
	Gain        int // or NotTried
	Place       string
	Relief      solver.Relief // of a full professional, or of the budget

	values      []string      // that make up the place
	member      solver.Person // of a Δ-SG at the place
	spansGroups bool
}

// NotTried is the gain of a limit for which no change was tried.
const NotTried = -1

// findLimits puts the limits whose removal would gain most first.
func (r *Result) findLimits(ctx context.Context) (limits []Limit, err error) {
	found, err := solver.FindLimits(ctx, r.Problem, r.Options, r.Plan)
	if err != nil {
		return nil, err
	}
	for _, s := range shortages {
		limits = append(limits, r.limitsByPlace(found.Obstacles, s)...)
	}
	if err := r.tryPosts(ctx, limits); err != nil {
		return nil, err
	}
	limits = append(limits, r.limitsOfCapacity(found)...)
	if relief := found.Budget; relief.Removed > 0 {
		limits = append(limits, relieved("budget", relief, fmt.Sprintf("%s in the budget would remove %s more.",
			wording.Count(relief.Links, "more link"), wording.Number(relief.Removed))))
	}
	for _, other := range []struct {
		obstacle    solver.Obstacle
		cause, text string
	}{
		{solver.Declined, "declined", "%s no eligible member who has not declined."},
		{solver.Ineligible, "ineligible", "%s no member who is eligible to be a recipient."},
		{solver.Weightless, "weightless", "%s a weight of 0, which no link is spent on."},
	} {
		if n := countOf(found.Obstacles, other.obstacle); n > 0 {
			limits = append(limits, heldBack(other.cause, n, other.text))
		}
	}
	slices.SortStableFunc(limits, func(a, b Limit) int { return cmp.Compare(b.Gain, a.Gain) })
	return limits, nil
}

func relieved(cause string, relief solver.Relief, description string) Limit {
	return Limit{Cause: cause, Subgroups: relief.Removed, Description: description, Gain: relief.Removed, Relief: relief}
}

func heldBack(cause string, sgs int, format string) Limit {
	return Limit{Cause: cause, Subgroups: sgs, Description: fmt.Sprintf(format, subgroupsHave(sgs)), Gain: NotTried}
}

// startSentence gives a capital to our own words, as in "grade 7", and leaves a user's name as it is spelt.
func startSentence(subject string) string {
	first, _, isPhrase := strings.Cut(subject, " ")
	if isPhrase && first != "" && first[0] >= 'a' && first[0] <= 'z' && !strings.HasSuffix(first, ",") {
		return strings.ToUpper(subject[:1]) + subject[1:]
	}
	return subject
}

func countOf(obstacles []solver.Obstacle, wanted solver.Obstacle) (n int) {
	for _, obstacle := range obstacles {
		if obstacle == wanted {
			n++
		}
	}
	return n
}

func subgroupsHave(n int) string { return wording.Count(n, "Δ-SG") + wording.Pick(n, " has", " have") }

func (r *Result) limitsOfCapacity(found *solver.Limits) (limits []Limit) {
	for _, relief := range found.Full {
		text := fmt.Sprintf("%s is full, and %s would remove %s more", startSentence(r.Staff.Name(relief.Professional)),
			wording.Count(relief.Links, "more link"), wording.Number(relief.Removed))
		if relief.ExtraBudget > 0 {
			text += fmt.Sprintf(", if the budget rose by %s too", wording.Number(relief.ExtraBudget))
		}
		limits = append(limits, relieved("capacity", relief, text+"."))
	}
	if n := countOf(found.Obstacles, solver.NoRoom); n > 0 && limits == nil {
		limits = append(limits, heldBack("capacity", n, "%s only members whose professionals are full."))
	}
	return limits
}

func (r *Result) limits() Table {
	limits := r.Limits
	group := r.Network.GroupColumn(func(row int) solver.Person { return limits[row].member })
	for i := range group {
		group[i] = group[i].NullWhere(func(row int) bool { return limits[row].Place == "" || limits[row].spansGroups })
	}
	return schema.Limits.Fill(len(limits), append(group,
		column.Texts("cause", func(row int) string { return limits[row].Cause }),
		count("sgs", func(row int) int { return limits[row].Subgroups }),
		column.Optional("description", func(row int) string { return limits[row].Description }),
		count("sgs_gain", func(row int) int { return limits[row].Gain }).
			NullWhere(func(row int) bool { return limits[row].Gain == NotTried }),
		column.Optional("place", func(row int) string { return limits[row].Place }),
		r.Staff.column(func(row int) int { return max(1, limits[row].Relief.Professional) }).
			NullWhere(func(row int) bool { return limits[row].Relief.Professional == 0 }),
	)...)
}
