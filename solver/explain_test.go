package solver

import (
	"flag"
	"slices"
	"testing"
)

var rounds = flag.Int("rounds", 4, "how often the tests of floors and certainty go round every combination of settings")

func mustExplain(t testing.TB, p Problem, o Options, plan *Plan) *Explanation {
	t.Helper()
	e, err := Explain(t.Context(), p, o, plan)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// certainty looks through every plan for one that is as good without a person.
func (tr groupTrial) certainty(plan *Plan, person Person) Certainty {
	removed, _ := measures(plan)
	for _, other := range tr.plans {
		fair := plan.Floor == nil || other.floor >= plan.Floor.Share
		if fair && other.linksOf[person] == 0 && other.links <= len(plan.Links) && other.weight >= removed-noise {
			return Replaceable
		}
	}
	return Certain
}

func TestCertainAgreesWithEveryPlan(t *testing.T) {
	seen := map[Certainty]int{}
	eachGroupTrial(t, *rounds, func(tr groupTrial) {
		for _, vary := range []func(*Options){
			func(*Options) {},
			func(o *Options) { o.Floor = HighestFloor },
			func(o *Options) { o.Algorithm = Random },
		} {
			o := tr.options
			vary(&o)
			plan, err := Solve(t.Context(), tr.problem, o)
			if err != nil && o.Algorithm == Random {
				continue // it filled the staff too soon for a target
			}
			full := mustExplain(t, tr.problem, o, plan).Certain
			o.steps = 1 << tr.random.IntN(18)
			hurried := mustExplain(t, tr.problem, o, plan).Certain
			for i, r := range plan.Recipients {
				want := tr.certainty(plan, r.Person)
				if full[i] != want || hurried[i] != want && hurried[i] != Unsettled {
					t.Fatalf("%s, %s, floor %q: person %d is %d, and %d with little work; want %d",
						tr.name, o.Algorithm, o.Floor, r.Person, full[i], hurried[i], want)
				}
				seen[hurried[i]]++
			}
		}
	})
	if min(seen[Certain], seen[Replaceable], seen[Unsettled]) < 50 {
		t.Errorf("too few of some answer: %v", seen)
	}
}

// With hundreds of clusters the knapsack looks at only some, and schools are solved apart.
func TestCertainAgreesWithPlanningAgain(t *testing.T) {
	for seed := range 3 * *rounds {
		r := seeded(seed)
		n := overlapping(r, 900, 420, 5, 6)
		p, o := drawField(t, r, n, 5+r.IntN(3), []int{0, withWeights, withCapacities | withTeams}[seed%3], 6)
		if p.Weights != nil {
			p.Weights = drawWeights(r, p.Census, 0)
		}
		plan := mustSolve(t, p, o)
		certain := mustExplain(t, p, o, plan).Certain
		removed, _ := measures(plan)
		o.Budget = len(plan.Links)
		for i, recipient := range plan.Recipients {
			p.Declined = make([]bool, n.people)
			p.Declined[recipient.Person] = true
			without, _ := measures(mustSolve(t, p, o))
			if certain[i] == Unsettled || (certain[i] == Certain) != (without < removed) {
				t.Fatalf("seed %d: person %d is %d; the plan removes %v, and %v without them",
					seed, recipient.Person, certain[i], removed, without)
			}
		}
	}
}

func TestAStandInCanTakeTheirRecipientsPlace(t *testing.T) {
	standIns := 0
	eachGroupTrial(t, *rounds, func(tr groupTrial) {
		p, o := tr.problem, tr.options
		plan := mustSolve(t, p, o)
		e := mustExplain(t, p, o, plan)
		links := make([]int, p.Census.Graph.People())
		for _, link := range plan.Links {
			links[link.Person]++
		}
		counted := p
		counted.Weights = nil
		nextRatio := 0.0
		if len(e.Waiting) > 0 {
			nextRatio = (weightRemoved(p, with(links, e.Waiting[0])) - weightRemoved(p, links)) / float64(e.Waiting[0].Links)
		}
		every := everyPlan(p, o)
		for _, s := range e.StandIns {
			standIns++
			without := slices.Clone(links)
			without[s.For] = len(slices.DeleteFunc(slices.Clone(p.Kept), func(l Link) bool { return l.Person != s.For }))
			swapped := with(without, s.Recipient)
			at := slices.IndexFunc(every, func(other anyPlan) bool { return slices.Equal(other.linksOf, swapped) })
			if at < 0 || o.Target == 0 && every[at].links > o.Budget {
				t.Fatalf("%s: the staff or the budget could not take %+v", tr.name, s)
			}
			gain, ratio := weightRemoved(counted, swapped)-weightRemoved(counted,
				without), (every[at].weight-weightRemoved(p, without))/float64(s.Links)
			if s.Gain != int(gain) || ratio <= nextRatio {
				t.Fatalf("%s: %+v gains %v, and %v for each link against the waiting list's %v",
					tr.name, s, gain, ratio, nextRatio)
			}
		}
	})
	if standIns < 200 {
		t.Errorf("only %d stand-ins were tried", standIns)
	}
}

func with(links []int, added Recipient) []int {
	links = slices.Clone(links)
	links[added.Person] += added.Links
	return links
}

func TestTheWaitingListIsAsLongAsThePlanEvenWhenTheStaffAreFull(t *testing.T) {
	p, o := Problem{Census: cliques(slices.Repeat([]int{5}, 20)...).census(t, 4)}, DefaultOptions()
	p.Staff = []Professional{{4}, {2}}
	e := mustExplain(t, p, o, mustSolve(t, p, o))
	if len(e.Waiting) != 6 || e.Waiting[0].Gain != 6 || len(e.StandIns) != 0 {
		t.Errorf("the waiting list is %v, and the stand-ins, who would be worth no more, %v", e.Waiting, e.StandIns)
	}
	p.Census = cliques(5, 3, 3).census(t, 4)
	p.Staff = []Professional{{1}}
	if e = mustExplain(t, p, o, mustSolve(t, p, o)); len(e.StandIns) != mostStandIns {
		t.Errorf("one of five friends has the stand-ins %v", e.StandIns)
	}
}
