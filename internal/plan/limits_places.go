package plan

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ssmpq/internal/network"
	"ssmpq/internal/wording"
	"ssmpq/solver"
)

// shortage is an obstacle that one more professional in the right place might remove.
type shortage struct {
	obstacle                  solver.Obstacle
	cause, inPlace, elsewhere string
}

var shortages = []shortage{
	{solver.Unserved, "unserved", "%s has %s and nobody who serves it.", "%s no member whom any professional serves."},
	{solver.Understaffed, "understaffed", "%s has %s whose members need links to more professionals than serve it.",
		"%s only members who need links to more professionals than serve them."},
}

// limitsByPlace has a limit for each place that is short of staff, most Δ-SGs first, and one for the rest.
func (r *Result) limitsByPlace(obstacles []solver.Obstacle, s shortage) (limits []Limit) {
	byPlace := map[string]*Limit{}
	for i, met := range obstacles {
		if met != s.obstacle {
			continue
		}
		sg := r.Census.Subgroups[i]
		values := r.placeOf(sg)
		place := strings.Join(values, ", ")
		if byPlace[place] == nil {
			byPlace[place] = &Limit{Cause: s.cause, Gain: NotTried, Place: place, values: values, member: sg[0]}
		}
		limit := byPlace[place]
		limit.Subgroups++
		limit.spansGroups = limit.spansGroups || r.Network.GroupRank(sg[0]) != r.Network.GroupRank(limit.member)
	}
	for _, place := range slices.Sorted(maps.Keys(byPlace)) {
		limit := *byPlace[place]
		switch {
		case place != "":
			limit.Description = fmt.Sprintf(s.inPlace, startSentence(place), wording.Count(limit.Subgroups, "Δ-SG"))
		case len(byPlace) > 1:
			limit.Description = fmt.Sprintf(s.elsewhere, "Elsewhere, "+subgroupsHave(limit.Subgroups))
		default:
			limit.Description = fmt.Sprintf(s.elsewhere, subgroupsHave(limit.Subgroups))
		}
		limits = append(limits, limit)
	}
	slices.SortStableFunc(limits, func(a, b Limit) int { return cmp.Compare(b.Subgroups, a.Subgroups) })
	return limits
}

// placeOf is what a Δ-SG's possible recipients have in common that decides who serves them.
func (r *Result) placeOf(sg solver.Subgroup) (shared []string) {
	first := true
	for _, member := range sg {
		if !r.IsEligible(member) || r.HasDeclined(member) {
			continue
		}
		own := r.placesOf(member)
		if first {
			shared, first = slices.Clone(own), false
		}
		shared = slices.DeleteFunc(shared, func(value string) bool { return !slices.Contains(own, value) })
	}
	return shared
}

func (r *Result) placesOf(person solver.Person) []string {
	switch {
	case r.places != nil:
		return r.places[person]
	case r.TeamOf != nil:
		return []string{network.PlaceName("group", r.Network.Group(person))}
	}
	return nil
}

// mostPosts is at how many places one more professional is tried.
const mostPosts = 200

// tryPosts gives the limits of places their gains: what one more professional there would remove.
func (r *Result) tryPosts(ctx context.Context, limits []Limit) error {
	var tried []*Limit
	for i := range limits {
		if limits[i].Place != "" && len(tried) < mostPosts {
			tried = append(tried, &limits[i])
		}
	}
	if tried == nil {
		return nil
	}
	capacity, size := r.typicalCapacity(), ""
	if capacity != solver.NoLimit {
		size = " for " + wording.Count(capacity, "link")
	}
	gains, err := solver.TryPosts(ctx, r.Problem, r.Options, r.Plan, r.peopleAt(tried), capacity)
	for i, gain := range gains {
		tried[i].Gain = gain
		if gain > 0 {
			tried[i].Description += fmt.Sprintf(" With one more professional there%s, the plan would remove %s more.",
				size, wording.Number(gain))
		}
	}
	return err
}

// peopleAt lists the members of Δ-SGs at each limit's place.
func (r *Result) peopleAt(limits []*Limit) [][]solver.Person {
	byFirstValue := map[string][]int{}
	for i, limit := range limits {
		byFirstValue[limit.values[0]] = append(byFirstValue[limit.values[0]], i)
	}
	people := make([][]solver.Person, len(limits))
	for person := range solver.Person(r.Network.Len()) {
		if r.Census.Count[person] == 0 {
			continue
		}
		own := r.placesOf(person)
		for _, value := range own {
			for _, i := range byFirstValue[value] {
				if !slices.ContainsFunc(limits[i].values, func(v string) bool { return !slices.Contains(own, v) }) {
					people[i] = append(people[i], person)
				}
			}
		}
	}
	return people
}

// typicalCapacity is the staff's median.
func (r *Result) typicalCapacity() int {
	capacities := make([]int, len(r.Staff.Members))
	for i, member := range r.Staff.Members {
		capacities[i] = member.Capacity
	}
	slices.Sort(capacities)
	return max(1, capacities[len(capacities)/2])
}
