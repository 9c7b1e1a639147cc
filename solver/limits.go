package solver

import (
	"cmp"
	"context"
	"slices"

	"ssmpq/solver/internal/cover"
	"ssmpq/solver/internal/staffing"
)

// Limits says what keeps a plan from removing more, and what would help.
type Limits struct {
	Obstacles []Obstacle // for each Δ-SG of the census
	Budget    Relief     // what a few more links in the budget would do; zero if nothing
	Full      []Relief   // for each full professional for whom more room would help, best first
}

// Obstacle is the reason that a Δ-SG is left. Each member has one, and the Δ-SG has that of the
// member who comes nearest to being lifted, which is the latest in this list.
type Obstacle uint8

// The obstacles.
const (
	NoObstacle   Obstacle = iota // the plan removes it
	Ineligible                   // no member is eligible
	Declined                     // every eligible member declined
	Unserved                     // no professional serves a member who could have a new link
	Understaffed                 // too few do, to lift any of them
	NoRoom                       // enough do, but they are full
	NoBudget                     // the staff could lift a member, given the links; or the target is met
	Weightless                   // it weighs nothing, so the plan did not try
)

// Relief is an extension of a plan that keeps every rule but one limit. It is found greedily, so a
// plan made afresh under the raised limit may do better.
type Relief struct {
	Professional int     // whose capacity is raised, from 1; 0 for the budget
	Links        int     // by how much it is raised
	ExtraBudget  int     // by how much the budget must rise as well; 0 under a target
	Removed      int     // Δ-SGs, beyond the plan's
	Weight       float64 // of those Δ-SGs; their number, where there are no weights
}

// A relief looks this many links ahead.
const (
	reliefCapacity = 5
	reliefBudget   = 10
)

// FindLimits says what holds back a plan that Solve made for the same problem and options.
func FindLimits(ctx context.Context, p Problem, o Options, plan *Plan) (*Limits, error) {
	if err := p.validate(o); err != nil {
		return nil, err
	}
	return interruptible(ctx, func() (*Limits, error) {
		l := &limitFinder{task: newTask(p, o), spare: o.Budget - len(plan.Links)}
		chosen := l.chosenBy(plan)
		l.gone = p.Census.setOf(chosen, l.lifted)
		limits := &Limits{Budget: l.reliefOfBudget(chosen)}
		if l.hasCapacities() {
			served := slices.DeleteFunc(l.willing(l.staff.size()), l.understaffed)
			limits.Full = l.reliefOfStaff(ctx, l.remainder(served, chosen), plan)
		}
		limits.Obstacles = l.obstacles()
		return limits, nil
	})
}

type limitFinder struct {
	*task
	spare  int       // links left in the budget
	gone   personSet // those whom the plan lifts
	noRoom personSet // those who are served, but do not fit; nil without capacities
}

func (l *limitFinder) obstacles() []Obstacle {
	obstacles := make([]Obstacle, len(l.Census.Subgroups))
	for i, sg := range l.Census.Subgroups {
		switch {
		case l.gone.meets(sg):
		case l.weights.grainsOf(i) == 0:
			obstacles[i] = Weightless
		default:
			obstacles[i] = max(l.obstacleOf(sg[0]), l.obstacleOf(sg[1]), l.obstacleOf(sg[2]))
		}
	}
	return obstacles
}

func (l *limitFinder) obstacleOf(p Person) Obstacle {
	switch {
	case !l.eligible(p):
		return Ineligible
	case l.declined(p):
		return Declined
	case len(l.staff.teams[l.staff.teamNumber(p)]) == 0:
		return Unserved
	case l.understaffed(p):
		return Understaffed
	case l.noRoom != nil && l.noRoom.has(p):
		return NoRoom
	}
	return NoBudget
}

// understaffed reports whether too few professionals serve someone, whatever their capacities.
func (l *limitFinder) understaffed(p Person) bool { return len(l.staff.team(p)) < l.cost(p) }

// reliefOfBudget lets the greedy spend what is left of the budget, and a little more.
func (l *limitFinder) reliefOfBudget(chosen []Person) Relief {
	if l.options.Target != 0 {
		return Relief{}
	}
	links := min(l.spare+reliefBudget, MaxLinks)
	goal := l.spending(links)
	rest := l.remainder(l.shortlist(l.candidates(int(goal.MaxCost)), len(chosen)+links), chosen)
	relief := l.measure([][]Person{rest.peopleOf(rest.selection.Extend(goal))})[0]
	if relief.ExtraBudget == 0 {
		return Relief{}
	}
	relief.Links, relief.ExtraBudget = relief.ExtraBudget, 0
	return relief
}

// reliefOfStaff gives each full professional a little more room, and offers it to the people whom
// they serve and who do not fit now. So it counts only what the budget alone could not buy.
func (l *limitFinder) reliefOfStaff(ctx context.Context, rest remainder, plan *Plan) []Relief {
	l.noRoom = newPersonSet(l.Census.Graph.People())
	var refused []cover.Item
	for v := range cover.Item(rest.Len()) {
		if rest.Reach[v] > 0 && !rest.selection.Flow.Admits(rest.Kind(v)) {
			l.noRoom.add(rest.people[v])
			refused = append(refused, v)
		}
	}
	waiting, caseloads := rest.selection.WaitingLists(refused), make([]int, l.staff.size())
	for _, link := range plan.Links {
		caseloads[link.Professional-1]++
	}
	extensions, links := make([][]Person, l.staff.size()), make([]int, l.staff.size())
	for i, caseload := range caseloads {
		if caseload == l.capacity(i+1) && ctx.Err() == nil {
			var steps []cover.Step
			steps, links[i] = rest.selection.TryMoreRoom(staffing.Professional(i), reliefCapacity, waiting[i])
			extensions[i] = rest.peopleOf(steps)
		}
	}
	reliefs := l.measure(extensions)
	for i := range reliefs {
		reliefs[i].Professional, reliefs[i].Links = i+1, links[i]
	}
	slices.SortStableFunc(reliefs, func(a, b Relief) int { return cmp.Compare(b.Weight, a.Weight) })
	return slices.DeleteFunc(reliefs, func(r Relief) bool { return r.Removed == 0 })
}

// measure counts, in one pass, what each of several extensions would add to the plan by itself.
func (l *limitFinder) measure(extensions [][]Person) []Relief {
	within := map[Person][]int{}
	for i, people := range extensions {
		for _, person := range people {
			within[person] = append(within[person], i)
		}
	}
	added, tallies := l.Census.setOf(extensions...), make([]tally, len(extensions))
	for i, sg := range l.Census.Subgroups {
		if !added.meets(sg) || l.gone.meets(sg) {
			continue
		}
		removers := slices.Concat(within[sg[0]], within[sg[1]], within[sg[2]])
		slices.Sort(removers)
		for _, extension := range slices.Compact(removers) {
			tallies[extension].add(l.weights, i)
		}
	}
	reliefs := make([]Relief, len(extensions))
	for i, removed := range tallies {
		reliefs[i] = Relief{Removed: removed.count, Weight: l.weights.value(removed.grains)}
		if l.options.Target == 0 {
			reliefs[i].ExtraBudget = max(0, int(l.spendOf(extensions[i]))-l.spare)
		}
	}
	return reliefs
}
