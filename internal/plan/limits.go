package plan

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/column"
	"ssmpq/internal/network"
	"ssmpq/internal/schema"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// Limit is one thing that keeps a plan from removing more. [schema.Limits] says what the fields mean.
type Limit struct {
	Cause       string
	Subgroups   int
	Description string
}

// mostAlike is how many places, or full professionals, are named one by one.
const mostAlike = 5

func (r *Result) findLimits(ctx context.Context) ([]Limit, error) {
	found, err := solver.FindLimits(ctx, r.Problem, r.Options, r.Plan)
	if err != nil {
		return nil, err
	}
	limits := slices.Concat(
		r.limitsByPlace(found.Obstacles, solver.Unserved, "unserved", "%s has %s and nobody who serves it.",
			"%s no member whom any professional serves."),
		r.limitsByPlace(found.Obstacles, solver.Understaffed, "understaffed", "%s has %s whose members need links to more professionals than serve it.",
			"%s only members who need links to more professionals than serve them."),
		r.limitsOfCapacity(found),
	)
	if relief := found.Budget; relief.Removed > 0 {
		limits = append(limits, Limit{"budget", relief.Removed, fmt.Sprintf("%s in the budget would remove %s more.",
			wording.Count(relief.Links, "more link"), wording.Number(relief.Removed))})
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
			limits = append(limits, Limit{other.cause, n, fmt.Sprintf(other.text, subgroupsHave(n))})
		}
	}
	return limits, nil
}

// startSentence gives a capital to our own words, as in "grade 7", and leaves a user's name as it is spelt.
func startSentence(subject string) string {
	if first, _, isPhrase := strings.Cut(subject, " "); isPhrase && first != "" && first[0] >= 'a' && first[0] <= 'z' && !strings.HasSuffix(first, ",") {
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

// limitsByPlace names the places where most Δ-SGs meet an obstacle, and sums up the rest.
func (r *Result) limitsByPlace(obstacles []solver.Obstacle, obstacle solver.Obstacle, cause, inPlace, elsewhere string) (limits []Limit) {
	counts := map[string]int{}
	for i, met := range obstacles {
		if met == obstacle {
			counts[r.placeOf(r.Census.Subgroups[i])]++
		}
	}
	rest := 0
	mostFirst := func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }
	for _, place := range slices.SortedFunc(maps.Keys(counts), mostFirst) {
		if place == "" || len(limits) == mostAlike {
			rest += counts[place]
		} else {
			limits = append(limits, Limit{cause, counts[place], fmt.Sprintf(inPlace, startSentence(place), wording.Count(counts[place], "Δ-SG"))})
		}
	}
	if rest > 0 {
		subject := subgroupsHave(rest)
		if limits != nil {
			subject = "Elsewhere, " + subject
		}
		limits = append(limits, Limit{cause, rest, fmt.Sprintf(elsewhere, subject)})
	}
	return limits
}

// placeOf is what a Δ-SG's possible recipients have in common that decides who serves them, or "".
func (r *Result) placeOf(sg solver.Subgroup) string {
	if r.places == nil {
		if r.TeamOf == nil {
			return ""
		}
		return network.PlaceName("group", r.Network.Group(sg[0]))
	}
	var shared []string
	first := true
	for _, member := range sg {
		if !r.IsEligible(member) || r.Declined != nil && r.Declined[member] {
			continue
		}
		if first {
			shared, first = slices.Clone(r.places[member]), false
		}
		shared = slices.DeleteFunc(shared, func(value string) bool { return !slices.Contains(r.places[member], value) })
	}
	return strings.Join(shared, ", ")
}

func (r *Result) limitsOfCapacity(found *solver.Limits) (limits []Limit) {
	for rest := slices.Clone(found.Full); len(rest) > 0 && len(limits) < mostAlike; {
		relief := rest[0]
		var alike []string // they often serve the same people, so their gains must not read as a sum
		rest = slices.DeleteFunc(rest[1:], func(other solver.Relief) bool {
			isAlike := other.Links == relief.Links && other.Removed == relief.Removed && other.ExtraBudget == relief.ExtraBudget
			if isAlike {
				alike = append(alike, r.Staff.Name(other.Professional))
			}
			return isAlike
		})
		text := fmt.Sprintf("%s is full, and %s would remove %s more", startSentence(r.Staff.Name(relief.Professional)),
			wording.Count(relief.Links, "more link"), wording.Number(relief.Removed))
		if relief.ExtraBudget > 0 {
			text += fmt.Sprintf(", if the budget rose by %s too", wording.Number(relief.ExtraBudget))
		}
		if alike != nil {
			text += ". The same is true of " + wording.Examples(alike, len(alike))
		}
		limits = append(limits, Limit{"capacity", relief.Removed, text + "."})
	}
	if n := countOf(found.Obstacles, solver.NoRoom); n > 0 && limits == nil {
		limits = append(limits, Limit{"capacity", n, subgroupsHave(n) + " only members whose professionals are full."})
	}
	return limits
}

func (r *Result) limits() Table {
	return schema.Limits.Fill(len(r.Limits),
		column.Texts("cause", func(row int) string { return r.Limits[row].Cause }),
		count("sgs", func(row int) int { return r.Limits[row].Subgroups }),
		column.Optional("description", func(row int) string { return r.Limits[row].Description }),
	)
}
