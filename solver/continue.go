package solver

import (
	"context"
	"slices"

	"ssmpq/solver/internal/cover"
)

// Continue returns the people whom the greedy would add to a plan, in order, given extraLinks more
// links and the same staff. Their Links are the new ones alone. It shows what a larger budget would
// buy; a plan made afresh for that budget may do better. It returns nil if ctx has ended.
func Continue(ctx context.Context, p Problem, o Options, plan *Plan, extraLinks int) []Recipient {
	if extraLinks <= 0 || p.validate(o) != nil {
		return nil
	}
	extraLinks = min(extraLinks, MaxLinks)
	next, _ := interruptible(ctx, func() ([]Recipient, error) {
		t := newTask(p, o)
		goal, chosen := t.spending(extraLinks), t.chosenBy(plan)
		rest := t.remainder(t.shortlist(t.candidates(int(goal.MaxCost)), len(chosen)+extraLinks), chosen)
		return t.countGains(slices.Concat(t.lifted, chosen), rest.peopleOf(rest.selection.Extend(goal)), t.cost), nil
	})
	return next
}

// chosenBy returns the people to whom a plan gives new links.
func (t *task) chosenBy(plan *Plan) (chosen []Person) {
	for _, r := range plan.Recipients {
		if r.Links > len(t.staff.kept(r.Person)) {
			chosen = append(chosen, r.Person)
		}
	}
	return chosen
}

// remainder is the problem that a plan leaves. The selection covers nothing, but its flow holds the
// plan's new links, which may move between professionals to make room for more.
type remainder struct {
	pool
	selection *cover.Selection
}

func (t *task) remainder(people, chosen []Person) remainder {
	if !t.hasCapacities() {
		p := t.newPool(people, chosen)
		return remainder{p, p.Select(nil)}
	}
	planned := t.Census.setOf(chosen)
	p := t.newPool(append(slices.DeleteFunc(people, planned.has), chosen...), chosen)
	selection := p.SelectAssignable(slices.Sorted(slices.Values(p.labelsOf(chosen))))
	selection.Spend = 0
	return remainder{p, selection}
}
