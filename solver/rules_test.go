package solver

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"
)

// shuffled returns the same people and ties under other numbers, with the keys that identify them.
func (n network) shuffled(seed int) (network, []uint64) {
	r := seeded(seed)
	numbers, keys, other := r.Perm(n.people), make([]uint64, n.people), network{people: n.people}
	for id, number := range numbers {
		keys[number] = Key("", fmt.Sprint(id))
	}
	for _, i := range r.Perm(len(n.ties)) {
		from := r.IntN(2)
		other.ties = append(other.ties, [2]Person{Person(numbers[n.ties[i][from]]), Person(numbers[n.ties[i][1-from]])})
	}
	return other, keys
}

func TestPlansDoNotDependOnHowPeopleAreNumbered(t *testing.T) {
	mixed := overlapping(seeded(1), 600, 330, 5, 9)
	for _, c := range []struct {
		algorithm     Algorithm
		network       network
		delta, budget int
	}{
		{Auto, mixed, 8, 20}, {Exact, mixed, 12, 400}, {ESGR, mixed, 8, 90}, {SMMTG, mixed, 3, 9},
		{Brute, mixed, 4, 2}, {Random, mixed, 8, 90}, {BigCLAM, mixed, 8, 90},
		{Auto, circles(seeded(2), 1, 90, 0.25), 30, 250}, // left unproven
	} {
		var plans [2][]string
		for i := range plans {
			n, keys := c.network.shuffled(i)
			o := DefaultOptions()
			o.Algorithm, o.Budget, o.steps = c.algorithm, c.budget, 1<<25
			plan := mustSolve(t, Problem{Census: n.census(t, c.delta), Keys: keys}, o)
			plans[i] = []string{fmt.Sprint(plan.UpperBound)}
			for _, link := range plan.Links {
				plans[i] = append(plans[i], fmt.Sprint(link.Professional, keys[link.Person]))
			}
		}
		if len(plans[0]) < 2 || !slices.Equal(plans[0], plans[1]) {
			t.Errorf("%s at Δ=%d: got %v and then %v", c.algorithm, c.delta, plans[0], plans[1])
		}
	}
}

// Of 15 people who are alike, each should be picked 100 times, with a standard deviation of 10.
func TestSeedsFavourNobody(t *testing.T) {
	p := Problem{Census: cliques(3, 3, 3, 3, 3).census(t, 2)}
	for _, algorithm := range []Algorithm{Auto, ESGR, SMMTG, Brute, Random, BigCLAM} {
		picked, o := map[Person]int{}, DefaultOptions()
		o.Algorithm, o.Budget = algorithm, 1
		for o.Seed = range 1500 {
			picked[mustSolve(t, p, o).Recipients[0].Person]++
		}
		if counts := slices.Sorted(maps.Values(picked)); len(counts) < 15 || counts[0] < 60 || counts[14] > 140 {
			t.Errorf("%s picked people %v times", algorithm, counts)
		}
	}
}

func TestRecipientsAreRankedByGainForEachLink(t *testing.T) {
	p := Problem{Census: overlapping(seeded(1), 600, 330, 5, 9).census(t, 8)}
	for _, algorithm := range []Algorithm{Auto, ESGR, Random, BigCLAM} {
		o := DefaultOptions()
		o.Algorithm = algorithm
		recipients := mustSolve(t, p, o).Recipients
		if len(recipients) < 10 || !slices.IsSortedFunc(recipients, func(a, b Recipient) int { return b.Gain*a.Links - a.Gain*b.Links }) {
			t.Errorf("%s: got %v", algorithm, recipients)
		}
	}
}

func TestEachAssignmentNumbersItsProfessionals(t *testing.T) {
	p := Problem{Census: cliques(3, 3).census(t, 3)}
	for assignment, want := range map[Assignment][]int{AssignBalanced: {1, 2, 3, 1}, AssignPaper: {1, 2, 1, 2}} {
		o := DefaultOptions()
		o.Professionals, o.Assign = 3, assignment
		var got []int
		for _, link := range mustSolve(t, p, o).Links {
			got = append(got, link.Professional)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", assignment, got, want)
		}
	}
}

func TestContinueIsTheGreedyFromWhereThePlanEnds(t *testing.T) {
	n := overlapping(seeded(3), 3000, 1200, 5, 6)
	p, o := Problem{Census: n.census(t, 6)}, DefaultOptions()
	o.Budget = 10
	plan := mustSolve(t, p, o)
	left, links := n.subgroups(6), 30
	lift := func(r Recipient) {
		left = slices.DeleteFunc(left, func(sg Subgroup) bool { return slices.Contains(sg[:], r.Person) })
	}
	for _, r := range plan.Recipients {
		lift(r)
	}
	for _, r := range Continue(t.Context(), p, o, plan, links) {
		gains, _ := countAndCluster(n.people, left)
		for person, gain := range gains {
			if cost := p.Census.cost(Person(person)); gain > 0 && cost <= links && int(gain)*r.Links > r.Gain*cost {
				t.Fatalf("%+v was taken before person %d, who gains %d for %d", r, person, gain, cost)
			}
		}
		if int(gains[r.Person]) != r.Gain {
			t.Fatalf("%+v gains %d", r, gains[r.Person])
		}
		lift(r)
		links -= r.Links
	}
	if links != 0 {
		t.Errorf("%d links are left", links)
	}
}

func TestBigCLAMTakesOneFromEachCommunityInTurn(t *testing.T) {
	p, o := Problem{Census: cliques(slices.Repeat([]int{6}, 10)...).census(t, 5)}, DefaultOptions()
	o.Algorithm, o.Budget = BigCLAM, 20
	plan, taken := mustSolve(t, p, o), make([]int, 10)
	for _, r := range plan.Recipients {
		taken[r.Person/6]++
	}
	if !slices.Equal(taken, slices.Repeat([]int{2}, 10)) {
		t.Errorf("the cliques gave %v recipients", taken)
	}
	var err error
	if p.Communities, err = FindCommunities(t.Context(), p.Census.Graph, nil, o.Seed); err != nil || !reflect.DeepEqual(mustSolve(t, p, o), plan) {
		t.Errorf("a shared fit gives another plan (%v)", err)
	}
}
