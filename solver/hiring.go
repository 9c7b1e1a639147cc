package solver

import (
	"context"
	"fmt"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/staffing"
)

// TryPosts says what one more professional would add to a plan, with no more links, at each of some posts. A post
// is the people whom they would serve. The result counts the Δ-SGs of a real plan that the greedy makes from this
// one, so planning afresh may do better. The problem must have Staff and Teams.
func TryPosts(ctx context.Context, p Problem, o Options, plan *Plan, posts [][]Person, capacity int) ([]int, error) {
	if err := p.validate(o); err != nil {
		return nil, err
	}
	return interruptible(ctx, func() ([]int, error) {
		t := newTask(p.withPosts(posts), o)
		chosen := t.chosenBy(plan)
		budget := t.spendOf(chosen)
		if o.Target == 0 {
			budget = int64(o.Budget - len(p.Kept))
		}
		served := func(person Person) bool { return len(t.staff.team(person)) >= t.cost(person) }
		rivals := t.newPool(slices.DeleteFunc(t.willing(t.staff.size()), func(q Person) bool { return !served(q) }), nil)
		e := exchange{t, rivals, rivals.SelectAssignable(rivals.labelsOf(chosen)), budget, min(int64(capacity), budget)}
		anyway := max(plan.Removed, e.removed())
		gains := make([]int, len(posts))
		for i := 0; i < len(posts) && ctx.Err() == nil; i++ {
			professional := staffing.Professional(len(p.Staff) + i)
			e.plan.Flow.Widen(professional, e.extra)
			gains[i] = max(0, e.removed()-anyway)
			e.plan.Flow.Narrow(professional, e.extra)
		}
		return gains, ctx.Err()
	})
}

// withPosts adds a professional at each post, with no capacity yet.
func (p Problem) withPosts(posts [][]Person) Problem {
	added := map[Person][]int{}
	for i, people := range posts {
		for _, person := range people {
			added[person] = append(added[person], len(p.Staff)+i+1)
		}
	}
	p.Staff = append(slices.Clip(p.Staff), make([]Professional, len(posts))...)
	p.Teams, p.TeamOf = slices.Clip(p.Teams), slices.Clone(p.TeamOf)
	numbers := map[string]int32{}
	for person, professionals := range added {
		key := fmt.Sprint(p.TeamOf[person], professionals)
		if _, known := numbers[key]; !known {
			numbers[key] = int32(len(p.Teams))
			p.Teams = append(p.Teams, slices.Concat(p.Teams[p.TeamOf[person]], professionals))
		}
		p.TeamOf[person] = numbers[key]
	}
	return p
}

// exchange trades a plan's weakest links for others that have become possible.
type exchange struct {
	*task
	pool          pool
	plan          *cover.Selection
	budget, extra int64
}

// removed lets the greedy pass the budget by the extra links, and then takes back the least useful. Under a floor
// it takes none back, and so uses only what is left of the budget. It leaves the plan as it found it.
func (e exchange) removed() int {
	before := slices.Clone(e.plan.Chosen)
	goal := e.spending(int(e.budget))
	if e.options.Floor == 0 {
		e.plan.Extend(cover.Goal{Budget: e.budget + e.extra, Need: cover.Unlimited, MaxCost: goal.MaxCost})
		e.plan.Shed(goal)
	}
	e.plan.Extend(goal)
	var people []Person
	for v, chosen := range e.plan.Chosen {
		if chosen {
			people = append(people, e.pool.people[v])
		}
	}
	for _, restored := range []bool{false, true} { // drop before adding, so that the staff always have room
		for v, was := range before {
			if was == restored && e.plan.Chosen[v] != was {
				e.plan.Flip(cover.Item(v))
			}
		}
	}
	return e.removedBy(people).count
}
