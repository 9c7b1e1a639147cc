package solver

import (
	"slices"

	"ssmpq/solver/internal/cover"
)

// task is a valid problem and its options, with what follows from them before any choice is made.
// Kept links are taken as given, so a search sees only the new links and the Δ-SGs that are left.
type task struct {
	Problem
	options Options
	weights weighing
	staff   *staff
	lifted  []Person // those whom kept links lift past Δ already
	total   tally    // every Δ-SG
	given   tally    // those that kept links remove
}

func newTask(p Problem, o Options) *task {
	t := &task{Problem: p, options: o, weights: newWeighing(p.Census, p.Weights, o), staff: newStaff(p, o)}
	for person := range t.staff.keptBy {
		if t.cost(person) <= 0 {
			t.lifted = append(t.lifted, person)
		}
	}
	t.lifted = t.order().sorted(slices.Sorted(slices.Values(t.lifted)))
	t.total = t.weights.total(len(p.Census.Subgroups))
	if len(t.lifted) > 0 {
		t.given = t.removedBy(nil)
	}
	return t
}

func (t *task) order() seededOrder { return seededOrder{t.Keys, t.options.Seed} }

// cost returns the number of new links that would lift someone past Δ.
func (t *task) cost(p Person) int { return t.Census.cost(p) - len(t.staff.kept(p)) }

func (t *task) eligible(p Person) bool { return t.Eligible == nil || t.Eligible[p] }
func (t *task) declined(p Person) bool { return t.Declined != nil && t.Declined[p] }

// willing returns the members of Δ-SGs who may be given new links, and need from 1 to maxCost.
func (t *task) willing(maxCost int) []Person {
	people := make([]Person, 0, min(len(t.Census.Count), 3*len(t.Census.Subgroups)))
	for i, count := range t.Census.Count {
		if count == 0 || !t.eligible(Person(i)) || t.declined(Person(i)) {
			continue
		}
		if cost := t.cost(Person(i)); cost >= 1 && cost <= maxCost {
			people = append(people, Person(i))
		}
	}
	return people
}

// candidates returns the willing people who cost at most maxCost, and whom enough professionals with
// room serve. Where professionals are interchangeable, maxCost alone stands for their number.
func (t *task) candidates(maxCost int) []Person {
	people := t.willing(maxCost)
	if t.interchangeable() {
		return people
	}
	return slices.DeleteFunc(people, func(p Person) bool { return t.cost(p) > t.staff.available(p) })
}

// removedBy measures the Δ-SGs that are gone once some people are lifted, with the kept links' help.
func (t *task) removedBy(people []Person) (removed tally) {
	set := t.Census.setOf(people, t.lifted)
	for i, sg := range t.Census.Subgroups {
		if set.meets(sg) {
			removed.add(t.weights, i)
		}
	}
	return removed
}

// goal states what is asked of the new links.
func (t *task) goal() cover.Goal {
	if t.options.Target == 0 {
		return t.spending(t.options.Budget - len(t.Kept))
	}
	need := t.weights.roundUp(max(0, t.target()-t.given.grains))
	return cover.Goal{Budget: cover.Unlimited, Need: need, MaxCost: int32(t.staff.size())}
}

// target returns the grains that the whole plan must remove.
func (t *task) target() int64 { return t.options.Target.of(t.total.grains) }

// spending is the goal of gaining the most with so many new links.
func (t *task) spending(links int) cover.Goal {
	return cover.Goal{Budget: int64(links), Need: cover.Unlimited, MaxCost: int32(min(t.staff.size(), links))}
}
