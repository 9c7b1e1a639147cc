package solver

import (
	"errors"
	"fmt"
	"slices"
)

// staffing checks capacities, who serves whom, and that caseloads are even.
func (r *recount) staffing() error {
	for i, member := range r.Staff {
		if r.caseloads[i+1] > member.Capacity {
			return fmt.Errorf("professional %d has %d links, above their capacity of %d",
				i+1, r.caseloads[i+1], member.Capacity)
		}
	}
	if r.interchangeable() {
		loads := r.caseloads[1:]
		if r.options.Assign == AssignBalanced && len(loads) > 0 && slices.Max(loads)-slices.Min(loads) > 1 {
			return errors.New("caseloads differ by more than one link")
		}
		return nil
	}
	linked := make([][]int, len(r.plan.Recipients))
	for _, link := range r.plan.Links {
		rank := r.ranks[link.Person]
		linked[rank-1] = append(linked[rank-1], link.Professional)
	}
	everyone := make([]int, len(r.caseloads)-1)
	for i := range everyone {
		everyone[i] = i + 1
	}
	for i, recipient := range r.plan.Recipients {
		team := everyone
		if r.TeamOf != nil {
			team = r.Teams[r.TeamOf[recipient.Person]]
		}
		if err := r.newLinksOf(recipient.Person, linked[i], team); err != nil {
			return err
		}
	}
	return nil
}

// newLinksOf checks that a person's new links are to their team, and that none could move to a member
// who has room and at least two links fewer.
func (r *recount) newLinksOf(person Person, linked, team []int) error {
	busiest := 0 // nobody, whose caseload is 0
	for _, professional := range linked {
		if r.kept[Link{professional, person}] {
			continue
		}
		if !slices.Contains(team, professional) {
			return fmt.Errorf("professional %d does not serve person %d", professional, person)
		}
		if r.caseloads[professional] > r.caseloads[busiest] {
			busiest = professional
		}
	}
	for _, other := range team {
		if r.caseloads[other] < min(r.capacity(other), r.caseloads[busiest]-1) && !slices.Contains(linked, other) {
			return fmt.Errorf("caseloads would be more even if person %d moved from professional %d to %d",
				person, busiest, other)
		}
	}
	return nil
}
